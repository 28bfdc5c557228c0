// The engineer's hand on throttle and brake, under the signals, the speed limits and the cab.
import { brakeOnGrade, feetPerSecond, type Territory } from '@highball/territory';
import { enforcedAt } from '@highball/vital';
import { neverBrakes, stopsToFlag } from './crew';
import { gradeAhead, limitsAlong, type Limit } from './limits';
import {
  APPROACH_FT,
  ARRIVED_FT,
  lookAhead,
  restrictionsInView,
  type Restriction,
  type View,
} from './lookout';
import { STAND_OFF_FT, topMph, type Train } from './train';
import type { Surroundings } from './way';

/** All that decides a train's speed. Distances are from where its head was when the engineer looked. */
export interface Outlook {
  view: View;
  limits: Restriction[];
  dtS: number;
  factor: number;
  /** The service brake on the worst grade in sight. */
  brake: number;
  /** What one step can add to the speed, and what each brake can take from it. */
  gainFps: number;
  serviceFps: number;
  emergencyFps: number;
  /** Where it must stand for a signal at Stop. */
  stopFt: number | undefined;
}

export function sightOf(territory: Territory, train: Train): number {
  const { maxMph, brakeMphPerS } = territory.trains[train.class];
  return feetPerSecond(maxMph) ** 2 / feetPerSecond(brakeMphPerS) + APPROACH_FT;
}

export function outlookOf(
  world: Surroundings,
  train: Train,
  posted: readonly Limit[],
  sightFt: number,
  dtS: number,
): Outlook {
  const { territory } = world;
  const figures = territory.trains[train.class];
  const view = lookAhead(world, train, sightFt);
  const limits = restrictionsInView(world, train, view, sightFt);
  for (const { fromFt, mph, key = '' } of posted) {
    const allowedMph = mph === 0 && train.flagged?.includes(key) ? figures.restrictedMph : mph;
    limits.push({
      distanceFt: fromFt - (allowedMph === 0 ? STAND_OFF_FT : 0),
      speedFps: feetPerSecond(allowedMph),
    });
  }
  // The same run on a slower clock: speeds go down by the factor, and acceleration by its square.
  const factor = Math.max(1, train.runningFactor ?? 1);
  return {
    view,
    limits,
    dtS,
    factor,
    brake: brakeFps(territory, train, figures.brakeMphPerS, sightFt),
    gainFps: (feetPerSecond(figures.accelerationMphPerS) * dtS) / factor ** 2,
    serviceFps: brakeFps(territory, train, figures.brakeMphPerS) * dtS,
    emergencyFps: brakeFps(territory, train, figures.emergencyBrakeMphPerS) * dtS,
    stopFt:
      view.stopSignalFt === undefined || train.willOverrun ? undefined : view.stopSignalFt - STAND_OFF_FT,
  };
}

/** The fastest from which, after this step at that speed, the service brake still meets a restriction. */
function allowedBy({ brake, dtS }: Outlook, distanceFt: number, speedFps: number): number {
  if (distanceFt < ARRIVED_FT) return speedFps;
  return Math.max(
    speedFps,
    Math.sqrt((brake * dtS) ** 2 + speedFps ** 2 + 2 * brake * distanceFt) - brake * dtS,
  );
}

function wantedFps(outlook: Outlook, goneFt: number): number {
  let wanted = Infinity;
  for (const { distanceFt, speedFps } of outlook.limits)
    if (speedFps < wanted) wanted = Math.min(wanted, allowedBy(outlook, distanceFt - goneFt, speedFps));
  return wanted / outlook.factor;
}

/** The speed for the next step, `goneFt` on from the look. */
export function speedUnder(
  outlook: Outlook,
  nowFps: number,
  goneFt: number,
  wanted = wantedFps(outlook, goneFt),
): number {
  const { gainFps, serviceFps, emergencyFps, stopFt } = outlook;
  const speedFps = Math.min(nowFps + gainFps, Math.max(0, nowFps - serviceFps, wanted));
  if (stopFt === undefined) return speedFps;
  // Only a signal at Stop is worth the emergency brake.
  return Math.min(speedFps, Math.max(nowFps - emergencyFps, allowedBy(outlook, stopFt - goneFt, 0)));
}

/** The speed for the next `dtS` seconds. Also starts a stop at a station, or to flag. */
export function chooseSpeed(world: Surroundings, train: Train, dtS: number): number {
  const { territory } = world;
  const sightFt = sightOf(territory, train);
  const posted = world.hasLimits ? limitsAlong(world, train, sightFt) : [];
  if (stopsToFlag(world, train, posted)) return 0;

  const outlook = outlookOf(world, train, posted, sightFt, dtS);
  const fastest = train.speedFps + outlook.gainFps;
  const slowest = Math.max(0, train.speedFps - outlook.serviceFps);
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
      feetPerSecond(topMph(territory, train)),
      unit?.supervision.enforcing ? enforced : Infinity,
    );
    return penalty ? slowest : Math.max(train.speedFps, powered);
  }

  const { station } = outlook.view;
  if (station && station.distanceFt < ARRIVED_FT) {
    const { name, dwellS } = station.landmark;
    const stop = train.stops?.find((each) => each.station === name);
    train.served = name;
    train.waitUntilMs = Math.max(world.nowMs + (stop?.dwellS ?? dwellS) * 1000, stop?.notBeforeMs ?? 0);
    return 0;
  }

  const wanted = penalty ? 0 : Math.min(enforced, wantedFps(outlook, 0));
  if (unit) train.braking = wanted <= slowest;
  return speedUnder(outlook, train.speedFps, 0, wanted);
}

/** A brake's rate on the grade under the train's head, or on the worst one over a distance ahead. */
export const brakeFps = (territory: Territory, train: Train, mphPerS: number, overFt = 0): number =>
  feetPerSecond(brakeOnGrade(mphPerS, gradeAhead(territory, train, overFt)));
