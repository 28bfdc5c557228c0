import { AUTOMATIC_USER } from '@highball/contracts';
import { LONG, shipped } from '@highball/testing';
import { officeAndRailroad } from '../testing/railroad-rig';
import { eventually, officeAlone, officeAndField } from '../testing/rig';

const ALL = { type: 'automatic', routes: 'passenger' };
const SLOWLY_MS = 60_000;

/** Puts a passenger train on an edge, and tells the office where it is bound. */
async function bring(rig, name, track, heading, exit) {
  const before = Object.keys((await rig.state()).trains);
  rig.place(name, track, heading);
  const { trainId } = await eventually(async () => {
    const train = (await rig.rows('trains')).find((each) => !before.includes(each.trainId));
    expect(train).toBeDefined();
    return train;
  });
  const edit = { name, class: 'passenger', heading, exit };
  expect((await rig.send('PATCH', `/trains/${trainId}`, edit)).status).toBe(200);
  return trainId;
}
const own = async (rig) => (await rig.events('outcome')).filter(({ user }) => user === AUTOMATIC_USER);
const waits = (rig, reason) => rig.lists('waits', [{ reason: expect.stringContaining(reason) }]);

it('needs the desk, refuses unknown names, and keeps its settings through a restart', async () => {
  const rig = await officeAndField();
  expect((await rig.state()).automatic).toEqual({});
  const other = await rig.secondDispatcher('dispatcher2');
  for (const command of [ALL, { ...ALL, target: 'CP211' }, { type: 'hold', entrance: 'CP211.4N' }])
    expect(await rig.ask(command, other)).toMatchObject({ refusal: 'desk-not-held' });
  for (const command of [
    { ...ALL, target: 'CP0' },
    { type: 'hold', entrance: 'BORD' },
    { type: 'automatic-train', trainId: 'T0', routing: 'manual' },
  ])
    expect(await rig.ask(command)).toMatchObject({ statusCode: 400 });

  await rig.ask(ALL);
  await rig.ask({ type: 'automatic', target: 'CPDEL', routes: 'none' });
  await rig.ask({ type: 'hold', entrance: 'CP211.4N' });
  await rig.start();
  expect(Object.keys((await rig.state()).automatic).sort()).toEqual([
    ...['CP211', 'CP242', 'CP269'].map((id) => `control-point:${id}`),
    'hold:CP211.4N',
  ]);
});

it('is switched on by a new demo, and not again by one that carries on', async () => {
  const demo = { guide: [], setSpeed: () => undefined, automatic: true };
  const rig = await officeAlone({ demo });
  await rig.ask({ type: 'automatic', target: 'CPDEL', routes: 'none' });
  await rig.start();
  expect(await rig.rows('automatic')).toHaveLength(3);
  await rig.start({ demo: { ...demo, automatic: false } });
  expect(await rig.rows('automatic')).toEqual([]);
});

it(
  'yields to a hold, a block, the train’s own setting and a cancel, and is refused nothing',
  async () => {
    const rig = await officeAndRailroad('2');
    const entrance = 'CP211.4N';
    await rig.do(ALL, { type: 'hold', entrance }, { type: 'block', target: 'SINGLE' });
    const trainId = await bring(rig, 'N1', 'FLO1', 'north', 'BORD');
    await waits(rig, `${entrance} is held`);
    await rig.do({ type: 'unhold', entrance });
    await waits(rig, 'SINGLE is blocked');
    await rig.do(
      { type: 'automatic-train', trainId, routing: 'manual' },
      { type: 'unblock', target: 'SINGLE' },
    );
    await rig.lists('waits', []);
    await rig.pass(20);
    expect(rig.routesSent()).toEqual([]);

    // The train is kept standing, so that it cannot outrun the cancel.
    const train = rig.railroad.world.trains[0];
    train.waitUntilMs = Infinity;
    await rig.do({ ...ALL, routes: 'none' }, { type: 'automatic-train', trainId, routing: 'automatic' });
    await rig.shows(entrance, { state: 'clear' });
    await rig.do({ type: 'cancel', entrance });
    await waits(rig, `${entrance} is held`);
    await rig.shows(entrance, { state: 'stop', locked: false });
    await rig.pass(20);
    expect(rig.routesSent()).toEqual([`route ${entrance} BORD`]);

    train.waitUntilMs = 0;
    await rig.do({ type: 'route', entrance, exit: 'BORD' });
    await rig.lists('automatic', [{ kind: 'train' }]);
    expect((await own(rig)).map(({ outcome }) => outcome)).toEqual(['accepted']);
  },
  SLOWLY_MS,
);

it(
  'sends nothing while the journal is down, and carries on afterwards',
  async () => {
    const rig = await officeAndRailroad('2');
    await rig.do(ALL);
    await rig.coil({ type: 'block', target: 'SINGLE' });
    await bring(rig, 'N1', 'FLO1', 'north', 'BORD');
    await waits(rig, 'SINGLE is blocked');
    const mend = rig.breakJournal();
    await rig.coil({ type: 'unblock', target: 'SINGLE' });
    await rig.shows('SINGLE', { blocked: false });
    await rig.pass(20);
    expect(rig.routesSent()).toEqual([]);
    mend();
    await eventually(() => expect(rig.routesSent()).toEqual(['route CP211.4N BORD']));
  },
  SLOWLY_MS,
);

(LONG ? it : it.skip).each([
  ['river-line-north', ['FLO1', 'north', 'BORD'], ['BORD', 'south', 'FLO2']],
  ['wes', ['WIL', 'east', 'BTC'], ['BTC', 'west', 'WIL']],
])(
  'gets opposing trains out of %s under a dispatcher who keeps cancelling',
  async (name, up, down) => {
    const rig = await officeAndRailroad('2', { territory: shipped(name) });
    await bring(rig, 'UP', ...up);
    await bring(rig, 'DOWN', ...down);
    await rig.do(ALL);
    let seed = 8;
    for (let turn = 0; turn < 4; turn++) {
      await rig.pass(60 + ((seed = (seed * 48271) % 2147483647) % 120));
      const { objects } = await rig.state();
      // Not in the face of a train, which would overrun it.
      const entrance = Object.values(rig.options.territory.signals).find(
        ({ id, automatic, approach }) =>
          !automatic && objects[id].state === 'clear' && objects[approach].state === 'clear',
      )?.id;
      if (!entrance) continue;
      await rig.ask({ type: 'cancel', entrance });
      await rig.pass(60);
      await rig.do({ type: 'unhold', entrance });
    }
    await eventually(() => expect(rig.railroad.world.trains).toEqual([]), 2 * SLOWLY_MS);
    expect((await own(rig)).filter(({ outcome }) => outcome !== 'accepted').length).toBeLessThan(3);
  },
  3 * SLOWLY_MS,
);
