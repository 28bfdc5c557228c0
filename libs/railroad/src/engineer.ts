// The engineer's hand on throttle and brake, under the signals, the speed limits and the cab.
import { brakeOnGrade, feetPerSecond, type Territory } from '@highball/territory';
import { enforcedAt } from '@highball/vital';
import { neverBrakes, stopsToFlag } from './crew';
import { gradeAhead, limitsAlong } from './limits';
import { APPROACH_FT, ARRIVED_FT, lookAhead, restrictionsInView, type Restriction } from './lookout';
import { STAND_OFF_FT, type Train } from './train';
import type { Surroundings } from './way';

/** The speed for the next `dtS` seconds. Also starts a stop at a station, or to flag. */
export function chooseSpeed(world: Surroundings, train: Train, dtS: number): number {
  const { territory } = world;
  const figures = territory.trains[train.class];
  const sightFt = feetPerSecond(figures.maxMph) ** 2 / feetPerSecond(figures.brakeMphPerS) + APPROACH_FT;
  const posted = world.hasLimits ? limitsAlong(world, train, sightFt) : [];
  if (stopsToFlag(world, train, posted)) return 0;

  // The same run on a slower clock: speeds go down by the factor, and rates by its square.
  const factor = Math.max(1, train.runningFactor ?? 1);
  const fastest = train.speedFps + (feetPerSecond(figures.accelerationMphPerS) * dtS) / factor ** 2;
  const slowest = Math.max(0, train.speedFps - brakeFps(territory, train, figures.brakeMphPerS) * dtS);
  const { unit } = train;
  const enforced = unit
    ? feetPerSecond(enforcedAt(unit.supervision, (train.odometerFt ?? 0) + fastest * dtS))
    : Infinity;
  const penalty = unit?.brake.penaltyToMph !== undefined;
  if (neverBrakes(world, train)) {
    if (unit) train.braking = false;
    // The throttle is wide open. A unit cuts the power at the speed that it enforces.
    const powered = Math.min(
      fastest,
      feetPerSecond(figures.maxMph),
      unit?.supervision.enforcing ? enforced : Infinity,
    );
    return penalty ? slowest : Math.max(train.speedFps, powered);
  }

  const brake = brakeFps(territory, train, figures.brakeMphPerS, sightFt);
  const allowedBy = ({ distanceFt, speedFps }: Restriction): number => {
    if (distanceFt < ARRIVED_FT) return speedFps;
    // The fastest from which, after this step at that speed, the service brake still meets the restriction.
    return Math.max(
      speedFps,
      Math.sqrt((brake * dtS) ** 2 + speedFps ** 2 + 2 * brake * distanceFt) - brake * dtS,
    );
  };
  const view = lookAhead(world, train, sightFt);
  const { stopSignalFt, station } = view;
  if (station && station.distanceFt < ARRIVED_FT) {
    const { name, dwellS } = station.landmark;
    const stop = train.stops?.find((each) => each.station === name);
    train.served = name;
    train.waitUntilMs = Math.max(world.nowMs + (stop?.dwellS ?? dwellS) * 1000, stop?.notBeforeMs ?? 0);
    return 0;
  }

  const limits = restrictionsInView(world, train, view, sightFt);
  for (const { fromFt, mph, key = '' } of posted) {
    const allowedMph = mph === 0 && train.flagged?.includes(key) ? figures.restrictedMph : mph;
    limits.push({
      distanceFt: fromFt - (allowedMph === 0 ? STAND_OFF_FT : 0),
      speedFps: feetPerSecond(allowedMph),
    });
  }
  const wanted = penalty ? 0 : Math.min(enforced, Math.min(...limits.map(allowedBy)) / factor);
  const speedFps = Math.min(fastest, Math.max(slowest, wanted));
  if (unit) train.braking = wanted <= slowest;
  if (stopSignalFt === undefined || train.willOverrun) return speedFps;
  // Only a signal at Stop is worth the emergency brake.
  const hardest = train.speedFps - brakeFps(territory, train, figures.emergencyBrakeMphPerS) * dtS;
  return Math.min(
    speedFps,
    Math.max(hardest, allowedBy({ distanceFt: stopSignalFt - STAND_OFF_FT, speedFps: 0 })),
  );
}

/** A brake's rate on the grade under the train's head, or on the worst one over a distance ahead. */
export const brakeFps = (territory: Territory, train: Train, mphPerS: number, overFt = 0): number =>
  feetPerSecond(brakeOnGrade(mphPerS, gradeAhead(territory, train, overFt)));
