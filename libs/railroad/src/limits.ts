// The speed limits that lie along a train's way, permanent and temporary.
import type { Heading, Restriction, TrainClass } from '@highball/contracts';
import { FEET_PER_MILE, find, get, gradePercent, type Segment, type Territory } from '@highball/territory';
import { headMilepost, milepostAlong, tailFt, type Train } from './train';
import { wayAhead, type Surroundings } from './way';

/** The ACSES order's paragraph 10(a). */
const OVER_A_CROSSING_MPH = 80;

export interface Limit {
  type: 'civil' | 'turnout' | 'crossing' | 'temporary';
  fromFt: number;
  toFt: number;
  mph: number;
  /** Names a temporary one. */
  key?: string;
}

type Span = Pick<Restriction, 'fromMilepost' | 'toMilepost'>;

/** The part of a segment that lies between two mileposts, from the end at which a train enters it. */
function partOf(territory: Territory, segment: Segment, heading: Heading, span: Span) {
  const [entry = 0, exit = 0] = [0, segment.lengthFt].map((ft) =>
    milepostAlong(territory, segment, heading, ft),
  );
  const ends = [span.fromMilepost, span.toMilepost].map((milepost) => (milepost - entry) / (exit - entry));
  const [from, to] = [Math.max(0, Math.min(...ends)), Math.min(1, Math.max(...ends))];
  return from <= to ? [{ fromFt: from * segment.lengthFt, toFt: to * segment.lengthFt }] : [];
}

const surveys = new WeakMap<Segment, Record<string, Limit[]>>();

export function permanentOn(
  territory: Territory,
  segment: Segment,
  trainClass: TrainClass,
  heading: Heading,
): Limit[] {
  const known = surveys.get(segment) ?? {};
  surveys.set(segment, known);
  return (known[`${trainClass} ${heading}`] ??= survey(territory, segment, trainClass, heading));
}

function survey(territory: Territory, segment: Segment, trainClass: TrainClass, heading: Heading): Limit[] {
  const over = (span: Span, type: Limit['type'], mph: number) =>
    partOf(territory, segment, heading, span).map((part) => ({ ...part, type, mph }));
  const civil = territory.speeds
    .filter((limit) => limit.track === segment.track && (limit.heading ?? heading) === heading)
    .flatMap((limit) => over(limit, 'civil', limit.mph[trainClass]));
  const crossings = territory.landmarks
    .filter(({ kind, tracks }) => territory.acses && kind === 'crossing' && tracks.includes(segment.track))
    .flatMap(({ milepost }) =>
      over({ fromMilepost: milepost, toMilepost: milepost }, 'crossing', OVER_A_CROSSING_MPH),
    );
  const turnouts = [segment.from, segment.to].flatMap(({ place, leg }): Limit[] => {
    const mph = find(territory.devices, get(territory.places, place).device ?? '')?.divergingMph;
    return leg === 'reverse' && mph !== undefined
      ? [{ type: 'turnout', fromFt: 0, toFt: segment.lengthFt, mph }]
      : [];
  });
  return [...civil, ...crossings, ...turnouts].filter(({ mph }) => mph < territory.trains[trainClass].maxMph);
}

export const shifted = <T extends Limit>(limit: T, byFt: number): T => ({
  ...limit,
  fromFt: limit.fromFt + byFt,
  toFt: limit.toFt + byFt,
});

/** From the tail to `sightFt` ahead as the switches lie, measured from the head. */
export function limitsAlong(world: Surroundings, train: Train, sightFt: number): Limit[] {
  const { territory } = world;
  const limits: Limit[] = [];
  const add = (segment: Segment, startFt: number) => {
    for (const limit of permanentOn(territory, segment, train.class, train.heading))
      limits.push(shifted(limit, startFt));
    for (const restriction of world.restrictionsOn(segment.track)) {
      const { number, mph } = restriction;
      // One directive is one stop at 0 mph, however many circuits it covers.
      const key = String(number);
      for (const part of partOf(territory, segment, train.heading, restriction))
        limits.push(shifted({ ...part, type: 'temporary', mph, key }, startFt));
    }
  };
  let startFt = -train.lengthFt - tailFt(territory, train);
  for (const index of train.path.slice(0, -1)) {
    add(get(territory.segments, index), startFt);
    startFt += get(territory.segments, index).lengthFt;
  }
  for (const { segment, endFt } of wayAhead(world, train)) {
    add(segment, endFt - segment.lengthFt);
    if (endFt > sightFt) break;
  }
  return limits.filter(({ toFt }) => toFt >= -train.lengthFt);
}

/** The least favourable grade over a distance from a milepost: negative where it falls. */
export function gradeFrom(
  territory: Territory,
  milepost: number,
  heading: Heading,
  distanceFt: number,
): number {
  if (territory.grades.length === 0) return 0;
  const miles = Math.max(1, distanceFt) / FEET_PER_MILE;
  return gradePercent(
    territory,
    milepost,
    milepost + (heading === territory.headings.increasing ? miles : -miles),
  );
}

export const gradeAhead = (territory: Territory, train: Train, distanceFt: number): number =>
  territory.grades.length === 0
    ? 0
    : gradeFrom(territory, headMilepost(territory, train), train.heading, distanceFt);
