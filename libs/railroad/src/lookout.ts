// What an engineer sees ahead: signals, stations, other trains, and a freight abreast.
import {
  FEET_PER_MILE,
  feetPerSecond,
  get,
  type Landmark,
  type Segment,
  type Territory,
} from '@highball/territory';
import {
  headMilepost,
  milepostAlong,
  spanOn,
  STAND_OFF_FT,
  tailFt,
  topMph,
  tracksUnder,
  type Train,
} from './train';
import { signalAtEndOf, wayAhead, type Surroundings } from './way';

/** The approach speed is reached this far before a signal at Stop. */
export const APPROACH_FT = 1000;
export const ARRIVED_FT = 0.5;

/** From `distanceFt` ahead, no faster than `speedFps`. */
export interface Restriction {
  distanceFt: number;
  speedFps: number;
}

export function restrictionsInView(
  world: Surroundings,
  train: Train,
  { stopSignalFt, callOnFt, station }: View,
  sightFt: number,
): Restriction[] {
  const figures = world.territory.trains[train.class];
  // Only a move on sight makes the engineer look for a train. Otherwise it is the signals that must keep them apart.
  const looking = train.onSight === true || train.unit?.display.restricted === true || callOnFt !== undefined;
  const trainAheadFt = looking ? trainAhead(world, train, sightFt) : undefined;
  const limits = [
    {
      distanceFt: 0,
      speedFps: feetPerSecond(train.onSight ? figures.restrictedMph : topMph(world.territory, train)),
    },
    ...freightsAbreast(world, train),
  ];
  if (callOnFt !== undefined)
    limits.push({ distanceFt: callOnFt, speedFps: feetPerSecond(figures.restrictedMph) });
  if (trainAheadFt !== undefined) limits.push({ distanceFt: trainAheadFt - STAND_OFF_FT, speedFps: 0 });
  if (station) limits.push({ distanceFt: station.distanceFt, speedFps: 0 });
  if (stopSignalFt !== undefined)
    limits.push({ distanceFt: stopSignalFt - APPROACH_FT, speedFps: feetPerSecond(figures.approachMph) });
  return limits;
}

export interface View {
  stopSignalFt?: number;
  callOnFt?: number;
  station?: { landmark: Landmark; distanceFt: number };
}

export function lookAhead(world: Surroundings, train: Train, sightFt: number): View {
  const view: View = {};
  for (const { segment, endFt } of wayAhead(world, train)) {
    view.station ??= stationOn(world, train, segment, endFt);
    const signal = signalAtEndOf(world, segment, train);
    const aspect = signal && (train.permit?.signal === signal.id ? 'restricting' : world.aspectOf(signal.id));
    if (aspect === 'restricting') view.callOnFt ??= endFt;
    if (aspect === 'stop') return { ...view, stopSignalFt: endFt };
    if (endFt > sightFt) break;
  }
  return view;
}

function trainAhead(world: Surroundings, train: Train, sightFt: number): number | undefined {
  for (const { segment, endFt } of wayAhead(world, train)) {
    const distanceFt = trainOn(world, train, segment, endFt);
    if (distanceFt !== undefined || endFt > sightFt) return distanceFt;
  }
  return undefined;
}

/** How far it is to the nearest train ahead on one segment. */
function trainOn(
  { territory, trains }: Surroundings,
  train: Train,
  segment: Segment,
  endFt: number,
): number | undefined {
  const rising = train.heading === territory.headings.increasing;
  const distances = trains.flatMap((other) => {
    const span = other === train ? undefined : spanOn(territory, other, territory.segments.indexOf(segment));
    const distanceFt = span && endFt - (rising ? segment.lengthFt - span[0] : span[1]);
    // Toward a train that may be coming the other way, each has half the distance.
    return distanceFt === undefined ? [] : [other.heading === train.heading ? distanceFt : distanceFt / 2];
  });
  return distances.filter((distanceFt) => distanceFt >= 0).sort((a, b) => a - b)[0];
}

/** A passenger train stops with its middle at the station's milepost. */
function stationOn(
  { territory }: Surroundings,
  train: Train,
  segment: Segment,
  endFt: number,
): View['station'] {
  const { stops } = train;
  if (!stops && train.class !== 'passenger') return undefined;
  for (const landmark of territory.landmarks) {
    if (
      landmark.kind !== 'station' ||
      landmark.name === train.served ||
      !landmark.tracks.includes(segment.track) ||
      stops?.every(({ station }) => station !== landmark.name)
    )
      continue;
    const endMilepost = milepostAlong(territory, segment, train.heading, segment.lengthFt);
    const distanceFt = endFt - Math.abs(endMilepost - landmark.milepost) * FEET_PER_MILE + train.lengthFt / 2;
    if (distanceFt > -ARRIVED_FT) return { landmark, distanceFt };
  }
  return undefined;
}

export const inAZone = (territory: Territory, train: Train): boolean =>
  tracksUnder(territory, train).some((id) => get(territory.tracks, id).zone !== undefined);

function freightsAbreast({ territory, trains }: Surroundings, train: Train): Restriction[] {
  if (train.class !== 'passenger' || territory.commingled) return [];
  const sign = train.heading === territory.headings.increasing ? 1 : -1;
  const headOf = (which: Train) => headMilepost(territory, which);
  return trains.flatMap((other) => {
    if (other.class !== 'freight' || !inAZone(territory, other)) return [];
    const tail = milepostAlong(
      territory,
      get(territory.segments, get(other.path, 0)),
      other.heading,
      tailFt(territory, other),
    );
    const endsFt = [headOf(other), tail].map((milepost) => (milepost - headOf(train)) * sign * FEET_PER_MILE);
    if (Math.max(...endsFt) < -train.lengthFt) return [];
    return [
      { distanceFt: Math.min(...endsFt), speedFps: feetPerSecond(territory.trains.passenger.restrictedMph) },
    ];
  });
}

/** After an emergency stop the crew goes on, by sight, only if it finds the way to the next signal lined. */
export function wayIsLined(world: Surroundings, train: Train): boolean {
  for (const { segment, onward } of wayAhead(world, train)) {
    if (onward === 'edge' || signalAtEndOf(world, segment, train)) return true;
  }
  return false;
}
