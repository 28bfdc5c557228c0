// The running time of a train over a course, with clear signals all the way.
import type { TrainClass } from '@highball/contracts';
import {
  brakeOnGrade,
  feetPerSecond,
  get,
  gradePercent,
  type Performance,
  type Route,
  type Territory,
} from '@highball/territory';
import { milepostAt, type Course } from './course';
import { limitsOver, stationStops, type Stop, type TemporaryLimit } from './limits';

/** A train stops this far short of a signal. */
const STAND_OFF_FT = 50;
/** It is down to its approach speed this far before a signal at Stop. */
export const SIGNAL_APPROACH_FT = 1000;
const STEP_FT = 100;

/** A class of train, with whatever figures differ from the territory's. */
export type Consist = { class: TrainClass } & Partial<Performance>;

export interface RunOptions {
  /** Where its head starts. By default it faces the first entrance. */
  fromFt?: number;
  /** Cut to what the limits allow, so Infinity is track speed. By default it starts from a stand. */
  startMph?: number;
  restrictions?: readonly TemporaryLimit[];
  /** By default a passenger train stops at every station ahead. */
  stops?: readonly Stop[];
  /** The signal at the end of the course is clear. */
  runsOn?: boolean;
}

export interface Run {
  course: Course;
  lengthFt: number;
  fromFt: number;
  toFt: number;
  stops: readonly Stop[];
  /** Until it stands at the last signal, or its tail has passed the edge. */
  totalS: number;
  /** When its head reaches a distance along the course. Infinity for one that it stops short of. */
  secondsTo: (distanceFt: number) => number;
}

export function figuresOf(territory: Territory, consist: Consist): Performance {
  const given = Object.entries<unknown>(consist).filter(([, value]) => typeof value === 'number');
  return { ...territory.trains[consist.class], ...Object.fromEntries(given) };
}

export function runOver(
  territory: Territory,
  course: Course,
  consist: Consist,
  options: RunOptions = {},
): Run {
  const figures = figuresOf(territory, consist);
  const { lengthFt } = figures;
  const fromFt = options.fromFt ?? get(course.signalFt, get(course.routes, 0).entrance) - STAND_OFF_FT;
  const halts = !course.leaves && options.runsOn !== true;
  const toFt = Math.max(fromFt, course.lengthFt + (halts ? -STAND_OFF_FT : course.leaves ? lengthFt : 0));
  const posted = limitsOver(territory, course, consist.class, options.restrictions ?? []);
  const stops = [
    ...(options.stops ?? (consist.class === 'passenger' ? stationStops(territory, course, lengthFt) : [])),
    // A limit of 0 is one stop to flag, and then restricted speed.
    ...posted
      .filter(
        (limit) =>
          limit.mph === 0 &&
          !posted.some(
            (other) => other.mph === 0 && other.fromFt < limit.fromFt && other.toFt >= limit.fromFt,
          ),
      )
      .map((limit): Stop => ({ atFt: limit.fromFt - STAND_OFF_FT, dwellS: 0 })),
    ...(halts ? [{ atFt: toFt, dwellS: 0 }] : []),
  ].filter(({ atFt }) => atFt > fromFt && atFt <= toFt);
  // A limit holds until the tail is past it.
  const limits = posted.map((limit) => ({
    ...limit,
    toFt: limit.toFt + lengthFt,
    mph: limit.mph || figures.restrictedMph,
  }));
  if (halts) limits.push({ fromFt: course.lengthFt - SIGNAL_APPROACH_FT, toFt, mph: figures.approachMph });

  const marks = marksBetween(fromFt, toFt, [
    ...limits.flatMap((limit) => [limit.fromFt, limit.toFt]),
    ...stops.map(({ atFt }) => atFt),
  ]);
  const stopAt = new Map<number, Stop>(stops.map((stop) => [stop.atFt, stop]));
  const speeds = marks.map((atFt) => (stopAt.has(atFt) ? 0 : feetPerSecond(figures.maxMph)));
  for (const limit of limits)
    for (let at = firstFrom(marks, limit.fromFt); at < marks.length && get(marks, at) <= limit.toFt; at++)
      speeds[at] = Math.min(get(speeds, at), feetPerSecond(limit.mph));
  speeds[0] = Math.min(get(speeds, 0), feetPerSecond(options.startMph ?? 0));
  const reach = (from: number, to: number, mphPerS: number) => {
    const gained = 2 * feetPerSecond(mphPerS) * Math.abs(get(marks, to) - get(marks, from));
    speeds[to] = Math.min(get(speeds, to), Math.sqrt(get(speeds, from) ** 2 + gained));
  };
  const gradeBefore = (at: number) =>
    territory.grades.length === 0
      ? 0
      : gradePercent(territory, milepostAt(course, get(marks, at - 1)), milepostAt(course, get(marks, at)));
  for (let at = 1; at < marks.length; at++) reach(at - 1, at, figures.accelerationMphPerS);
  for (let at = marks.length - 1; at > 0; at--)
    reach(at, at - 1, brakeOnGrade(figures.brakeMphPerS, gradeBefore(at)));

  const [arrivals, departures] = [[0], [0]];
  for (let at = 1; at < marks.length; at++) {
    const meanFps = (get(speeds, at - 1) + get(speeds, at)) / 2;
    const arrivalS = get(departures, at - 1) + (get(marks, at) - get(marks, at - 1)) / meanFps;
    const stop = stopAt.get(get(marks, at));
    arrivals.push(arrivalS);
    departures.push(Math.max(arrivalS + (stop?.dwellS ?? 0), stop?.notBeforeS ?? 0));
  }
  const secondsTo = (distanceFt: number) => {
    const at = firstFrom(marks, distanceFt);
    if (at === 0) return 0;
    if (at === marks.length) return Infinity;
    const share = (distanceFt - get(marks, at - 1)) / (get(marks, at) - get(marks, at - 1));
    return get(departures, at - 1) + share * (get(arrivals, at) - get(departures, at - 1));
  };
  return { course, lengthFt, fromFt, toFt, stops, totalS: get(arrivals, marks.length - 1), secondsTo };
}

