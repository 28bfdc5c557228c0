// A chain of routes, laid out as one line of rail on which distances are measured.
import type { Heading } from '@highball/contracts';
import {
  beyondExit,
  farEnd,
  get,
  nearEnd,
  opposite,
  railsFrom,
  segmentsLeaving,
  signalAt,
  type Route,
  type Segment,
  type Territory,
} from '@highball/territory';

export interface Rail {
  segment: Segment;
  fromFt: number;
  toFt: number;
  fromMilepost: number;
  toMilepost: number;
}

export interface Course {
  heading: Heading;
  routes: readonly Route[];
  rails: Rail[];
  /** Where each signal that governs it stands. */
  signalFt: Record<string, number>;
  lengthFt: number;
  /** It ends at an edge, and not at a signal. */
  leaves: boolean;
}

/** From the block that faces the first route's entrance to the controlled signal or the edge after the last. */
export function courseOver(territory: Territory, routes: readonly Route[]): Course {
  const { heading, entrance } = get(routes, 0);
  const end = beyondExit(territory, get(routes, routes.length - 1)).next;
  const positions = Object.fromEntries(routes.flatMap(({ switches }) => Object.entries(switches)));
  const start = get(territory.places, get(territory.signals, entrance).place);
  const course: Course = { heading, routes, rails: [], signalFt: {}, lengthFt: 0, leaves: end === undefined };
  const lay = (segment: Segment) => {
    const place = get(territory.places, farEnd(territory, segment, heading).place);
    course.rails.push({
      segment,
      fromFt: course.lengthFt,
      toFt: course.lengthFt + segment.lengthFt,
      fromMilepost: get(territory.places, nearEnd(territory, segment, heading).place).milepost,
      toMilepost: place.milepost,
    });
    course.lengthFt += segment.lengthFt;
    const signal = signalAt(territory, place, heading);
    if (signal) course.signalFt[signal.id] = course.lengthFt;
    return place;
  };
  railsFrom(
    territory,
    start,
    opposite(heading),
    (joint) => signalAt(territory, joint, heading)?.automatic !== false,
  )
    .reverse()
    .forEach(lay);
  for (let place = start; end === undefined || !place.signals.includes(end);) {
    const position = positions[place.device ?? ''];
    const ways = segmentsLeaving(territory, place, heading).map((index) => get(territory.segments, index));
    const way = ways.find((segment) => nearEnd(territory, segment, heading).leg === position) ?? ways[0];
    if (!way) break;
    place = lay(way);
  }
  return course;
}

/** How far along a course a milepost lies. One beyond its ends lies at the nearer end. */
export function feetAt({ rails, lengthFt }: Course, milepost: number): number {
  const sign = Math.sign(get(rails, rails.length - 1).toMilepost - get(rails, 0).fromMilepost);
  const rail = rails.find(({ toMilepost }) => sign * (toMilepost - milepost) >= 0);
  if (!rail) return lengthFt;
  const share = (milepost - rail.fromMilepost) / (rail.toMilepost - rail.fromMilepost);
  return rail.fromFt + (share > 0 ? share : 0) * rail.segment.lengthFt;
}

export function milepostAt({ rails }: Course, distanceFt: number): number {
  const rail = rails.find(({ toFt }) => toFt >= distanceFt) ?? get(rails, rails.length - 1);
  const share = Math.min(1, (distanceFt - rail.fromFt) / rail.segment.lengthFt);
  return rail.fromMilepost + share * (rail.toMilepost - rail.fromMilepost);
}
