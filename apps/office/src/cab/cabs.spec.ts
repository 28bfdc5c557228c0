import { shipped } from '@highball/testing';
import { eventually, NOON, officeAndField, prepare } from '../testing/rig';

const territory = shipped('wes');
const track = Object.values(territory.tracks).find(({ interlocked }) => !interlocked).id;
const [peer] = territory.controlPoints[territory.tracks[track].controlPoint].peers;
const record = (entry, kind, timeMs = Date.parse(NOON)) => ({
  entry,
  kind,
  timeMs,
  milepost: 2,
  speedMph: 41.6,
  text: '',
});
const report = (changes = {}) => ({
  ...{ train: 'unit 9', class: 'passenger', track, milepost: 2, heading: territory.headings.increasing },
  ...{
    speedMph: 30,
    equipment: { 'cab-signals': 'working' },
    aspect: '60',
    enforcedMph: 60,
    overspeedMph: 62,
  },
  ...{ state: 'normal', curve: [], records: [record(1, 'penalty', 0)], ...changes },
});

async function withTrain() {
  const rig = await prepare({ territory });
  rig.field.set(track, { occupied: true });
  await rig.field.start();
  await rig.start();
  await rig.shows(track, { state: 'occupied' });
  await eventually(async () => expect(await rig.rows('trains')).toHaveLength(1));
  const [{ trainId }] = await rig.rows('trains');
  await rig.send('PATCH', `/trains/${trainId}`, { name: 'W1', class: 'passenger' });
  return Object.assign(rig, {
    cab: async () => (await rig.get(`/trains/${trainId}/cab`)).body,
    cutOut: (equipment, token?) => rig.send('POST', `/trains/${trainId}/cut-out`, { equipment }, token),
    raised: async () =>
      (await rig.events('alarm'))
        .filter(({ change, alarm }) => change === 'raised' && alarm.text.startsWith('W1 on'))
        .map(({ alarm }) => `${alarm.kind} ${alarm.text}`),
  });
}

it("shows a train's own cab and never another's, marks it when it is old, and alarms on its troubles", async () => {
  const rig = await withTrain();
  rig.field.cabs = [report({ train: 'F', class: 'freight' })];
  expect(await rig.cab()).toEqual({ status: 'absent', reason: expect.stringMatching(/No train is heard/) });
  rig.field.cabs = [report(), report({ train: 'unit 10' })];
  expect(await rig.cab()).toEqual({ status: 'absent', reason: expect.stringMatching(/more than one train/) });
  rig.field.cabs = [report()];
  expect(await rig.cab()).toEqual({ status: 'live', report: report(), heardAt: NOON });
  const ahead = Object.values(territory.tracks).find(({ controlPoint }) => controlPoint === peer).id;
  rig.field.cabs = [report({ track: ahead })];
  await eventually(async () =>
    expect(await rig.cab()).toMatchObject({ status: 'live', report: { track: ahead } }),
  );

  // Both are over by the time that the office listens.
  const records = [record(1, 'penalty', 0), record(2, 'penalty'), record(3, 'override')];
  rig.field.cabs = [report({ records, equipment: { 'cab-signals': 'failed' } })];
  await eventually(async () =>
    expect(await rig.raised()).toEqual([
      `penalty-brake W1 on ${track}: penalty brake applied at MP 2.0, at 42 mph`,
      `stop-override W1 on ${track}: positive stop overridden at MP 2.0, at 42 mph`,
      `cab-failed W1 on ${track}: cab signals failed`,
    ]),
  );
  await rig.field.stop();
  expect(await rig.cab()).toMatchObject({ status: 'old', report: { records }, heardAt: NOON });
});

it('records a cut-out once, for the holder only, and says whether the train confirmed it', async () => {
  const rig = await withTrain();
  const statusOf = async (...asked) => (await rig.cutOut(...asked)).status;
  expect([
    await statusOf('cab-signals', await rig.secondDispatcher()),
    await statusOf('acses'),
    await statusOf('horn'),
    (await rig.post('/trains/nobody/cut-out', { equipment: 'cab-signals' })).status,
  ]).toEqual([409, 409, 400, 404]);
  rig.field.cabs = [report()];
  const mend = rig.breakJournal();
  expect(await statusOf('cab-signals')).toBe(503);
  expect((await rig.cab()).report.equipment).toEqual({ 'cab-signals': 'working' });
  mend();

  rig.field.cabs = [];
  await eventually(async () =>
    expect((await rig.cutOut('cab-signals')).body).toMatchObject({
      confirmed: false,
      train: { cutOut: ['cab-signals'] },
      text: expect.stringMatching(/has not confirmed it/),
    }),
  );
  rig.field.cabs = [report({ enforcedMph: 20 })];
  await eventually(async () =>
    expect((await rig.cutOut('cab-signals')).body).toMatchObject({ confirmed: true, limitMph: 20 }),
  );
  await rig.start();
  expect(await rig.rows('trains')).toMatchObject([{ cutOut: ['cab-signals'] }]);
  expect((await rig.events('train')).filter(({ change }) => change === 'cut-out')).toMatchObject([
    { user: 'dispatcher' },
  ]);
});

it('says so where there are no cab signals', async () => {
  const rig = await officeAndField();
  rig.field.set('TK1', { occupied: true });
  await rig.shows('TK1', { state: 'occupied' });
  const { trainId } = (await rig.post('/trains', { name: '7', track: 'TK1' })).body;
  expect((await rig.get(`/trains/${trainId}/cab`)).body.reason).toMatch(/has no cab signals/);
});
