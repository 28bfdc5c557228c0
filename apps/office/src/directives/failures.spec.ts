// A scripted field, for the answers and the times that the real one will not give on demand.
import { FOUL, withDirectives } from '../testing/directive-rig';
import { eventually, officeAndField } from '../testing/rig';

const start = async () => withDirectives(await officeAndField());
const SPEED = { kind: 'speed', tracks: ['SINGLE'], fromMilepost: 23.5, toMilepost: 23, mph: 30 };
const sent = (rig) => rig.field.controls.map(({ type, target }) => `${type} ${target}`);

it('keeps and shows what was placed before a refusal or the loss of the journal, until it is tried again', async () => {
  const rig = await start();
  const obey = rig.field.answer;
  rig.field.answer = (control) =>
    control.target === 'CP242.1T'
      ? { outcome: 'refused', refusal: { name: 'time-running', object: control.target } }
      : obey(control);
  const id = await rig.draft(FOUL);
  expect(await rig.step(id, 'transmit')).toMatchObject({
    refusal: 'time-running',
    directive: { state: 'draft', placed: true, trouble: 'CP242.1T is running time.' },
  });
  await rig.alarm(`directive-unfinished:${id}`);
  expect(sent(rig)).toEqual(['protect SINGLE', 'protect CP242.1T']);

  let mend;
  rig.field.answer = (control) => ((mend ??= rig.breakJournal()), obey(control));
  expect(await rig.step(id, 'transmit')).toMatchObject({ statusCode: 503 });
  const count = sent(rig).length;
  expect(await rig.step(id, 'void')).toMatchObject({ statusCode: 503 });
  mend();
  await rig.start();
  await rig.lists('directives', [
    { state: 'draft', placed: true, trouble: expect.stringContaining('being placed') },
  ]);
  expect(sent(rig)).toHaveLength(count);
  await rig.shows('ETS', { stale: false });
  expect(await rig.must(id, 'transmit')).toMatchObject({ state: 'transmitted' });
});

it('believes the indications and not the answer', async () => {
  const rig = await start();
  const id = await rig.draft(SPEED, { addressees: ['P1'] });
  await rig.must(id, 'transmit');
  await rig.must(id, 'repeat', { addressee: 'P1' });
  rig.field.answer = () => ({ outcome: 'refused', refusal: { name: 'too-many-blocks', object: 'SINGLE' } });
  rig.field.shown[rig.options.territory.tracks.SINGLE.controlPoint].protections[0].mph = 60;
  await rig.alarm(`protection-lost:${id}`);
  expect(await rig.step(id, 'effect')).toMatchObject({ refusal: 'not-protected', obstacles: ['SINGLE'] });

  rig.field.answer = () => ({ outcome: 'accepted' });
  const other = await rig.draft({ ...FOUL, tracks: ['TK2'] });
  const answer = rig.step(other, 'transmit');
  await eventually(() => expect(sent(rig)).toContain('protect TK2'));
  await rig.field.stop();
  expect(await answer).toMatchObject({ outcome: 'unconfirmed', directive: { state: 'draft', placed: true } });
});

it('alarms on an overdue one and leaves it standing, and numbers from midnight without repeating', async () => {
  const rig = await start();
  rig.field.set('TK2', { occupied: true });
  await rig.shows('TK2', { state: 'occupied' });
  const id = await rig.draft({ ...FOUL, tracks: ['TK2'] }, { until: '2030-01-15T12:30:00-05:00' });
  expect(await rig.step(id, 'transmit')).toMatchObject({ refusal: 'track-occupied' });
  await rig.must(id, 'transmit', { noTrain: true });
  expect(rig.field.controls).toEqual([{ type: 'protect', number: 300115001, target: 'TK2', occupied: true }]);
  await rig.must(id, 'repeat', { addressee: 'Gang 12' });
  await rig.must(id, 'effect');

  rig.clock.set('2030-01-16T04:59:00Z');
  await rig.alarm(`directive-overdue:${id}`, { text: expect.stringContaining('12:30') });
  const numbers = [await rig.draft(FOUL)];
  rig.clock.set('2030-01-16T05:00:00Z');
  numbers.push(await rig.draft(FOUL));
  await rig.must(numbers[1], 'void');
  rig.clock.set('2030-01-16T04:00:00Z');
  await rig.start();
  expect([...numbers, await rig.draft(FOUL)]).toEqual(['300115002', '300116001', '300116002']);
  expect(sent(rig).filter((control) => control.startsWith('lift'))).toEqual([]);
});

