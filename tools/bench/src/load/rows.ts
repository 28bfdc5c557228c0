// The benchmark's loads, and the targets that each is held to.
import type { PaintResult } from '../paint';
import type { Latency } from './histogram';
import { HUNDRED } from './rig';
import type { Case, Measured } from './run';

export const CASES = {
  '4': { controllers: 4, pollMs: 50, changesPerS: 40, consoles: 1, commands: true },
  '100': HUNDRED,
  silent: { ...HUNDRED, silentTenth: true },
  plain: { ...HUNDRED, plain: true },
  stuck: { ...HUNDRED, stuck: true },
  '1000': { controllers: 1000, pollMs: 250, changesPerS: 1000, consoles: 50 },
} satisfies Record<string, Case>;
export type CaseName = keyof typeof CASES;

export interface Row {
  target: string;
  result: string;
  met: boolean;
  baseline?: string | undefined;
}

/** Each case runs once, however many rows ask for it. */
export interface Runs {
  office(name: CaseName): Promise<Measured>;
  baseline(name: CaseName): Promise<Measured | undefined>;
  paint(): Promise<PaintResult>;
}

const p99 = ({ p99Ms, neverSeen, samples }: Latency) =>
  `${p99Ms} ms${neverSeen > 0 ? `, ${neverSeen} of ${samples} never seen` : ''}`;

const within = (what: string, limitMs: number, ours: Latency, theirs: Latency | undefined): Row => ({
  target: `${what} at most ${limitMs} ms`,
  result: p99(ours),
  met: ours.p99Ms <= limitMs && ours.neverSeen === 0,
  baseline: theirs && p99(theirs),
});

function atMost(what: string, limit: number, unit: string, ours: number, theirs: number | undefined): Row {
  const baseline = theirs === undefined ? undefined : `${theirs}${unit}`;
  return {
    target: `${what} at most ${limit}${unit}`,
    result: `${ours}${unit}`,
    met: ours <= limit,
    baseline,
  };
}

function hundredRows(ours: Measured, theirs: Measured | undefined): Row[] {
  const latency = within('p99', 100, ours.latency, theirs?.latency);
  const noWorse = theirs && ours.latency.p99Ms <= theirs.latency.p99Ms;
  return [
    latency,
    ...(noWorse === undefined
      ? []
      : [{ ...latency, target: 'p99 no worse than the baseline', met: noWorse }]),
    atMost('CPU', 40, '% of a core', ours.cpuPercent, theirs?.cpuPercent),
    atMost('memory', 250, ' MB', ours.rssMb, theirs?.rssMb),
  ];
}

/** A figure of one case, against the same figure of the 100 controllers. */
async function against100(runs: Runs, name: CaseName, unit: string, figure: (of: Measured) => number) {
  const words = (from: Measured, to: Measured) => `${figure(from)} to ${figure(to)} ${unit}`;
  const [from, to] = [await runs.office('100'), await runs.office(name)];
  const [theirsFrom, theirsTo] = [await runs.baseline('100'), await runs.baseline(name)];
  return {
    ratio: to.latency.neverSeen > 0 ? Infinity : figure(to) / figure(from),
    result: words(from, to) + (to.latency.neverSeen > 0 ? `, ${to.latency.neverSeen} never seen` : ''),
    baseline: theirsFrom && theirsTo && words(theirsFrom, theirsTo),
  };
}

export const LOADS: Record<string, { title: string; rows(runs: Runs): Promise<Row[]> }> = {
  '4': {
    title: '4 controllers, 50 ms poll',
    async rows(runs) {
      const [ours, theirs] = [await runs.office('4'), await runs.baseline('4')];
      return [
        within('p99', 65, ours.latency, theirs?.latency),
        ...(ours.toCoil ? [within('command to coil p99', 20, ours.toCoil, theirs?.toCoil)] : []),
      ];
    },
  },
  '100': {
    title: '100 controllers, 50 ms poll, 10 consoles',
    rows: async (runs) => hundredRows(await runs.office('100'), await runs.baseline('100')),
  },
  silent: {
    title: '100 controllers, a tenth silent',
    async rows(runs) {
      const { ratio, ...words } = await against100(runs, 'silent', 'ms', ({ latency }) => latency.p99Ms);
      return [{ target: "the others' p99 up by at most 10%", met: ratio <= 1.1, ...words }];
    },
  },
  plain: {
    title: '100 controllers, by plain bits',
    rows: async (runs) => hundredRows(await runs.office('plain'), await runs.baseline('100')),
  },
  stuck: {
    title: '100 controllers, one more console stuck',
    async rows(runs) {
      const { latency, rssMb, stuck } = await runs.office('stuck');
      const fate = `${stuck?.dropped ? 'dropped' : 'not yet dropped'}, ${stuck?.behind ?? 0} events behind`;
      return [
        within("the others' p99", 100, latency, undefined),
        atMost('memory', 250, ' MB', rssMb, undefined),
        {
          target: 'it catches up with no gap',
          result: `${fate}; ${stuck?.caughtUp ? 'caught up' : 'did not catch up'}`,
          met: stuck?.caughtUp === true,
        },
      ];
    },
  },
  '1000': {
    title: '1,000 controllers, 250 ms poll, 50 consoles',
    async rows(runs) {
      const { ratio, ...words } = await against100(runs, '1000', 'µs', (of) => of.cpuUsPerPollOrChange);
      const [ours, theirs] = [await runs.office('1000'), await runs.baseline('1000')];
      return [
        within('p99', 400, ours.latency, theirs?.latency),
        { target: 'CPU for each poll or change no more than at 100', met: ratio <= 1, ...words },
      ];
    },
  },
  paint: {
    title: '5,000 objects in Chromium, 200 changes/s',
    async rows(runs) {
      const { p95Ms, presentedP95Ms } = await runs.paint();
      const result = `${p95Ms} ms; on the screen in ${presentedP95Ms} ms`;
      return [{ target: 'event to paint p95 at most 50 ms', result, met: p95Ms <= 50 }];
    },
  },
};
