// A timetabled trip, as the claims that it will make if it runs to time.
import type { Heading, Trip } from '@highball/contracts';
import { beyondExit, modeIdsOf, startingIn, type Route, type Territory } from '@highball/territory';
import {
  chainsFrom,
  courseOver,
  edgeOf,
  feetAt,
  figuresOf,
  lastOf,
  routesOpenTo,
  runOver,
  stationStops,
  tracksFacing,
  type Modes,
} from '../running';
import { claimsOf, type Claim } from './claims';
import { remember } from './remember';
import type { TimeSpan } from './spans';

/** The claims count from `fromMs`. */
export interface Booked extends TimeSpan {
  train: string;
  claims: Claim[];
  /** The mode that is due gives it a way. */
  admitted: boolean;
}

/** The controlled signals that a train on a track can face. */
export const signalsFrom = (territory: Territory, track: string, heading?: Heading) =>
  remember(territory, ['signals', track, heading], () =>
    Object.values(territory.signals).filter(
      ({ id, governs, automatic }) =>
        !automatic && governs === (heading ?? governs) && tracksFacing(territory, id).includes(track),
    ),
  );

export const reaches = (territory: Territory, chain: readonly Route[], track: string): boolean =>
  [lastOf(chain).exit, ...beyondExit(territory, lastOf(chain)).tracks].includes(track);

/** To its exit if it can, or else off the territory, or else as far as it can get. */
export function wayOf(
  territory: Territory,
  train: Pick<Trip, 'class' | 'heading' | 'entry'> & { exit?: string },
  modes: Modes,
): Route[] | undefined {
  const routes = routesOpenTo(territory, train.class, modes);
  const chains = signalsFrom(territory, train.entry, train.heading).flatMap(({ id }) =>
    chainsFrom(territory, routes, id),
  );
  return (
    chains.find((chain) => reaches(territory, chain, train.exit ?? '')) ??
    chains.find((chain) => edgeOf(territory, chain) !== undefined) ??
    chains.toSorted((a, b) => b.length - a.length)[0]
  );
}

/** Nothing for a trip that passes no signal of the territory. `trips` holds the other half of a short turn. */
export function book(territory: Territory, trip: Trip, due: Modes, trips: readonly Trip[]): Booked[] {
  for (const modes of [due, ...modeIdsOf(territory).map((id) => startingIn(territory, id))]) {
    const way = wayOf(territory, trip, modes);
    if (way) return [{ ...bookOver(territory, trip, way, modes, trips), admitted: modes === due }];
  }
  return [];
}

function bookOver(territory: Territory, trip: Trip, way: Route[], modes: Modes, trips: readonly Trip[]) {
  const course = courseOver(territory, way);
  const consist = { class: trip.class, maxMph: trip.maxMph, lengthFt: trip.lengthFt };
  const { lengthFt } = figuresOf(territory, consist);
  const stations = stationStops(territory, course, lengthFt);
  const secondsOf = (timeMs: number) => (timeMs - trip.entersMs) / 1000;
  const stops = trip.calls
    .filter((call) => call.stops)
    .map(({ milepost, timed, departsMs }) => {
      const atFt = feetAt(course, milepost) + lengthFt / 2;
      const dwellS = stations.find((station) => station.atFt === atFt)?.dwellS ?? 0;
      return {
        atFt,
        dwellS,
        notBeforeS: timed ? secondsOf(departsMs) : 0,
        leavesFirst: departsMs <= trip.entersMs,
      };
    });
  const first = stops.find(({ leavesFirst }) => leavesFirst);
  const run = runOver(territory, course, consist, {
    fromFt: first?.atFt ?? 0,
    startMph: first ? 0 : Infinity,
    stops: trip.calls.length > 0 ? stops : undefined,
  });
  // The timetable may allow more than the train needs, and the train may use it all.
  const lastCall = trip.calls.at(-1);
  const dueS = lastCall?.timed
    ? secondsOf(lastCall.arrivesMs) -
      run.secondsTo(Math.min(run.toFt, feetAt(course, lastCall.milepost) + lengthFt / 2))
    : secondsOf(trip.leavesMs ?? trip.entersMs) - run.totalS;
  const back = trips.find(
    (other) =>
      trip.endsInside && other.startsInside && other.entry === trip.exit && other.entersMs > trip.entersMs,
  );
  const claims = claimsOf(territory, run, consist, modes).map((claim) => ({
    ...claim,
    toS: Math.max(claim.toS + Math.max(0, dueS), back && claim.stands ? secondsOf(back.entersMs) : 0),
  }));
  const toMs = trip.entersMs + Math.max(...claims.map(({ toS }) => toS)) * 1000;
  return { train: trip.name, claims, fromMs: trip.entersMs, toMs };
}
