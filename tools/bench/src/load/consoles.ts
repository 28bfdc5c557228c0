// The consoles, as one process. Each is a socket.io client that parses all that it is sent.
import { answerCalls } from './helper';
import { until } from './processes';
import { nowMs, Schedule, type Traffic } from './schedule';
import { Stopwatch, type Period } from './stopwatch';
import { Watcher, type Address, type Told } from './watcher';

const CONNECT_MS = 60_000;
/** A change that has not come this long after the end counts as never seen. */
const GRACE_MS = 10_000;
const CATCH_UP_MS = 30_000;

const watchers: Watcher[] = [];
let address: Address;
let stopwatch: Stopwatch | undefined;
let stuck: Watcher | undefined;
let events = 0;

function hear(console: number, told: Told[]): void {
  const atMs = nowMs();
  if (console === 0) events += told.length;
  for (const { type, id, state, stale } of told) {
    if (type === 'state' && id !== undefined && (state === 'occupied' || state === 'clear') && !stale)
      stopwatch?.saw(console, id, state === 'occupied', atMs);
  }
}

async function connected(onEvents?: (told: Told[]) => void): Promise<Watcher> {
  const watcher = new Watcher(address, onEvents);
  if (!(await until(() => watcher.seq !== undefined, CONNECT_MS))) throw new Error('No snapshot came');
  return watcher;
}

const calls = {
  async connect({ count, ...to }: Address & { count: number }): Promise<void> {
    address = to;
    for (let place = 0; place < count; place++) watchers.push(await connected((told) => hear(place, told)));
  },

  time({ traffic, period }: { traffic: Traffic; period: Period }): void {
    stopwatch = new Stopwatch(new Schedule(traffic), period, watchers.length);
  },

  async latency() {
    if (!stopwatch) throw new Error('Nothing was timed');
    await until(() => stopwatch?.hasSeenAll === true, GRACE_MS);
    return stopwatch.summary();
  },

  counts: () => ({
    events,
    gaps: watchers.reduce((sum, { gaps }) => sum + gaps, 0),
    drops: watchers.reduce((sum, { drops }) => sum + drops, 0),
  }),

  /** One more console comes, takes its snapshot, and goes. */
  async visit(): Promise<void> {
    (await connected()).close();
  },

  /** One more console comes, and stops reading. */
  async stick(): Promise<void> {
    stuck = await connected();
    stuck.stick();
  },

  /** It reads again, until it has all that the others had at this moment, and then goes. */
  async unstick() {
    const [watcher, seq = Infinity] = [stuck, watchers[0]?.seq];
    if (!watcher) throw new Error('No console is stuck');
    const behind = seq - (watcher.seq ?? 0);
    watcher.unstick();
    const arrived = await until(() => (watcher.seq ?? 0) >= seq, CATCH_UP_MS);
    const result = { behind, dropped: watcher.drops > 0, caughtUp: arrived && watcher.gaps === 0 };
    watcher.close();
    return result;
  },
};

export type ConsoleCalls = typeof calls;
answerCalls(calls);
