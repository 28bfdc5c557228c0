// The runs that a freight can make from one stand to the next.
import { beyondExit, feetPerSecond, get, type Route, type Territory } from '@highball/territory';
import {
  chainsFrom,
  courseOver,
  edgeOf,
  figuresOf,
  lastOf,
  roomFt,
  routesOpenTo,
  runOver,
  tracksFacing,
  type Consist,
  type Modes,
  type TemporaryLimit,
} from '../running';
import { reaches } from './booked';
import { claimsOf, type Claim } from './claims';
import { tracksOver } from './ground';
import { remember } from './remember';

export interface Journey {
  /** The track on which it is to end. Without one, any edge will do. */
  to?: string;
  consist?: Partial<Consist>;
  restrictions?: readonly TemporaryLimit[];
  /** Routes that it cannot have. */
  shut?: (route: Route) => boolean;
  /** The longest hop. On a long line this keeps their number down, at the price of a stop that it need not make. */
  mostRoutes?: number;
}

export interface Hop {
  routes: Route[];
  exit: string;
  totalS: number;
  claims: Claim[];
  /** The signal at which it waits. The last hop of a journey has none. */
  waitsAt?: string;
}

/** Gives the hops from a signal that lead on to the journey's end, longest first, then those to freight's own track. */
export function hopsIn(territory: Territory, modes: Modes, journey: Journey): (signal: string) => Hop[] {
  const open = routesOpenTo(territory, 'freight', modes).filter((route) => !journey.shut?.(route));
  const known = new Map<string, Hop[]>();
  const ownTrack = ({ exit }: Hop) => Number(get(territory.tracks, exit).reserved === 'freight');
  const hopOver = (routes: Route[]): Hop[] => {
    const arrives =
      journey.to === undefined
        ? edgeOf(territory, routes) !== undefined
        : reaches(territory, routes, journey.to);
    const { next, tracks } = beyondExit(territory, lastOf(routes));
    const exit = tracks.at(-1) ?? lastOf(routes).exit;
    if (
      !arrives &&
      (next === undefined || get(territory.tracks, exit).handshake || hopsFrom(next).length === 0)
    )
      return [];
    const run = runOfHop(territory, modes, journey, routes);
    return run ? [{ routes, exit, ...run, waitsAt: arrives ? undefined : next }] : [];
  };
  const hopsFrom = (signal: string): Hop[] => {
    const hops =
      known.get(signal) ??
      chainsFrom(territory, open, signal, journey.mostRoutes)
        .flatMap(hopOver)
        .sort((a, b) => b.routes.length - a.routes.length || ownTrack(b) - ownTrack(a));
    known.set(signal, hops);
    return hops;
  };
  return hopsFrom;
}

/** Nothing where it would not fit at the end. */
export function runOfHop(territory: Territory, modes: Modes, journey: Journey, routes: Route[]) {
  const consist: Consist = { ...journey.consist, class: 'freight' };
  const tracks = routes.flatMap((route) => [
    ...tracksFacing(territory, route.entrance),
    ...tracksOver(territory, route),
  ]);
  const restrictions = journey.restrictions?.filter(
    (limit) => limit.tracks?.some((id) => tracks.includes(id)) ?? true,
  );
  return remember(territory, ['hop', routes.map(({ id }) => id), consist, modes, restrictions], () => {
    const course = courseOver(territory, routes);
    if (!course.leaves && roomFt(territory, course) < figuresOf(territory, consist).lengthFt)
      return undefined;
    const run = runOver(territory, course, consist, { restrictions });
    return { totalS: run.totalS, claims: claimsOf(territory, run, consist, modes) };
  });
}

/** What a passenger train loses by slowing to restricted speed past a freight that stands on a track. */
export function passingLossS(territory: Territory, track: string, journey: Journey): number {
  if (territory.commingled || get(territory.tracks, track).zone === undefined) return 0;
  const { maxMph, restrictedMph, lengthFt, accelerationMphPerS, brakeMphPerS } = territory.trains.passenger;
  const abreastFt = lengthFt + figuresOf(territory, { ...journey.consist, class: 'freight' }).lengthFt;
  const slowingS =
    ((maxMph - restrictedMph) ** 2 / (2 * maxMph)) * (1 / accelerationMphPerS + 1 / brakeMphPerS);
  return slowingS + abreastFt / feetPerSecond(restrictedMph) - abreastFt / feetPerSecond(maxMph);
}
