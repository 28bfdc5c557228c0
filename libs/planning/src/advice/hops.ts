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
  type Consist,
  type Modes,
  type TemporaryLimit,
} from '../running';
import { reaches } from './booked';
import { claimsOf, type Claim } from './claims';

export interface Journey {
  /** The track on which it is to end. Without one, any edge will do. */
  to?: string;
  consist?: Partial<Consist>;
  restrictions?: readonly TemporaryLimit[];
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
  const consist: Consist = { ...journey.consist, class: 'freight' };
  const open = routesOpenTo(territory, 'freight', modes);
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
    const course = courseOver(territory, routes);
    if (!course.leaves && roomFt(territory, course) < figuresOf(territory, consist).lengthFt) return [];
    const run = runOver(territory, course, consist, { restrictions: journey.restrictions });
    return [
      {
        routes,
        exit,
        totalS: run.totalS,
        claims: claimsOf(territory, run, consist, modes),
        waitsAt: arrives ? undefined : next,
      },
    ];
  };
  const hopsFrom = (signal: string): Hop[] => {
    const hops =
      known.get(signal) ??
      chainsFrom(territory, open, signal)
        .flatMap(hopOver)
        .sort((a, b) => b.routes.length - a.routes.length || ownTrack(b) - ownTrack(a));
    known.set(signal, hops);
    return hops;
  };
  return hopsFrom;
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
