// What slows a train on a course: limits, turnouts and stations.
import type { Restriction, TrainClass } from '@highball/contracts';
import { find, get, limitsOn, type Territory } from '@highball/territory';
import { feetAt, type Course } from './course';

export type TemporaryLimit = Pick<Restriction, 'fromMilepost' | 'toMilepost' | 'mph'> & {
  /** Without them, every track. */
  tracks?: readonly string[];
};

export interface Limit {
  fromFt: number;
  toFt: number;
  mph: number;
}

export interface Stop {
  /** Where the head stands. */
  atFt: number;
  dwellS: number;
  /** It does not leave before this, counted from the start of the run. */
  notBeforeS?: number;
}

export function limitsOver(
  territory: Territory,
  course: Course,
  trainClass: TrainClass,
  temporary: readonly TemporaryLimit[],
): Limit[] {
  return course.rails.flatMap(({ segment, fromFt, toFt, fromMilepost, toMilepost }) => {
    const permanent = limitsOn(territory, segment.track, fromMilepost, toMilepost, course.heading);
    const posted = [
      ...permanent.map((limit) => ({ ...limit, mph: limit.mph[trainClass] })),
      ...temporary.filter(({ tracks }) => tracks?.includes(segment.track) ?? true),
    ].map((limit) => {
      const ends = [limit.fromMilepost, limit.toMilepost].map((milepost) => feetAt(course, milepost));
      return {
        fromFt: Math.max(fromFt, Math.min(...ends)),
        toFt: Math.min(toFt, Math.max(...ends)),
        mph: limit.mph,
      };
    });
    const turnouts = [segment.from, segment.to].flatMap(({ place, leg }) => {
      const mph = find(territory.devices, get(territory.places, place).device ?? '')?.divergingMph;
      return leg === 'reverse' && mph !== undefined ? [{ fromFt, toFt, mph }] : [];
    });
    const onCourse = (limit: Limit) =>
      limit.fromFt <= limit.toFt && limit.toFt > 0 && limit.fromFt < course.lengthFt;
    return [...posted.filter(onCourse), ...turnouts];
  });
}

/** A passenger train stops with its middle at each station's milepost. */
export function stationStops(territory: Territory, course: Course, lengthFt: number): Stop[] {
  return territory.landmarks
    .filter(
      ({ kind, tracks }) =>
        kind === 'station' && course.rails.some(({ segment }) => tracks.includes(segment.track)),
    )
    .map(({ milepost, dwellS }) => ({ atFt: feetAt(course, milepost), dwellS }))
    .filter(({ atFt }) => atFt > 0 && atFt < course.lengthFt)
    .map(({ atFt, dwellS }) => ({ atFt: atFt + lengthFt / 2, dwellS }));
}
