// Where a train is on the track graph.
import type { Fitting, Heading, TrainClass } from '@highball/contracts';
import {
  farEnd,
  feetPerSecond,
  get,
  nearEnd,
  opposite,
  type Segment,
  type Territory,
} from '@highball/territory';
import type { Unit } from '@highball/vital';

export type TrainStatus = 'running' | 'tripped' | 'derailed' | 'gone';

export interface StationStop {
  /** The name of a station among the territory's landmarks. */
  station: string;
  /** In place of the station's own dwell. */
  dwellS?: number;
  notBeforeMs?: number;
}

/** How one train runs, where that differs from its class. */
export interface Running {
  /** It counts only where it is below the top speed of the class. */
  maxMph?: number;
  /** 1.03 takes 3% longer between stops. No train beats the limits, so less than 1 counts as 1. */
  runningFactor?: number;
  /** With no list, a passenger train stops at every station and a freight at none. */
  stops?: StationStop[];
}

export interface Placement extends Fitting, Running {
  train: string;
  class: TrainClass;
  track: string;
  heading: Heading;
  lengthFt?: number;
  /** The hand switch from whose spur it comes. */
  from?: string;
  /** It does not move before then. */
  notBeforeMs?: number;
  /** It starts at the near end of the track, at this speed or the highest from which it can stop at the far end. */
  entersAtMph?: number;
}

export interface Train extends Running {
  id: string;
  class: TrainClass;
  heading: Heading;
  lengthFt: number;
  status: TrainStatus;
  /** The segments that it stands on, from tail to head. */
  path: number[];
  /** How far its head is along the last of them. Past an edge, this exceeds the segment's length. */
  headFt: number;
  speedFps: number;
  /** It stands until then: at a station, or after an emergency stop. */
  waitUntilMs: number;
  /** The station at which it last stopped. */
  served?: string;
  /** The engineer will miss the next signal at Stop. */
  willOverrun?: boolean;
  /** It is past a signal at Stop, which either `dropped` too near to stop for, or was missed: an `overrun`. */
  pastStop?: 'dropped' | 'overrun';
  /** It has lost its cab code, and its brakes act from then. */
  brakesAtMs?: number;
  /** After a call-on or an emergency stop: at restricted speed, short of any train, as far as the next signal. */
  onSight?: boolean;
  /** Why it derailed. */
  mishap?: string;
  engineer?: Fitting['engineer'];
  /** The service brake was fully on in the last tick. */
  braking?: boolean;
  /** It may pass this signal at Stop. */
  permit?: { signal: string; number: number };
  /** The permit on which it last did so. */
  permitUsed?: number;
  /** The restrictions to 0 mph that its crew has stopped for and flagged. */
  flagged?: string[];
  /** Its on-board equipment. Only a train that has any keeps the two fields below. */
  unit?: Unit;
  odometerFt?: number;
  /** The joints that it has run over since its unit's last scan. */
  crossed?: { place: string; onto: string; atFt: number }[];
}

/** How far short of a signal a train stops. */
export const STAND_OFF_FT = 50;

export const headSegment = (territory: Territory, train: Train): Segment =>
  get(territory.segments, get(train.path, train.path.length - 1));

export function tracksUnder(territory: Territory, train: Train): string[] {
  return [...new Set(train.path.map((index) => get(territory.segments, index).track))];
}

/** How far its tail is along the first segment of its path. Negative while that hangs back over an edge. */
export function tailFt(territory: Territory, train: Train): number {
  const behindHead = train.path
    .slice(0, -1)
    .reduce((sum, index) => sum + get(territory.segments, index).lengthFt, 0);
  return behindHead + train.headFt - train.lengthFt;
}

export function milepostAlong(
  territory: Territory,
  segment: Segment,
  heading: Heading,
  distanceFt: number,
): number {
  const from = get(territory.places, nearEnd(territory, segment, heading).place).milepost;
  const to = get(territory.places, farEnd(territory, segment, heading).place).milepost;
  return from + ((to - from) * distanceFt) / segment.lengthFt;
}

export const headMilepost = (territory: Territory, train: Train): number =>
  milepostAlong(territory, headSegment(territory, train), train.heading, train.headFt);