/** The index of the first mark at or beyond a distance. */
function firstFrom(marks: readonly number[], atFt: number): number {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (get(marks, middle) < atFt) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Every point at which something changes, with at least one more between each two, so that a train can start and stop. */
function marksBetween(fromFt: number, toFt: number, changes: number[]): number[] {
  const fixed = [...new Set([fromFt, toFt, ...changes.filter((atFt) => fromFt < atFt && atFt < toFt)])].sort(
    (a, b) => a - b,
  );
  return fixed.flatMap((atFt, index) => {
    const gapFt = (fixed[index + 1] ?? atFt) - atFt;
    const steps = gapFt === 0 ? 1 : Math.max(2, Math.ceil(gapFt / STEP_FT));
    return Array.from({ length: steps }, (_, step) => atFt + (gapFt * step) / steps);
  });
}

/** When the head enters each track and the tail leaves it. It never leaves one that it stops on. */
export function occupancies({
  course,
  lengthFt,
  secondsTo,
}: Run): { track: string; enterS: number; leaveS: number }[] {
  const spans = new Map<string, [number, number]>();
  for (const { segment, fromFt, toFt } of course.rails)
    spans.set(segment.track, [spans.get(segment.track)?.[0] ?? fromFt, toFt]);
  return [...spans].map(([track, [fromFt, toFt]]) => ({
    track,
    enterS: secondsTo(fromFt),
    leaveS: secondsTo(toFt + lengthFt),
  }));
}

/** The field's time to line a route, with its derails opened after its switches, and to free it behind a train. */
export function fieldDelays({ timing, devices }: Territory, route: Route): { lineS: number; freeS: number } {
  const opened = Object.entries(route.switches).filter(
    ([id, position]) => get(devices, id).kind === 'derail' && position === 'reverse',
  ).length;
  return { lineS: timing.throwS * (1 + opened), freeS: timing.shuntLossS + timing.throwS * opened };
}

/** The longest train that stands at the end of a course with its tail clear of the last control point. */
export const roomFt = ({ tracks }: Territory, { rails, lengthFt }: Course): number =>
  lengthFt -
  STAND_OFF_FT -
  (rails.findLast(({ segment }) => get(tracks, segment.track).interlocked)?.toFt ?? 0);
