import { ShiftReport, TrainSheet } from '@highball/contracts';
import { eventually, NOON, officeAlone, officeAndField } from '../testing/rig';

const ENTRIES = '/train-sheet/entries';
const weather = (text: string) => ({ kind: 'weather', text });

it('keeps an entry once, and shows its correction on its own day after a restart', async () => {
  const rig = await officeAlone();
  const first = { id: 'a', note: weather('Fog') };
  const [one, two] = await Promise.all([rig.post(ENTRIES, first), rig.post(ENTRIES, first)]);
  expect(one.body).toMatchObject({ entryId: 'a', user: 'dispatcher', time: NOON, at: NOON });
  expect(two.body).toEqual(one.body);

  rig.clock.pass(3600);
  await rig.start();
  expect((await rig.post(ENTRIES, first)).body).toEqual(one.body);
  expect((await rig.post(ENTRIES, { id: 'a', note: weather('Sun') })).status).toBe(409);
  rig.clock.pass(3 * 86_400);
  const token = await rig.signIn('supervisor');
  const corrections = ['b', 'c'].map((id) =>
    rig.post(ENTRIES, { id, corrects: 'a', note: weather('Mist') }, { token }),
  );
  expect((await Promise.all(corrections)).map(({ status }) => status).sort()).toEqual([200, 409]);

  const sheet = TrainSheet.parse((await rig.get('/train-sheet?date=2030-01-15', { token })).body);
  expect(sheet.weather[2].entries).toMatchObject([
    { note: weather('Fog'), correctedBy: expect.any(String) },
    { note: weather('Mist'), user: 'supervisor', at: NOON, time: '2030-01-18T18:00:00.000Z' },
  ]);
  expect(sheet.dispatchers).toMatchObject([{ user: 'dispatcher', from: NOON }]);
});

it('refuses what is wrong by name, and all entries while the journal is down', async () => {
  const rig = await officeAlone();
  await rig.post(ENTRIES, { id: 'w', note: weather('Fog') });
  const added = { kind: 'train', name: 'X1', heading: 'north' };
  const entries: [object, number, string][] = [
    [{ note: weather(' ') }, 400, 'note.text'],
    [{ note: weather('x'.repeat(1001)) }, 400, 'note.text'],
    [{ note: weather('Fog'), at: '2030-01-16T12:00:00Z' }, 400, 'at'],
    [{ note: weather('Fog'), corrects: 'none' }, 404, 'corrects'],
    [{ note: { kind: 'unusual', text: 'x' }, corrects: 'w' }, 400, 'note.kind'],
    [
      { note: { kind: 'crew', role: 'engineer', name: 'E', offDutyAt: '2030-01-15T11:00:00-05:00' } },
      400,
      'note.offDutyAt',
    ],
    [{ note: { kind: 'train', trainId: 'T9', engine: '1' } }, 400, 'note.trainId'],
    [{ note: { ...added, heading: 'east' } }, 400, 'heading'],
    [{ note: { ...added, stationId: '__proto__', departedAt: NOON } }, 400, 'note.stationId'],
  ];
  for (const [entry, status, field] of entries) {
    const { body } = await rig.post(ENTRIES, { id: 'x', ...entry });
    expect([body.statusCode, body.message?.split(':')[0]]).toEqual([status, field]);
  }
  const queries = [
    'date=2030-02-30',
    `to=${NOON}`,
    'from=2029-01-01T00:00:00Z',
    'date=2030-01-15&shift=1.main',
  ];
  for (const path of queries.flatMap((query) => [`/train-sheet?${query}`, `/shift-report?${query}`])) {
    expect([path, (await rig.get(path)).status]).toEqual([path, 400]);
  }
  for (const path of ['train-sheet', 'shift-report'].flatMap((name) =>
    [1999, 2031].map((year) => `/${name}?date=${year}-01-01`),
  )) {
    expect((await rig.get(path)).body).toMatchObject({ version: 1, dispatchers: [] });
  }

  const mend = rig.breakJournal();
  expect((await rig.post(ENTRIES, { id: 'x', note: added })).status).toBe(503);
  mend();
  await eventually(async () => expect((await rig.post(ENTRIES, { id: 'x', note: added })).status).toBe(200));
  const [line] = (await rig.get('/train-sheet')).body.layouts[0].lines;
  await rig.post(ENTRIES, {
    id: 'y',
    at: line.at,
    note: { kind: 'train', trainId: line.trainId, engine: '7' },
  });
  expect((await rig.get('/train-sheet')).body.layouts[0].lines).toMatchObject([{ name: 'X1', engine: '7' }]);
});

it('reports a shift from its first instant to its handover', async () => {
  const rig = await officeAndField();
  rig.clock.pass(60);
  await rig.ask({ type: 'unblock', target: 'TK1', blockId: 'none', confirm: true });
  const end = rig.clock.pass(60);
  const token = await rig.signIn('supervisor');
  await rig.post('/desks/main/force', { reason: 'Relieved' }, { token });
  rig.clock.pass(60);
  const [{ shiftId }] = (await rig.get('/shifts')).body.shifts;
  expect(ShiftReport.parse((await rig.get(`/shift-report?shift=${shiftId}`)).body)).toMatchObject({
    ...{ from: NOON, to: end, dispatchers: [{ user: 'dispatcher', from: NOON, to: end }] },
    refusals: { byName: [{ name: 'no-such-block', count: 1 }] },
  });
  expect((await rig.get('/shift-report?shift=9.none')).status).toBe(404);
});
