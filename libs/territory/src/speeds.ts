// Permanent speed limits and grades.
import type { Heading, TrainClass } from '@highball/contracts';
import type { ByClass, SpeedLimit } from './cab-model';
import { get } from './lookup';
import type { Territory } from './model';

/** What any equipment may run at without approval (49 CFR 213.57). */
export const STANDARD_CANT_DEFICIENCY_IN = 3;

/** Gravity along a grade of one percent. */
const MPH_PER_S_PER_PERCENT = 0.2194;

export const byClass = <T>(valueFor: (trainClass: TrainClass) => T): ByClass<T> => ({
  passenger: valueFor('passenger'),
  freight: valueFor('freight'),
});

export const curveMph = (degrees: number, superelevationIn: number, cantDeficiencyIn: number): number =>
  Math.floor(Math.sqrt((superelevationIn + cantDeficiencyIn) / (0.0007 * degrees)));

/** The lowest and highest milepost of a track. */
export function spanOf({ tracks, segments, places }: Territory, track: string): [number, number] {
  const mileposts = get(tracks, track)
    .segments.map((index) => get(segments, index))
    .flatMap(({ from, to }) => [from, to].map(({ place }) => get(places, place).milepost));
  return [Math.min(...mileposts), Math.max(...mileposts)];
}

/** A stretch that only touches another's end is not in it. A single point at its end is. */
function overlaps(
  { fromMilepost, toMilepost }: Omit<SpeedLimit, 'track' | 'mph'>,
  one: number,
  other: number,
) {
  if (one === other) return fromMilepost <= one && one <= toMilepost;
  return fromMilepost < Math.max(one, other) && Math.min(one, other) < toMilepost;
}

/** The permanent limits on a track between two mileposts, in either order. */
export function limitsOn(
  { speeds }: Territory,
  track: string,
  from: number,
  to: number,
  heading?: Heading,
): SpeedLimit[] {
  return speeds.filter(
    (limit) =>
      limit.track === track &&
      (heading === undefined || (limit.heading ?? heading) === heading) &&
      overlaps(limit, from, to),
  );
}

/** The most at which a class may run over all of that stretch. Turnouts are not counted. */
export function permanentMph(
  territory: Territory,
  trainClass: TrainClass,
  track: string,
  from: number,
  to = from,
  heading?: Heading,
): number {
  const limits = limitsOn(territory, track, from, to, heading).map(({ mph }) => mph[trainClass]);
  return Math.min(territory.trains[trainClass].maxMph, ...limits);
}

/** The worst grade for braking on the way from one milepost to another: negative where it falls. */
export function gradePercent({ grades }: Territory, from: number, to: number): number {
  const met = grades.filter((grade) => overlaps(grade, from, to));
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const graded = met.reduce(
    (miles, { fromMilepost, toMilepost }) => miles + Math.min(high, toMilepost) - Math.max(low, fromMilepost),
    0,
  );
  const level = met.length === 0 || graded < high - low - 1e-9 ? [0] : [];
  return Math.min(...level, ...met.map(({ percent }) => (to < from ? -percent : percent)));
}

export const brakeOnGrade = (brakeMphPerS: number, percent: number): number =>
  brakeMphPerS + percent * MPH_PER_S_PER_PERCENT;
