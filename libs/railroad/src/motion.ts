// Moves a train by one tick: past signals and trip stops, over switches, and off the rails.
import { farEnd, get, stopsCars, type Signal, type Territory } from '@highball/territory';
import { neverBrakes } from './crew';
import { brakeFps, chooseSpeed } from './engineer';
import { wayIsLined } from './lookout';
import { headSegment, spanOn, tailFt, type Train } from './train';
import { onwardFrom, signalAtEndOf, type Surroundings } from './way';

/** How long a crew takes to get going again after an emergency stop. */
const RECOVERY_MS = 120_000;

export function moveTrain(world: Surroundings, train: Train, dtS: number): void {
  if (train.status === 'derailed' || world.nowMs < train.waitUntilMs) return;
  if (!inEmergency(train)) {
    train.speedFps = chooseSpeed(world, train, dtS);
    roll(world, train, train.speedFps * dtS);
  } else if (train.speedFps > 0) {
    brakeHard(world, train, dtS);
  } else if (train.pastStop === 'dropped' && wayIsLined(world, train)) {
    train.status = 'running';
    train.pastStop = undefined;
    train.onSight = true;
  }
}

/** A freight whose engineer has missed the signal has no trip stop to tell them, and runs on. */
const inEmergency = (train: Train) => train.status === 'tripped' || train.pastStop === 'dropped';

const emergencyBrake = ({ territory }: Surroundings, train: Train) =>
  brakeFps(territory, train, territory.trains[train.class].emergencyBrakeMphPerS);

function brakeHard(world: Surroundings, train: Train, dtS: number): void {
  const brake = emergencyBrake(world, train);
  if (train.unit) train.braking = true;
  const before = train.speedFps;
  const coastS = Math.min(dtS, Math.max(0, dtS + ((train.brakesAtMs ?? -Infinity) - world.nowMs) / 1000));
  train.speedFps = Math.max(0, before - brake * (dtS - coastS));
  roll(world, train, before * coastS + (before ** 2 - train.speedFps ** 2) / (2 * brake));
  if (train.speedFps === 0) train.waitUntilMs = world.nowMs + RECOVERY_MS;
}

function roll(world: Surroundings, train: Train, distanceFt: number): void {
  const { territory } = world;
  train.headFt += distanceFt;
  if (train.odometerFt !== undefined) train.odometerFt += distanceFt;
  for (
    let segment = headSegment(territory, train);
    train.headFt > segment.lengthFt;
    segment = headSegment(territory, train)
  ) {
    const onward = onwardFrom(world, segment, train.heading);
    if (onward === 'edge') break;
    if ('hazard' in onward) {
      train.headFt = segment.lengthFt;
      derail(train, onward.hazard);
      break;
    }
    train.headFt -= segment.lengthFt;
    train.path.push(onward.segment);
    if (train.odometerFt !== undefined)
      (train.crossed ??= []).push({
        place: farEnd(territory, segment, train.heading).place,
        onto: headSegment(territory, train).track,
        atFt: train.odometerFt - train.headFt,
      });
    const signal = signalAtEndOf(world, segment, train);
    if (signal) passSignal(world, train, signal);
  }
  while (
    train.path.length > 0 &&
    tailFt(territory, train) >= get(territory.segments, get(train.path, 0)).lengthFt
  )
    train.path.shift();
  if (train.path.length === 0) train.status = 'gone';
}

function passSignal(world: Surroundings, train: Train, signal: Signal): void {
  const { permit } = train;
  const aspect = permit?.signal === signal.id ? 'restricting' : world.aspectOf(signal.id);
  if (permit?.signal === signal.id) {
    world.usePermit(signal.id, permit.number);
    [train.permit, train.permitUsed] = [undefined, permit.number];
  }
  train.onSight = aspect === 'restricting' || undefined;
  if (aspect === 'stop') passStop(world, train, signal);
  else if (!inEmergency(train)) train.pastStop = undefined;
}

function passStop(world: Surroundings, train: Train, signal: Signal): void {
  const unheld = neverBrakes(world, train) && !train.unit?.eAtc && !train.unit?.acses;
  train.pastStop = train.willOverrun === true || unheld ? 'overrun' : 'dropped';
  train.willOverrun = undefined;
  if (train.class !== 'passenger' || !stopsCars(signal)) return;
  const braking = train.status === 'tripped';
  train.status = 'tripped';
  if (!signal.tripStop) {
    const pastS = train.speedFps > 0 ? train.headFt / train.speedFps : 0;
    if (!braking) train.brakesAtMs = world.nowMs + (world.territory.timing.noCodeS - pastS) * 1000;
    return;
  }
  // The trip brake has acted since the signal, however far into this tick that was.
  train.speedFps = Math.sqrt(
    Math.max(0, train.speedFps ** 2 - 2 * emergencyBrake(world, train) * train.headFt),
  );
}

export function derail(train: Train, mishap: string): void {
  train.status = 'derailed';
  train.speedFps = 0;
  train.mishap ??= mishap;
}

/** True if any train is newly wrecked. */
export function wreckColliding(territory: Territory, trains: readonly Train[]): boolean {
  let wrecked = false;
  for (const train of trains) {
    const other =
      train.status === 'derailed'
        ? undefined
        : trains.find((candidate) => candidate !== train && touch(territory, train, candidate));
    if (other) derail(train, `collided with ${other.id}`);
    wrecked ||= other !== undefined;
  }
  return wrecked;
}

/** The places that lie between the segments under a train. */
export function placesUnder(
  territory: Territory,
  { path, heading }: Pick<Train, 'path' | 'heading'>,
): string[] {
  return path.slice(0, -1).map((index) => farEnd(territory, get(territory.segments, index), heading).place);
}

function touch(territory: Territory, train: Train, other: Train): boolean {
  // Only rails at a place that lies under both can cross.
  const mayCross = train.path.length > 1 && other.path.length > 1;
  const crossed = (mayCross ? placesUnder(territory, train) : []).flatMap(
    (id) => get(territory.places, id).crosses ?? [],
  );
  if (crossed.some((id) => placesUnder(territory, other).includes(id))) return true;
  return train.path.some((index) => {
    const theirs = spanOn(territory, other, index);
    const ours = theirs && spanOn(territory, train, index);
    return ours !== undefined && theirs !== undefined && ours[0] < theirs[1] && theirs[0] < ours[1];
  });
}
