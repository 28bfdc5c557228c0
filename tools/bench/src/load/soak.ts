// `npm run soak:load`: the 100 controllers for a long time, with commands, and with all that comes and goes.
import { readdirSync, statfsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { command, finish, wholeNumber, type CommonFlags } from './flags';
import { judge, level, type Reading } from './flatness';
import { cpuMsOf, descriptorsOf, rssMbOf } from './processes';
import { HUNDRED, Rig, workDir } from './rig';
import { nowMs } from './schedule';

const MINUTE_MS = 60_000;
const [READ_EVERY_MS, COMMAND_EVERY_MS, VISIT_EVERY_MS] = [1000, 500, 5000];
const [STUCK_MS, SILENT_MS, DROPPED] = [40_000, 5000, 5];
const MIN_FREE_MB = 2000;
/** The rest meet a controller that has been dropped. */
const MIN_ACCEPTED = 0.9;
const PATIENCE_MS = 3 * MINUTE_MS;

const { minutes, seed, dir, json } = command(
  'soak:load',
  'Run 100 controllers for a long time, and check that memory and sockets stay flat.',
)
  .option('--minutes <n>', 'how long', wholeNumber(1, 1440), 60)
  .parse()
  .opts<CommonFlags & { minutes: number }>();

const readings: Reading[] = [];
const outcomes: Record<string, number> = {};
const faults: string[] = [];
let stuckDropped = 0;

async function every(gapMs: number, endMs: number, work: () => Promise<unknown>): Promise<void> {
  while (nowMs() < endMs) await Promise.all([work(), sleep(Math.min(gapMs, endMs - nowMs()))]);
}

async function read({ subject: { url, pid } }: Rig): Promise<void> {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  const heapBytes = /^\w*nodejs_heap_size_used_bytes\S* (\d+)/m.exec(metrics)?.[1];
  if (!heapBytes) throw new Error('/metrics does not give the heap');
  readings.push({ rssMb: rssMbOf(pid), heapMb: Number(heapBytes) / 1e6, ...descriptorsOf(pid) });
}

async function stickOne({ consoles }: Rig, minute: number): Promise<void> {
  await consoles.call('stick');
  await sleep(STUCK_MS);
  const { dropped, caughtUp } = await consoles.call('unstick');
  if (dropped) stuckDropped++;
  if (!caughtUp) faults.push(`the stuck console of minute ${minute} did not catch up`);
}

/** Some fall silent for a while, and some others have their connections reset. */
async function dropSome({ driver }: Rig, minute: number): Promise<void> {
  const places = (from: number) =>
    Array.from({ length: DROPPED }, (_, at) => (minute * DROPPED * 2 + from + at) % HUNDRED.controllers);
  await driver.call('silence', places(0));
  await sleep(SILENT_MS);
  await driver.call('silence', []);
  await driver.call('reset', places(DROPPED));
}

async function playMinute(rig: Rig, minute: number): Promise<void> {
  const endMs = nowMs() + MINUTE_MS;
  await Promise.all([
    every(READ_EVERY_MS, endMs, () => read(rig)),
    every(VISIT_EVERY_MS, endMs, () => rig.consoles.call('visit')),
    every(COMMAND_EVERY_MS, endMs, async () => {
      const outcome = await rig.command();
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }),
    stickOne(rig, minute),
    dropSome(rig, minute),
  ]);
}

const sizeMbOf = (folder: string) =>
  readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 1e6;

async function soak(): Promise<void> {
  const rig = await Rig.start('office', HUNDRED, { dir: workDir(dir), seed });
  await rig.driver.call('start', nowMs());
  console.error(`The office is process ${rig.subject.pid}, at ${rig.subject.url}.`);
  let last = { events: 0, cpuMs: cpuMsOf(rig.subject.pid), atMs: nowMs() };
  for (let minute = 1; minute <= minutes; minute++) {
    const { bavail, bsize } = statfsSync(rig.dataDir);
    if ((bavail * bsize) / 1e6 < MIN_FREE_MB) throw new Error(`The disk has under ${MIN_FREE_MB} MB free`);
    const first = readings.length;
    const hung = setTimeout(() => fail(`Minute ${minute} has hung`), PATIENCE_MS);
    await playMinute(rig, minute);
    clearTimeout(hung);

    const { rssMb, heapMb, sockets, descriptors } = level(readings.slice(first));
    const now = { ...(await rig.consoles.call('counts')), cpuMs: cpuMsOf(rig.subject.pid), atMs: nowMs() };
    const perS = (key: 'events' | 'cpuMs') => ((now[key] - last[key]) * 1000) / (now.atMs - last.atMs);
    // An office that has fallen behind, or gone quiet, could be flat for that very reason.
    if (perS('events') < HUNDRED.changesPerS * 0.9) faults.push(`minute ${minute} showed too few events`);
    console.error(
      `minute ${minute}: RSS ${rssMb} MB, heap ${heapMb} MB, ${sockets} sockets, ${descriptors} descriptors, ` +
        `CPU ${Math.round(perS('cpuMs') / 10)}%, ${Math.round(perS('events'))} events/s, ` +
        `data ${Math.round(sizeMbOf(rig.dataDir))} MB`,
    );
    last = now;
  }
  const { events, gaps, drops } = await rig.consoles.call('counts');
  await rig.stop();

  const { from, to, faults: grown } = judge(readings);
  faults.push(...grown);
  if (gaps + drops > 0) faults.push(`the steady consoles had ${gaps} gaps and were dropped ${drops} times`);
  const commands = Object.values(outcomes).reduce((sum, count) => sum + count, 0);
  if ((outcomes['accepted'] ?? 0) < commands * MIN_ACCEPTED) faults.push('too few commands were accepted');
  const summary = { minutes, events, outcomes, stuckDropped, secondQuarter: from, lastQuarter: to };
  const lines = Object.entries(summary).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const verdict = faults.length === 0 ? 'Flat.' : `Failed: ${faults.join('; ')}.`;
  finish(
    json ? JSON.stringify({ ...summary, faults }) : [...lines, verdict].join('\n'),
    faults.length > 0 ? 1 : 0,
  );
}

function fail(error: unknown): never {
  console.error(error);
  process.exit(1);
}

soak().catch(fail);
