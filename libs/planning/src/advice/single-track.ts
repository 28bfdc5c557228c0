// Can a freight run on to the next siding? The four questions of the FRA's operations analysis.
import type { Heading, TrainClass } from '@highball/contracts';
import { beyondExit, FEET_PER_MILE, get, opposite, type Route, type Territory } from '@highball/territory';
import {
  chainsFrom,
  courseOver,
  edgeOf,
  fieldDelays,
  figuresOf,
  lastOf,
  milepostAt,
  roomFt,
  runOver,
  tracksFacing,
  type Consist,
} from '../running';
import { meetDistances } from './distances';
import { remember } from './remember';
import { milesAhead, plainRoutes, sidingsOf, type Siding } from './sidings';
import { sayList, sayMiles, sayMinutes } from './words';

/** A train as the office knows it now. */
export interface Sighting {
  train: string;
  class: TrainClass;
  heading: Heading;
  /** Of its head. */
  milepost: number;
  /** From tail to head. */
  tracks: readonly string[];
}

export interface MeetOptions {
  consist?: Partial<Consist>;
  /** It stands in the siding. Otherwise it is approaching at speed, and distances count from the siding's signal. */
  waiting?: boolean;
  allowanceS?: number;
}

export interface LookAhead {
  siding: string;
  heading: Heading;
  milepost: number;
  roomFt: number;
  fits: boolean;
  /** The next siding that holds the train, or else the edge by which it leaves. */
  next: string;
  /** The tracks of the main as far as that siding's far end. */
  main: string[];
  toSidingMiles: number;
  clearS: number;
  opposingMiles: number;
  followingMiles: number;
  sentence: string;
}

/** The average speed of a class over the whole line on one heading, stops included. */
export const averageMph = (territory: Territory, trainClass: TrainClass, heading: Heading): number =>
  remember(territory, ['average', trainClass, heading], () =>
    workOutAverageMph(territory, trainClass, heading),
  );

function workOutAverageMph(territory: Territory, trainClass: TrainClass, heading: Heading): number {
  const routes = plainRoutes(territory);
  const courses = Object.values(territory.signals)
    .filter(
      ({ id, governs }) =>
        governs === heading && tracksFacing(territory, id).some((track) => get(territory.tracks, track).edge),
    )
    .flatMap(({ id }) =>
      chainsFrom(territory, routes, id).filter((chain) => edgeOf(territory, chain) !== undefined),
    )
    .filter((chain) =>
      chain.every(({ entrance, exit }) =>
        [get(territory.signals, entrance).approach, exit].every((id) => {
          const { reserved } = get(territory.tracks, id);
          return typeof reserved !== 'string' || reserved === trainClass;
        }),
      ),
    )
    .map((chain) => courseOver(territory, chain));
  const longestFt = Math.max(...courses.map(({ lengthFt }) => lengthFt));
  const speeds = courses
    .filter(({ lengthFt }) => lengthFt > longestFt - FEET_PER_MILE)
    .map((course) => {
      const run = runOver(territory, course, { class: trainClass }, { fromFt: 0, startMph: Infinity });
      return (course.lengthFt / FEET_PER_MILE / run.secondsTo(course.lengthFt)) * 3600;
    });
  return speeds.length > 0 ? Math.max(...speeds) : territory.trains[trainClass].maxMph;
}

