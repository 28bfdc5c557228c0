// The soonest way for one train to its exit, round the claims of those that go before it.
import type { Route } from '@highball/territory';
import { fieldDelays, reversesOf } from '../running';
import type { ClaimTable, Held } from './claim-table';
import { tracksOver, type Ground, type Obstacle } from './ground';
import { passageOver } from './passage';
import { linedFrom, waysOn, type Runner, type Stage } from './runners';

/** What a reversed switch weighs against running time, so that trains keep to the straight track. */
const REVERSE_S = 20;
/** Bounds on one train's search, which a crowd of trains must not make long. */
const [MOST_STEPS, MOST_STARTS] = [400, 4];

export interface Wait {
  signal: string;
  fromS: number;
  /** Infinity if only the dispatcher can end it. */
  forS: number;
  cause: Held | Obstacle;
}

export interface Prospect {
  stages: Stage[];
  waits: Wait[];
  /** It goes no farther than these tracks. */
  ends?: { berth: string[]; atS: number };
  /** It can neither get on nor stay out of another train's way. */
  trapped?: boolean;
}

interface Step extends Pick<Runner, 'signal' | 'atS' | 'mph' | 'berth'>, Pick<Prospect, 'stages' | 'waits'> {
  mayStand: boolean;
  extraS: number;
  stuck?: Wait['cause'];
}

export function search(ground: Ground, table: ClaimTable, runner: Runner, lagS: number): Prospect {
  const { territory } = ground;
  const { signal, mph, berth } = runner;
  // An exit that cannot be reached is no reason to think that it will stay.
  const aim =
    signal !== undefined && waysOn(territory, runner, signal).length === 0
      ? { ...runner, exit: undefined }
      : runner;
  const first: Step = {
    signal,
    atS: runner.atS + lagS,
    mph,
    berth,
    stages: [],
    waits: [],
    mayStand: true,
    extraS: 0,
  };
  const [open, seen] = [[first], new Set<string>()];
  let farthest: Step | undefined;

  const parkedOn = (route: Route) =>
    tracksOver(territory, route)
      .flatMap((track) => table.on(track, runner))
      .find(({ given, toS }) => given && toS === Infinity);
  const shut = (route: Route) => ground.obstacleTo(route) ?? parkedOn(route);

  for (let step = open.pop(); step; step = open.sort((a, b) => b.atS + b.extraS - a.atS - a.extraS).pop()) {
    const { signal: at, stages, waits, atS } = step;
    const arrived =
      runner.exit !== undefined && runner.exit !== runner.trip?.entry && step.berth.includes(runner.exit);
    if (at === undefined || arrived || seen.size >= MOST_STEPS) return { stages, waits };
    const wanted = table.nextOn(runner, step.berth, atS);
    const key = `${at} ${step.mayStand ? (wanted?.atS ?? '') : Math.round(atS)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const latestS = step.mayStand ? Math.max(atS, wanted?.atS ?? Infinity) : atS;
    const routes = waysOn(territory, aim, at);
    const ways = routes.filter((route) => !shut(route)).map(({ id }) => id);
    const lined = linedFrom(ground, at);

    for (const route of routes) {
      const obstacle = shut(route);
      step.stuck ??= obstacle;
      if (obstacle) continue;
      const { lineS } = fieldDelays(territory, route);
      let [startS, cause]: [number, Held | undefined] = [atS, undefined];
      if (step.mph === 0 && route !== lined) startS = Math.max(startS, lineS);
      for (let starts = 0; starts < MOST_STARTS && startS < Infinity && startS <= Math.max(latestS, lineS);) {
        const passage = passageOver(ground, runner, route, {
          atS: startS,
          mph: cause || route.entrance !== at ? 0 : step.mph,
          ways,
        });
        const clash = table.clash(runner, passage.needs, startS);
        if (clash) {
          [startS, cause] = [clash.clearS + 1, clash.held];
          continue;
        }
        open.push({
          ...{
            signal: passage.next,
            atS: startS + passage.totalS,
            mph: passage.endMph,
            berth: passage.berth,
          },
          stages: [...stages, { passage, startS }],
          waits: cause ? [...waits, { signal: at, fromS: atS, forS: startS - atS, cause }] : waits,
          mayStand: passage.fits,
          extraS: step.extraS + (route === lined ? 0 : REVERSE_S * reversesOf(territory, [route])),
        });
        // It may be better to let the next train that needs that berth go by first.
        cause = table.nextOn(runner, passage.berth, startS + passage.totalS)?.held;
        startS = Math.max(startS + 1, cause?.toS ?? Infinity);
        starts++;
      }
      step.stuck ??= cause;
    }
    if (step.mayStand && !wanted && stages.length > (farthest?.stages.length ?? -1)) farthest = step;
  }
  const { stages, waits, signal: at, atS, stuck, ...end } = farthest ?? first;
  const cause = stuck ?? table.nextOn(runner, end.berth, atS)?.held;
  return {
    stages,
    waits: at !== undefined && cause ? [...waits, { signal: at, fromS: atS, forS: Infinity, cause }] : waits,
    ends: { berth: end.berth, atS },
    trapped: !farthest,
  };
}