it('acts once on an id, and for any desk that the limits touch', async () => {
  const rig = await start();
  const draft = async (terms = FOUL) => (await rig.post('/directives', { id: 'd', terms })).body;
  const [{ directive }, twin] = await Promise.all([draft(), draft()]);
  const id = directive.directiveId;
  expect([twin.directive, (await draft({ ...FOUL, holder: 'Kim' })).statusCode]).toEqual([directive, 409]);
  await Promise.all([1, 2].map(() => rig.must(id, 'transmit', { id: 't' })));
  await rig.start();
  await rig.must(id, 'transmit', { id: 't' });
  expect([sent(rig).length, (await rig.step(id, 'void', { id: 't' })).statusCode]).toEqual([5, 409]);

  const desks = [
    ['main', 'CP211', 'CPDEL', 'CP269'],
    ['north', 'CP242'],
  ].map(([deskId, ...controlPoints]) => ({ deskId, name: deskId, controlPoints }));
  await rig.send('PUT', '/desks', { desks }, await rig.signIn('supervisor'));
  const sam = await rig.secondDispatcher();
  const south = await rig.draft({ ...FOUL, tracks: ['FLO1'] });
  expect(await rig.step(south, 'void', {}, sam)).toMatchObject({ refusal: 'desk-not-held' });
  const both = await rig.draft({ ...FOUL, tracks: ['CPDEL.7T', ...FOUL.tracks] });
  expect(await rig.step(both, 'void', {}, sam)).toMatchObject({ outcome: 'accepted' });
  expect((await rig.get('/desks/north/handover')).body.directives).toMatchObject([{ directiveId: id }]);
});

it('names the field and the mend of bad input, and records nothing', async () => {
  const rig = await start();
  const cases: [object, string][] = [
    [{ terms: { ...FOUL, tracks: ['SINGEL'] } }, 'terms.tracks: "SINGEL" is not a track'],
    [{ terms: { ...FOUL, tracks: ['constructor'] } }, 'terms.tracks: "constructor" is not a track'],
    [{ terms: { ...FOUL, tracks: ['FLO1', 'BORD'] } }, 'BORD does not adjoin FLO1'],
    [{ terms: { ...FOUL, holder: 'a\nb' } }, 'terms.holder: Write it on one line'],
    [{ terms: SPEED }, 'addressees: Someone must repeat it'],
    [{ terms: { ...SPEED, toMilepost: 25 } }, 'None of them covers the line just past MP 24.14'],
    [{ terms: { ...SPEED, tracks: ['SINGLE', 'TK1'] } }, 'outside those mileposts'],
    [
      { terms: { kind: 'crossing', crossing: 'Elm', failure: 'false-activation', flaggers: 'none' } },
      'Hornberger',
    ],
    [
      { terms: { kind: 'pass-signal', signal: 'CP242.2N', exit: 'BORD', train: 'P1' } },
      'Use one of TK2, TK1',
    ],
    [{ terms: FOUL, until: '2030-01-15T11:00:00-05:00' }, 'until: That time has passed'],
    [{ terms: FOUL, supersedes: '__proto__' }, 'supersedes: No directive'],
  ];
  for (const [body, message] of cases)
    expect((await rig.post('/directives', { id: 'a', ...body })).body).toEqual({
      statusCode: 400,
      message: expect.stringContaining(message),
    });
  expect(await rig.events('directive')).toEqual([]);
});
