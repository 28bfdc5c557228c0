// One load, measured once.
import { setTimeout as sleep } from 'node:timers/promises';
import { Histogram, type Latency } from './histogram';
import { cpuMsOf, rssMbOf } from './processes';
import { Rig, type Load, type Setting } from './rig';
import { nowMs } from './schedule';

/** For the other processes to be told when the changes start. */
const LEAD_MS = 1000;
const WARM_UP_MS = 10_000;
const RSS_EVERY_MS = 250;
/** No multiple of a poll interval, so that commands meet every part of the cycle. */
const COMMAND_GAP_MS = 37;

export interface Case extends Load {
  /** Commands are sent throughout, one at a time. */
  commands?: boolean;
  /** One more console stops reading throughout. */
  stuck?: boolean;
}

export type Measured = Awaited<ReturnType<typeof run>>;

const sleepUntil = (atMs: number) => sleep(Math.max(atMs - nowMs(), 0));
const tenths = (value: number) => Math.round(value * 10) / 10;

export async function run(kind: 'office' | 'baseline', load: Case, seconds: number, setting: Setting) {
  const rig = await Rig.start(kind, load, setting);
  const { driver, consoles, subject, traffic } = rig;
  if (load.stuck) await consoles.call('stick');
  const period = { startMs: nowMs() + LEAD_MS, fromMs: WARM_UP_MS, toMs: WARM_UP_MS + seconds * 1000 };
  await consoles.call('time', { traffic, period });
  await driver.call('start', period.startMs);
  const read = async () => ({
    atMs: nowMs(),
    cpuMs: cpuMsOf(subject.pid),
    rigCpuMs: cpuMsOf(driver.pid) + cpuMsOf(consoles.pid),
    polls: await driver.call('polls'),
    ...(await consoles.call('counts')),
  });

  const [fromMs, toMs] = [period.startMs + period.fromMs, period.startMs + period.toMs];
  if (load.commands) await timeCommands(rig, fromMs);
  await sleepUntil(fromMs);
  const before = await read();
  const [rssMb, toCoil] = await Promise.all([
    highestRssMb(subject.pid, toMs),
    load.commands ? timeCommands(rig, toMs) : undefined,
  ]);
  const after = await read();
  const latency = await consoles.call('latency');
  const stuck = load.stuck ? await consoles.call('unstick') : undefined;
  await rig.stop();

  const perS = (key: keyof typeof before) => ((after[key] - before[key]) * 1000) / (after.atMs - before.atMs);
  return {
    latency,
    toCoil,
    stuck,
    cpuPercent: tenths(perS('cpuMs') / 10),
    rssMb: Math.round(rssMb),
    pollsPerS: Math.round(perS('polls')),
    eventsPerS: Math.round(perS('events')),
    cpuUsPerPollOrChange: tenths((perS('cpuMs') * 1000) / (perS('polls') + load.changesPerS)),
    consoleGaps: after.gaps,
    consoleDrops: after.drops,
    /** The driver's and the consoles', which share the machine. */
    rigCpuPercent: tenths(perS('rigCpuMs') / 10),
  };
}

async function highestRssMb(pid: number, untilMs: number): Promise<number> {
  let rssMb = rssMbOf(pid);
  while (nowMs() < untilMs) {
    await sleepUntil(Math.min(nowMs() + RSS_EVERY_MS, untilMs));
    rssMb = Math.max(rssMb, rssMbOf(pid));
  }
  return rssMb;
}

/** From the POST being sent to the driver having the write. */
async function timeCommands(rig: Rig, untilMs: number): Promise<Latency> {
  const histogram = new Histogram();
  let sent = 0;
  for (; nowMs() < untilMs; sent++) {
    const sentMs = nowMs();
    await rig.command();
    const tookMs = (await rig.driver.call('lastControlMs')) - sentMs;
    if (tookMs > 0) histogram.add(tookMs);
    await sleep(COMMAND_GAP_MS);
  }
  return histogram.summary(sent);
}