/** Undefined where the line ends with nowhere for this train to clear it. */
export function lookAheadAt(
  territory: Territory,
  siding: Siding,
  options: MeetOptions = {},
): LookAhead | undefined {
  const consist: Consist = { ...options.consist, class: 'freight' };
  const { lengthFt } = figuresOf(territory, consist);
  const { heading } = siding;
  const start = beyondExit(territory, options.waiting ? siding.into : siding.past).next ?? '';
  const chains = chainsFrom(territory, plainRoutes(territory), start);
  const refuges = sidingsOf(territory).filter(
    (other) => other.heading === heading && other.roomFt >= lengthFt,
  );
  const leaving = chains.filter(
    (chain) =>
      edgeOf(territory, chain) !== undefined &&
      get(territory.tracks, lastOf(chain).exit).reserved !== 'passenger',
  );
  const onward =
    refuges.flatMap(({ into }) => chains.filter((chain) => lastOf(chain) === into))[0] ??
    leaving.find((chain) => get(territory.tracks, lastOf(chain).exit).reserved === 'freight') ??
    leaving[0];
  if (!onward) return undefined;
  const refuge = refuges.find(({ into }) => into === lastOf(onward));
  const routes = options.waiting ? onward : [siding.past, ...onward];
  const course = courseOver(territory, routes);
  const fromFt = get(course.signalFt, get(routes, 0).entrance);
  const run = runOver(territory, course, consist, options.waiting ? {} : { fromFt, startMph: Infinity });
  // At an edge that passenger trains use too, it is in their way until it has left.
  const aside = refuge !== undefined || get(territory.tracks, lastOf(onward).exit).reserved === 'freight';
  const switchFt = aside ? get(course.signalFt, lastOf(onward).entrance) : course.lengthFt;
  const clearFt = (aside ? course.lengthFt - roomFt(territory, course) : course.lengthFt) + lengthFt;
  const { freeS, lineS } = fieldDelays(territory, lastOf(onward));
  const clearS = run.secondsTo(Math.min(run.toFt, clearFt)) + freeS + lineS;
  const toSidingMiles = (switchFt - fromFt) / FEET_PER_MILE;
  const distances = meetDistances({
    toSidingMiles,
    clearS,
    opposingMph: averageMph(territory, 'passenger', opposite(heading)),
    followingMph: averageMph(territory, 'passenger', heading),
    allowanceS: options.allowanceS,
  });
  const tracksOf = (route: Route) => [...route.tracks, ...beyondExit(territory, route).tracks];
  const next = refuge?.track ?? edgeOf(territory, onward) ?? lastOf(onward).exit;
  const main = (refuge ? [...routes.slice(0, -1), refuge.past] : routes).flatMap(tracksOf);
  const fits = siding.roomFt >= lengthFt;
  const sentence =
    `A ${heading}ward freight at ${siding.track} needs ${sayMinutes(clearS)} to clear at ${next}. ` +
    `Hold it for an opposing passenger train within ${sayMiles(distances.opposingMiles)}, or a following one within ${sayMiles(distances.followingMiles)}.` +
    (fits ? '' : ` At ${lengthFt} ft it does not fit the ${siding.roomFt} ft of ${siding.track}.`);
  const milepost = milepostAt(course, fromFt);
  return {
    siding: siding.track,
    heading,
    milepost,
    roomFt: siding.roomFt,
    fits,
    next,
    main,
    toSidingMiles,
    clearS,
    ...distances,
    sentence,
  };
}

export interface SingleTrackAdvice {
  /** All four answers are no. */
  proceed: boolean;
  fits: boolean;
  /** The trains that make each answer yes. */
  questions: Record<
    'opposingOnMain' | 'nextSidingTaken' | 'opposingPassenger' | 'followingPassenger',
    string[]
  >;
  sentence: string;
}

/** `others` leaves out the freight itself. A look-ahead never changes, so a caller may keep it. */
export function singleTrackAdvice(
  territory: Territory,
  look: LookAhead,
  others: readonly Sighting[],
): SingleTrackAdvice {
  const opposing = others.filter(({ heading }) => heading !== look.heading);
  const following = others.filter(({ heading }) => heading === look.heading);
  const ahead = ({ milepost }: Sighting) => milesAhead(territory, look.heading, look.milepost, milepost);
  const passengers = (trains: Sighting[], fromMiles: number, toMiles: number) =>
    trains.filter(
      (train) => train.class === 'passenger' && fromMiles <= ahead(train) && ahead(train) <= toMiles,
    );
  const names = (trains: readonly Sighting[]) => trains.map(({ train }) => train);
  const questions = {
    opposingOnMain: names(opposing.filter(({ tracks }) => tracks.some((id) => look.main.includes(id)))),
    nextSidingTaken: names(others.filter(({ tracks }) => tracks.includes(look.next))),
    opposingPassenger: names(passengers(opposing, 0, look.opposingMiles)),
    followingPassenger: names(passengers(following, -look.followingMiles, 0)),
  };
  const reasons = (
    [
      [questions.opposingOnMain, 'opposing on the main'],
      [questions.nextSidingTaken, `on ${look.next}`],
      [questions.opposingPassenger, `opposing within ${sayMiles(look.opposingMiles)}`],
      [questions.followingPassenger, `following within ${sayMiles(look.followingMiles)}`],
    ] as const
  ).flatMap(([trains, words]) =>
    trains.length > 0 ? [`${sayList(trains)} ${trains.length > 1 ? 'are' : 'is'} ${words}`] : [],
  );
  const hold = look.fits
    ? `Hold it in ${look.siding}`
    : `It must wait, but does not fit ${look.siding}, so hold it short of there`;
  const sentence =
    reasons.length === 0 ? `It can run on to ${look.next}.` : `${hold}: ${reasons.join('; ')}.`;
  return { proceed: reasons.length === 0, fits: look.fits, questions, sentence };
}
