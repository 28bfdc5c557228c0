import { chartsOf, CodeLine } from '@highball/codeline';
import { cleanUp, freePorts, riverLineNorth, scratchDir, shipped } from '@highball/testing';
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { startField } from './field';
import { instructorOf } from './instructor';
import { LiveRailroad } from './live-railroad';
import { ControllerStore } from './separate/controller-store';

const territory = riverLineNorth();
const HOST = '127.0.0.1';
const owner = territory.controlPoints[territory.tracks.TK1.controlPoint];
const PROTECT = { type: 'protect', number: 3, target: 'TK1' };
const RESTRICT = {
  type: 'restrict',
  number: 4,
  target: 'TK1',
  fromMilepost: 24.7,
  toMilepost: 25.1,
  mph: 25,
};
afterEach(cleanUp);

async function until(condition) {
  while (!condition()) await sleep(5);
}

/** Runs a field and an office's end of the code line for as long as `work` takes. */
async function withField(dataDir, work) {
  const port = await freePorts(3);
  const field = await startField({ territory, host: HOST, port, dataDir, startMs: 0, modes: {}, speed: 1 });
  const shown = {};
  const line = new CodeLine({
    ...{ territory, host: HOST, port, pollMs: 10, replyTimeoutMs: 15_000, answerTimeoutMs: 15_000 },
    onIndications: (id, indications) => (shown[id] = indications),
    onHealth: () => undefined,
  });
  /** A loaded machine can outlast a stamp. */
  const send = async (control) => {
    const answer = await line.send(control);
    return answer.refusal?.name === 'expired' ? send(control) : answer;
  };
  try {
    line.start();
    await until(() => shown[owner.id]);
    await work({ port, send, held: () => shown[owner.id].protections });
  } finally {
    await line.close();
    await field.close();
  }
}

test('neither an unblock, nor every coil, nor a restart lifts a protection; its own number does', async () => {
  const dataDir = scratchDir();
  await withField(dataDir, async ({ port, send, held }) => {
    for (const control of [PROTECT, RESTRICT]) expect(await send(control)).toEqual({ outcome: 'accepted' });
    expect(await send({ type: 'unblock', target: 'TK1' })).toMatchObject({ refusal: { name: 'protected' } });
    const { coils } = chartsOf(territory).find(({ plant }) => plant.id === owner.id);
    const where = `-m tcp -p ${port + owner.portOffset} -a ${owner.unit} -0 -t 0 -r 0 -o 10 -1 ${HOST}`;
    const { stdout } = await promisify(execFile)('mbpoll', [...where.split(' '), ...coils.map(() => '1')]);
    expect(stdout).toContain(`Written ${coils.length} references`);
    await send({ type: 'lift', number: 5, target: 'TK1' });
    expect(held()).toEqual([PROTECT, RESTRICT]);
  });
  await withField(dataDir, async ({ send, held }) => {
    expect(held()).toEqual([PROTECT, RESTRICT]);
    await send({ ...PROTECT, type: 'lift' });
    expect(held()).toEqual([RESTRICT]);
  });
}, 60_000);

test.each([
  ['is gone', (edited) => delete edited.tracks.TK1, /held TK1 under directive/],
  ['is now another’s', (edited) => (edited.tracks.TK1.controlPoint = 'CP211'), /held TK1 under directive/],
  [
    'has moved',
    (edited) => Object.values(edited.places).forEach((place) => place.milepost++),
    /TK1 had a speed limit/,
  ],
])(
  'a saved field whose protected track %s is refused, in one process or in several',
  async (_, edit, words) => {
    const setup = { territory, dataDir: scratchDir(), startMs: 0, modes: {} };
    const live = new LiveRailroad(setup);
    await live.control(owner.id, PROTECT);
    await live.control(owner.id, RESTRICT);
    new ControllerStore(setup.dataDir, territory, owner.id).save(
      'r',
      live.railroad.save().controllers[owner.id],
    );
    expect(new ControllerStore(setup.dataDir, territory, owner.id).kept.controller.state.protections).toEqual(
      [PROTECT, RESTRICT],
    );
    const edited = riverLineNorth();
    edit(edited);
    expect(() => new LiveRailroad({ ...setup, territory: edited })).toThrow(words);
    expect(() => new ControllerStore(setup.dataDir, edited, owner.id)).toThrow(words);
  },
);

test('neither the instructor nor the timetable puts a train on a protected track', async () => {
  const F1 = { train: 'F1', class: 'freight', track: 'YARD', heading: 'north' };
  const plan = { waiting: [], services: [{ ...F1, exit: 'RUN', minutes: [2] }] };
  const startMs = Date.parse('2030-01-15T00:00:00-05:00');
  const live = new LiveRailroad({ territory, startMs, modes: { ETS: '3' }, plan });
  const runTo = (seconds) => {
    while (live.nowMs() < startMs + seconds * 1000) live.advance(startMs + seconds * 1000);
  };
  await live.control('CP211', { ...PROTECT, target: 'YARD' });
  expect(instructorOf(live).act({ action: 'place', ...F1 })).toMatch(/YARD is protected/);
  runTo(70);
  expect(live.railroad.world.trains).toEqual([]);
  await live.control('CP211', { ...PROTECT, type: 'lift', target: 'YARD' });
  runTo(72);
  expect(live.railroad.world.trains).toHaveLength(1);
});

test('nor does the instructor put one where it could run onto a protected track past no signal', async () => {
  const wes = shipped('wes');
  const [near, far] = Object.values(wes.signals)
    .map(({ approaches }) => approaches.filter((id) => !wes.tracks[id].interlocked))
    .find((tracks) => tracks.length > 1);
  const live = new LiveRailroad({ territory: wes, startMs: 0, modes: {} });
  await live.control(wes.tracks[near].controlPoint, { ...PROTECT, target: near });
  const place = { action: 'place', train: 'W1', class: 'passenger', track: far, heading: 'west' };
  expect(instructorOf(live).act(place)).toBe(
    `${near} is protected under a directive, and no signal parts it from ${far}.`,
  );
});

test('a saved field is refused if a track that is given to workers has other mileposts now', async () => {
  const setup = { territory, dataDir: scratchDir(), startMs: 0, modes: {} };
  await new LiveRailroad(setup).control(owner.id, PROTECT);
  const edited = riverLineNorth();
  for (const place of Object.values(edited.places)) place.milepost++;
  expect(() => new LiveRailroad({ ...setup, territory: edited })).toThrow(/TK1 had .* a block/);
  expect(new LiveRailroad(setup).resumed).toBe(true);
});
