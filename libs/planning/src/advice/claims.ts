// What a run keeps from other trains, and for how long.
import type { Heading, Position } from '@highball/contracts';
import {
  beyondExit,
  get,
  stoppingDistanceFt,
  type Mode,
  type Route,
  type Territory,
} from '@highball/territory';
import {
  fieldDelays,
  figuresOf,
  modeOver,
  occupancies,
  SIGNAL_APPROACH_FT,
  type Consist,
  type Modes,
  type Run,
} from '../running';

export interface Claim {
  /** A track, or a device that must lie in `position`. */
  object: string;
  position?: Position;
  heading: Heading;
  /** When its route must be asked for, if the train is not to slow for the signal. */
  fromS: number;
  /** The same, as it matters to a train going the same way: later in automatic blocks, where trains may follow. */
  followedFromS: number;
  toS: number;
  /** The train ends its run there. */
  stands?: boolean;
}

/** How far before a signal at Stop a train starts to slow. */
export function sightFtOf(territory: Territory, consist: Consist, mph = Infinity): number {
  const { maxMph, brakeMphPerS } = figuresOf(territory, consist);
  return stoppingDistanceFt(Math.min(mph, maxMph), brakeMphPerS) + SIGNAL_APPROACH_FT;
}

/** `open` names the routes that a shared mode can still choose among, where it cannot choose any. */
export function claimsOf(
  territory: Territory,
  run: Run,
  consist: Consist,
  modes: Modes,
  open?: readonly string[],
): Claim[] {
  const { course, secondsTo, totalS } = run;
  const { heading } = course;
  const sightFt = sightFtOf(territory, consist);
  const leaveS = new Map(occupancies(run).map((each) => [each.track, each.leaveS]));
  const clearS = (track: string) => Math.min(totalS, leaveS.get(track) ?? totalS);
  const onTrack = (object: string, fromS: number, toS: number, followedFromS = fromS): Claim => ({
    object,
    heading,
    fromS,
    followedFromS,
    toS,
    stands: leaveS.get(object) === Infinity,
  });

  const routed = course.routes.flatMap((route): Claim[] => {
    const mode = modeOver(territory, modes, route);
    const { lineS, freeS } = fieldDelays(territory, route);
    const signalFt = get(course.signalFt, route.entrance);
    // A train that must stop at a station first needs no signal until it leaves.
    const stopFt = run.stops.findLast(({ atFt }) => signalFt - sightFt < atFt && atFt <= signalFt)?.atFt;
    const fromS = secondsTo(stopFt === undefined ? signalFt - sightFt : stopFt + 1) - lineS;
    const passedS = Math.max(0, ...route.tracks.filter((id) => id !== route.exit).map(clearS));
    // A shared mode's move is held whole until its train has arrived.
    const heldS = (track: string) =>
      Math.max(clearS(track), mode?.traffic === 'shared' ? passedS : 0) + freeS;
    const ways = waysOf(territory, mode, route, consist).filter(
      (way) => way === route || (open?.includes(way.id) ?? true),
    );
    const needs = [route.switches, route.flank]
      .flatMap((positions) => Object.entries(positions))
      .filter(([id, position]) => ways.every((way) => (way.switches[id] ?? way.flank[id]) === position));
    const ruled = (mode?.locking ?? [])
      .filter(
        ({ when, reverse }) =>
          when?.class === consist.class && when.track === undefined && reverse === undefined,
      )
      .flatMap((rule) => Object.entries(rule.needs));
    return [
      ...route.tracks
        .filter((id) => ways.every(({ tracks }) => tracks.includes(id)))
        .map((id) => onTrack(id, fromS, heldS(id))),
      ...beyondExit(territory, route).tracks.map((id) => {
        const startFt = course.rails.find(({ segment }) => segment.track === id)?.fromFt ?? 0;
        return onTrack(id, fromS, clearS(id) + freeS, secondsTo(startFt - sightFt));
      }),
      ...[...needs, ...ruled].map(([object, position]) => ({
        object,
        position,
        heading,
        fromS,
        followedFromS: fromS,
        toS: passedS + freeS,
      })),
    ];
  });
  const entranceFt = get(course.signalFt, get(course.routes, 0).entrance);
  const behind = course.rails.filter(({ toFt }) => toFt <= entranceFt && toFt > run.fromFt - run.lengthFt);
  return [
    ...behind.map(({ segment: { track }, fromFt }) =>
      onTrack(track, 0, clearS(track) + territory.timing.shuntLossS, secondsTo(fromFt - sightFt)),
    ),
    ...routed,
  ];
}

/** In a shared mode the field finds a passenger train whichever way is free, so it claims only what they all need. */
function waysOf(territory: Territory, mode: Mode | undefined, route: Route, consist: Consist): Route[] {
  const move =
    consist.class === 'passenger' ? mode?.moves.find(({ routes }) => routes.includes(route.id)) : undefined;
  return move?.routes.map((id) => get(territory.routes, id)) ?? [route];
}

export const contend = (one: Claim, other: Claim): boolean =>
  one.object === other.object && (one.position === undefined || one.position !== other.position);

export const startAgainst = (claim: Claim, other: Claim): number =>
  claim.heading === other.heading ? claim.followedFromS : claim.fromS;