/** The part of one segment that a train covers, measured from the segment's lower milepost. */
export function spanOn(territory: Territory, train: Train, index: number): [number, number] | undefined {
  if (!train.path.includes(index)) return undefined;
  const { lengthFt } = get(territory.segments, index);
  const rear = index === train.path[0] ? tailFt(territory, train) : 0;
  const front = index === train.path.at(-1) ? train.headFt : lengthFt;
  return train.heading === territory.headings.increasing
    ? [rear, front]
    : [lengthFt - front, lengthFt - rear];
}

/** The crew changes ends. */
export function turnAround(territory: Territory, train: Train): void {
  train.headFt = get(territory.segments, get(train.path, 0)).lengthFt - tailFt(territory, train);
  train.path.reverse();
  train.heading = opposite(train.heading);
  Object.assign(train, { served: undefined, permit: undefined, flagged: undefined, crossed: undefined });
}

/** Why a train cannot be put on this track at all, whatever else is there. */
export function placementFault(
  territory: Territory,
  placement: Placement,
): [message: string, mend: string] | undefined {
  const track = get(territory.tracks, placement.track);
  const headings = Object.values(territory.headings);
  if (!headings.includes(placement.heading))
    return [`No train runs ${placement.heading} here.`, `Use ${headings.join(' or ')}.`];
  if (track.interlocked)
    return [
      `${track.id} lies between the signals of a control point.`,
      'Place the train on a track that faces a signal.',
    ];
  // The signals of a freight lead are what keeps such a train to its window.
  if (
    territory.acses &&
    placement.equipped === false &&
    (placement.class !== 'freight' || track.reserved !== 'freight')
  )
    return [
      'Only a freight may run here without ACSES, and only in its window.',
      'Place it as a freight on a track that is reserved for freight, or leave it equipped.',
    ];
  const section = Object.values(territory.sections).find(
    ({ heading, tracks, legs, fromEdge }) =>
      !fromEdge &&
      heading === placement.heading &&
      tracks.includes(track.id) &&
      !legs.at(-1)?.tracks.includes(track.id),
  );
  if (section && placement.from === undefined)
    return [
      `On ${track.id} it would face an automatic signal that has no traffic.`,
      'Place the train on a track that faces a controlled signal, or at an edge.',
    ];
  const roomFt = get(territory.segments, get(track.segments, 0)).lengthFt;
  const lengthFt = placement.lengthFt ?? territory.trains[placement.class].lengthFt;
  return lengthFt > roomFt
    ? [`${track.id} is ${roomFt} ft long, and the train is ${lengthFt} ft.`, 'Give it a smaller "lengthFt".']
    : undefined;
}

/** A train standing at the far end of a track, facing the next signal. */
export function standingTrain(territory: Territory, placement: Placement): Train {
  const index = get(get(territory.tracks, placement.track).segments, 0);
  const lengthFt = placement.lengthFt ?? territory.trains[placement.class].lengthFt;
  const headFt = Math.max(lengthFt, get(territory.segments, index).lengthFt - STAND_OFF_FT);
  const { train: id, class: trainClass, heading, maxMph, runningFactor, stops } = placement;
  return {
    id,
    class: trainClass,
    heading,
    lengthFt,
    status: 'running',
    path: [index],
    headFt,
    speedFps: 0,
    waitUntilMs: placement.notBeforeMs ?? 0,
    ...(placement.engineer === 'never-brakes' && { engineer: placement.engineer }),
    ...(maxMph !== undefined && { maxMph }),
    ...(runningFactor !== undefined && { runningFactor }),
    ...(stops && { stops }),
  };
}

export const topMph = (territory: Territory, train: Train): number =>
  Math.min(train.maxMph ?? Infinity, territory.trains[train.class].maxMph);

/** Moves a standing train back to the near end of its track, and sets it rolling. */
export function enterAtSpeed(territory: Territory, train: Train, mph: number): void {
  const roomFt = train.headFt - train.lengthFt;
  const brake = feetPerSecond(territory.trains[train.class].brakeMphPerS);
  train.headFt = train.lengthFt;
  // Half of the brake is left in hand, for a falling grade.
  train.speedFps = Math.min(
    feetPerSecond(Math.min(mph, topMph(territory, train))),
    Math.sqrt(brake * roomFt),
  );
}
