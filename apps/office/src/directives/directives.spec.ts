import { sayEvent } from '@highball/dispatch';
import { directivesAndRailroad, FOUL } from '../testing/directive-rig';
import { eventually } from '../testing/rig';

const NORTH = { entrance: 'CPDEL.8N-2', exit: 'SINGLE' };
const targets = (held) => held.map(({ target }) => target).sort();

it('takes foul time from draft to release, through restarts, and onto every record', async () => {
  const rig = await directivesAndRailroad();
  const digest = async () => (await rig.get('/desks/main/handover')).body.digest;
  const [empty, id] = [await digest(), await rig.draft(FOUL, { addressees: ['gang 12', '<b>Flagman</b>'] })];
  expect([id, rig.held(), (await digest()) === empty]).toEqual(['300115001', [], false]);
  expect(await rig.step(id, 'effect')).toMatchObject({ refusal: 'out-of-order' });

  await rig.must(id, 'transmit');
  expect(targets(rig.held())).toEqual(['CP242.1SW', 'CP242.1T', 'CP242.3DR', 'CP242.5DR', 'SINGLE']);
  await rig.must(id, 'repeat', { addressee: 'GANG 12', receiver: 'Foreman at MP 23' });
  expect((await rig.step(id, 'effect')).reason).toContain('<b>Flagman</b> must still repeat it');
  await rig.must(id, 'repeat', { addressee: '<b>Flagman</b>' });
  const { effective } = await rig.must(id, 'effect');
  expect(effective.user).toBe('dispatcher');

  for (const target of ['CPDEL', 'CP242']) rig.railroad.fault({ type: 'restart', target, seconds: 2 });
  await rig.start();
  await rig.lists('controlPoints', Array(4).fill({ codeLine: 'up', restarting: false, linksDown: [] }));
  await rig.shows('SINGLE', { stale: false, protected: true });
  await eventually(async () =>
    expect(await rig.ask({ type: 'route', ...NORTH })).toMatchObject({ refusal: 'protected' }),
  );
  for (const command of [
    { type: 'unblock', target: 'SINGLE' },
    ...['fleet', 'stack', 'through-route'].map((type) => ({ type, ...NORTH })),
  ])
    expect(await rig.ask(command)).toMatchObject({ refusal: 'protected' });
  expect((await rig.get('/desks/main/handover')).body.directives).toMatchObject([{ state: 'in-effect' }]);

  expect(await rig.step(id, 'void')).toMatchObject({ refusal: 'out-of-order' });
  expect(await rig.step(id, 'cancel', { reason: 'late' })).toMatchObject({ refusal: 'holder-not-clear' });
  expect(await rig.step(id, 'release', { clear: 'Kim' })).toMatchObject({ refusal: 'holder-not-clear' });
  expect(await rig.must(id, 'release', { clear: 'Gang 12' })).toMatchObject({ placed: false });
  expect([rig.held(), await rig.rows('directives')]).toEqual([[], []]);
  await eventually(() => rig.do({ type: 'route', ...NORTH }));

  const released = { state: 'released', effective, ended: { clear: 'Gang 12' } };
  expect((await rig.get('/directives')).body.directives).toMatchObject([released]);
  expect((await rig.get('/train-sheet')).body.directives).toMatchObject([
    { name: 'Foul time 0115-1 (Gang 12)', directive: released },
  ]);
  const report = (await rig.get('/shift-report')).body;
  expect(report.directives).toMatchObject([{ directive: released }]);
  expect(report.refusals.byName).toContainEqual({ name: 'holder-not-clear', count: 2 });
  const { events } = (await rig.get(`/journal/search?directive=${id}&object=single&order=oldest`)).body;
  const done = events.filter(({ change }) => change !== 'failed');
  expect(done.map(({ change }) => change).join(' ')).toBe(
    'drafted placing transmitted repeated repeated in-effect released lifted',
  );
  expect(sayEvent(rig.options.territory, done[6]).text).toBe(
    'Foul time 0115-1 (Gang 12) released. Gang 12 reported clear',
  );
  expect((await rig.get(`/state?seq=${done[5].seq}`)).body.directives[id].state).toBe('in-effect');
  expect(await rig.raised()).not.toContain('protection-lost');
});

it('refuses by name a route, a fleet, a train and another authority', async () => {
  const rig = await directivesAndRailroad();
  const id = await rig.draft(FOUL);
  await rig.do({ type: 'fleet', ...NORTH });
  expect(await rig.step(id, 'transmit')).toMatchObject({ refusal: 'fleet-or-stack' });
  await rig.do({ type: 'unfleet', entrance: NORTH.entrance });
  await rig.shows(NORTH.entrance, { state: 'clear' });
  expect(await rig.step(id, 'transmit')).toMatchObject({
    refusal: 'route-locked',
    obstacles: ['SINGLE', NORTH.entrance],
  });

  await rig.do(
    { type: 'route', entrance: 'CP242.2N', exit: 'TK1' },
    { type: 'route', entrance: 'CP211.4N', exit: 'MAIN' },
  );
  await rig.shows('CP242.2N', { state: 'clear' });
  rig.place('P1', 'FLO1', 'north');
  await rig.lists('trains', [{ tracks: ['TK1'] }]);
  const ahead = await rig.draft({ ...FOUL, tracks: ['TK1'] });
  expect(await rig.step(ahead, 'transmit', { noTrain: true })).toMatchObject({ refusal: 'train-in-limits' });
  expect(rig.held()).toEqual([]);

  // Behind the train, two ask for the same track in the same instant.
  await rig.shows('CP242.1T', { locked: false });
  await rig.pass(10);
  const rival = await rig.draft({ kind: 'working-limits', tracks: ['SINGLE'], holder: 'Kim' });
  const answers = await Promise.all([id, rival].map((each) => rig.step(each, 'transmit')));
  expect(answers.map(({ refusal = 'accepted' }) => refusal).sort()).toEqual(['accepted', 'other-directive']);
});

