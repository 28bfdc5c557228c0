import { CodeLine } from '@highball/codeline';
import { readScenario } from '@highball/railroad';
import { cleanUp, freePorts, scratchDir, shipped } from '@highball/testing';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { startField } from './field';
import { startController } from './separate/controller-process';
import { startTrack } from './separate/track-process';

const territory = shipped('wes');
const ids = Object.keys(territory.controlPoints);
const owner = territory.tracks.BTC.controlPoint;
const host = '127.0.0.1';
const SCENARIO = `
format: 1
territory: wes
steps:
  - place: {train: W1, class: passenger, track: BTC, heading: west}
`;

afterEach(cleanUp);

const setup = () => ({
  ...{ territory, startMs: 0, speed: 1, onScenarioEnd: () => undefined, onNotice: () => undefined },
  scenario: readScenario({ file: 'radio.yaml', bytes: Buffer.from(SCENARIO) }, () => territory),
});

const inOneProcess = async (port) => [await startField({ ...setup(), host, port, modes: {} })];

async function apart(port, dataDir = undefined) {
  const first = port + ids.length;
  const controlPoints = Object.fromEntries(ids.map((id, at) => [id, { host, port: first + 1 + at }]));
  const settings = { key: randomBytes(32), track: { host, port: first }, controlPoints };
  return Promise.all([
    startTrack({ ...setup(), settings, dataDir }),
    ...ids.map((controlPoint) =>
      startController({ ...setup(), settings, dataDir, controlPoint, host, port }),
    ),
  ]);
}

async function until(found) {
  for (let value = await found(); ; value = await found()) {
    if (value) return value;
    await sleep(20);
  }
}

test.each([
  ['in one process', inOneProcess],
  ['with separate controllers', apart],
])(
  '%s, a train is heard over the code line, and confirms a cut-out',
  async (_, start) => {
    const port = await freePorts(2 * ids.length + 1);
    const running = await start(port);
    const shown = {};
    const line = new CodeLine({
      ...{ territory, host, port, pollMs: 50, onHealth: () => undefined },
      onIndications: (id, indications) => (shown[id] = indications),
    });
    const heard = async () => (await line.listen(owner, 'news'))?.[0];
    const cutOut = (track) => line.cutOut({ track, equipment: 'cab-signals' });
    try {
      line.start();
      expect(await until(heard)).toMatchObject({
        train: 'W1',
        track: 'BTC',
        equipment: { 'cab-signals': 'working' },
      });
      await until(() => shown[owner]?.tracks.BTC.codes?.west);
      await until(async () => (await cutOut('S1')).refusal?.name === 'no-train-there');
      await until(async () => (await cutOut('BTC')).outcome === 'accepted');
      await until(async () => (await heard())?.equipment['cab-signals'] === 'cut-out');
    } finally {
      await line.close();
      await Promise.all(running.map((each) => each.close()));
    }
  },
  60_000,
);

test('separate controllers hold their protections through a restart of them all', async () => {
  const [port, dataDir] = [await freePorts(2 * ids.length + 1), scratchDir()];
  const protect = { type: 'protect', number: 3, target: 'S6' };
  const holder = territory.tracks.S6.controlPoint;
  let shown;
  const line = new CodeLine({
    ...{ territory, host, port, pollMs: 50 },
    onHealth: (id) => id === holder && (shown = undefined),
    onIndications: (id, indications) => id === holder && (shown = indications),
  });
  let running = await apart(port, dataDir);
  const stop = () => Promise.all(running.map((each) => each.close()));
  try {
    line.start();
    await until(async () => (await line.send(protect)).outcome === 'accepted');
    await stop();
    await until(() => !shown);
    running = await apart(port, dataDir);
    expect((await until(() => shown)).protections).toEqual([protect]);
  } finally {
    await line.close();
    await stop();
  }
}, 60_000);
