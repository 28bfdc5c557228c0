// One train over one route: when it is where, and what it claims. Seconds count from its start.
import type { Trip } from '@highball/contracts';
import { beyondExit, feetPerSecond, get, type Route } from '@highball/territory';
import {
  courseOver,
  feetAt,
  figuresOf,
  milepostAt,
  roomFt,
  runOver,
  stationStops,
  type Consist,
  type Course,
  type Modes,
  type Stop,
} from '../running';
import { claimsOf, sightFtOf, type Claim } from './claims';
import { tracksOver, type Ground } from './ground';
import { remember } from './remember';

export interface Traveller {
  consist: Consist;
  modes: Modes;
  trip?: Trip;
}

export interface Passage {
  route: Route;
  claims: Claim[];
  /** Those that it does not hold already, as it comes to the signal. */
  needs: Claim[];
  points: { seconds: number; milepost: number }[];
  totalS: number;
  endMph: number;
  /** The signal at its end, unless it leaves. */
  next?: string;
  /** The tracks under it there, and whether it may be stopped on them. */
  berth: string[];
  fits: boolean;
  /** When its head leaves the track on which it started. */
  firstTrackS: number;
}

export interface Start {
  /** From now. Only timetabled stops depend on it. */
  atS: number;
  mph: number;
  /** Its head is entering this track. Otherwise it is at the route's entrance. */
  track?: string;
  /** It goes only as far as the entrance. */
  short?: boolean;
  /** The routes that the field may still choose among. */
  ways?: readonly string[];
}

export function passageOver(ground: Ground, who: Traveller, route: Route, start: Start): Passage {
  const { territory, nowMs } = ground;
  const { consist, modes, trip } = who;
  const course = remember(territory, ['course', route.id], () => courseOver(territory, [route]));
  const entranceFt = get(course.signalFt, route.entrance);
  const railsOf = course.rails.filter(({ segment }) => segment.track === start.track);
  const fromFt = railsOf[0]?.fromFt ?? entranceFt;
  const { lengthFt } = figuresOf(territory, consist);
  const stations = consist.class === 'passenger' ? stationStops(territory, course, lengthFt) : [];
  const stops = (
    trip?.calls.length ? callsOn(course, trip, stations, lengthFt, nowMs + start.atS * 1000) : stations
  ).filter(({ atFt }) => atFt > fromFt);
  const restrictions = ground.restrictions.filter(({ tracks }) =>
    course.rails.some(({ segment }) => tracks?.includes(segment.track)),
  );
  const mph = Math.min(999, Math.round(start.mph / 5) * 5);

  const work = (): Passage => {
    const run = runOver(territory, course, consist, {
      fromFt,
      startMph: mph,
      stops,
      restrictions,
      runsOn: true,
    });
    const endFt = start.short ? entranceFt : course.lengthFt;
    const totalS = start.short || !course.leaves ? run.secondsTo(endFt) : run.totalS;
    const under = (tailFt: number) =>
      course.rails
        .filter((rail) => rail.toFt > tailFt && rail.fromFt < endFt)
        .map(({ segment }) => segment.track);
    const ahead = new Set(under(fromFt - lengthFt));
    // A train that is not to slow needs its signal from as far off as it takes to stop.
    const sightS = mph > 0 ? sightFtOf(territory, consist, mph) / feetPerSecond(mph) : 0;
    const claims = claimsOf(territory, run, consist, modes, start.ways)
      .filter(({ object, position }) =>
        position === undefined ? ahead.has(object) : !start.short && isHeldOver(route, object, ahead),
      )
      .map((claim) => ({
        ...claim,
        toS: start.short ? Math.min(claim.toS, totalS) : claim.toS,
        ...(claim.fromS < 0 && { fromS: claim.fromS - sightS }),
        ...(claim.followedFromS < 0 && { followedFromS: claim.followedFromS - sightS }),
      }));
    const over = tracksOver(territory, route);
    const marks = [
      fromFt,
      ...course.rails.map(({ toFt }) => toFt),
      ...run.stops.flatMap(({ atFt }) => [atFt, atFt + 1]),
    ];
    const next = start.short ? route.entrance : beyondExit(territory, route).next;
    const lastS = run.secondsTo(endFt) - run.secondsTo(endFt - 1);
    return {
      route,
      claims,
      needs: claims.filter(({ object, position }) => position !== undefined || over.includes(object)),
      points: [...new Set(marks.filter((atFt) => fromFt <= atFt && atFt <= endFt))]
        .sort((a, b) => a - b)
        .map((atFt) => ({ seconds: run.secondsTo(atFt), milepost: milepostAt(course, atFt) })),
      totalS,
      endMph: lastS > 0 ? 1 / lastS / feetPerSecond(1) : mph,
      next,
      berth: next === undefined ? [] : [...new Set(under(endFt - lengthFt))],
      fits: roomFt(territory, course) >= lengthFt && !get(territory.tracks, route.exit).handshake,
      firstTrackS: run.secondsTo(railsOf.at(-1)?.toFt ?? fromFt),
    };
  };
  const { track, short, ways } = start;
  return stops.some(({ notBeforeS = 0 }) => notBeforeS > 0)
    ? work()
    : remember(
        territory,
        ['passage', route.id, consist, modes, mph, track, short, ways, stops, restrictions],
        work,
      );
}

/** A device of the route is free once the tail is past it. One that only special locking holds is not. */
function isHeldOver(route: Route, device: string, ahead: Set<string>): boolean {
  const freedBy = route.legs.map((leg) => leg.freedBy[device]).find((track) => track !== undefined);
  return freedBy === undefined || !route.plain || ahead.has(freedBy);
}

function callsOn(course: Course, trip: Trip, stations: Stop[], lengthFt: number, startMs: number): Stop[] {
  return trip.calls
    .filter(({ stops }) => stops)
    .map((call) => ({ call, middleFt: feetAt(course, call.milepost) }))
    .filter(({ middleFt }) => middleFt > 0 && middleFt < course.lengthFt)
    .map(({ call, middleFt }) => {
      const atFt = middleFt + lengthFt / 2;
      return {
        atFt,
        dwellS: stations.find((station) => station.atFt === atFt)?.dwellS ?? 0,
        notBeforeS: call.timed ? Math.max(0, (call.departsMs - startMs) / 1000) : 0,
      };
    });
}

export const later = (claim: Claim, byS: number): Claim => ({
  ...claim,
  fromS: claim.fromS + byS,
  followedFromS: claim.followedFromS + byS,
  toS: claim.toS + byS,
});