it('puts back what the field loses and says so, and lifts a stray only for a supervisor', async () => {
  const rig = await directivesAndRailroad();
  const id = await rig.issue(FOUL);
  rig.railroad.fault({ type: 'false-occupancy', target: 'SINGLE' });
  await rig.coil({ type: 'lift', number: Number(id), target: 'SINGLE' });
  await rig.alarm(`protection-lost:${id}`, { priority: 'high', objects: ['SINGLE'] });
  await eventually(() => expect(targets(rig.held())).toContain('SINGLE'));

  await rig.coil({ type: 'protect', number: 7, target: 'TK2' });
  await rig.alarm('protection-stray:7:TK2');
  // That took the settling time, so the gang's equipment would have been reported by now.
  expect(await rig.rows('trains')).toEqual([]);
  const token = await rig.signIn('supervisor');
  const remove = async (number, target) =>
    (
      await rig.post(
        '/directives/strays',
        { id: target, number, target, reason: 'nobody is there' },
        { token },
      )
    ).body;
  expect(await remove(Number(id), 'SINGLE')).toMatchObject({ outcome: 'refused' });
  expect(targets(rig.held())).toEqual(expect.arrayContaining(['SINGLE', 'TK2']));
  expect(await remove(7, 'TK2')).toMatchObject({ outcome: 'accepted' });
  expect(targets(rig.held())).not.toContain('TK2');

  // The holder reports clear while one control point is dark, and the office restarts before it is back.
  rig.railroad.fault({ type: 'restart', target: 'CP242', seconds: 86_400 });
  await rig.shows('CP242.1T', { stale: true });
  expect(await rig.step(id, 'release', { clear: 'Gang 12' })).toMatchObject({
    outcome: 'accepted',
    reason: expect.stringContaining('not confirmed'),
  });
  await rig.start();
  await rig.lists('directives', [{ state: 'released', placed: true }]);
  rig.railroad.world.mend('CP242');
  await rig.lists('directives', []);
  expect(rig.held()).toEqual([]);
});

it("changes a crossing's speed with its flaggers, with no gap", async () => {
  const rig = await directivesAndRailroad();
  const terms = (flaggers) => ({
    kind: 'crossing',
    crossing: 'hornberger',
    failure: 'activation-failure',
    flaggers,
  });
  const addressees = ['All trains'];
  const first = await rig.issue(terms('none'), { addressees });
  expect(rig.held()).toEqual([
    {
      type: 'restrict',
      number: Number(first),
      target: 'SINGLE',
      fromMilepost: 23.15,
      toMilepost: 23.17,
      mph: 0,
    },
  ]);
  await rig.must(first, 'tell', { parties: ['crews', 'police'] });
  expect(await rig.step(await rig.draft(terms('some'), { addressees }), 'transmit')).toMatchObject({
    refusal: 'other-directive',
  });

  const second = await rig.issue(terms('some'), { addressees, supersedes: first });
  await eventually(() => expect(rig.held()).toMatchObject([{ mph: 15 }]));
  expect((await rig.get(`/directives/${first}`)).body).toMatchObject({
    state: 'cancelled',
    ended: { supersededBy: second },
  });
  expect(Object.keys((await rig.state()).directives[second].told)).toEqual(['police']);
  const owner = rig.options.territory.tracks.SINGLE.controlPoint;
  const speeds = async () =>
    (await rig.events('control-point'))
      .filter(({ id }) => id === owner)
      .map(({ protections = [] }) => protections.map(({ mph }) => mph).join('+'))
      .join(' ')
      .trim();
  await eventually(async () => expect(await speeds()).toBe('0 0+15 15'));

  await rig.issue(terms('officer'), { addressees, supersedes: second });
  await eventually(() => expect(rig.held()).toEqual([]));
});

it('lets a train past a Stop signal only from the time effective, and calls that no overrun', async () => {
  const rig = await directivesAndRailroad();
  rig.railroad.fault({ type: 'false-occupancy', target: 'MAIN' });
  rig.place('P1', 'FLO1', 'north');
  const { name: train } = await eventually(
    async () =>
      (await rig.rows('trains')).find(({ tracks }) => tracks[0] === 'FLO1') ??
      Promise.reject(new Error('No train')),
  );
  const terms = { kind: 'pass-signal', signal: 'CP211.4N', exit: 'MAIN', train };
  expect(await rig.step(await rig.draft({ ...terms, train: 'X9' }), 'transmit')).toMatchObject({
    refusal: 'no-train-there',
  });

  const id = await rig.draft(terms);
  await rig.must(id, 'transmit');
  await rig.must(id, 'repeat', { addressee: train });
  expect(rig.held()).toEqual([]);
  await rig.must(id, 'effect');
  await eventually(async () =>
    expect((await rig.rows('trains')).find(({ name }) => name === train).tracks).toEqual(['MAIN']),
  );
  await rig.must(id, 'release', { clear: train });
  expect(rig.held()).toEqual([]);
  expect(await rig.raised()).not.toContain('overrun');
});
