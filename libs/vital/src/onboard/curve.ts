// Braking curves: how fast a train may be going, this far short of a lower speed.

/** A stop is aimed this far short of its signal, joint or crossing. */
export const STOP_SHORT_FT = 25;
/** A train that stands within this distance of a place where it must stop has arrived there, and is held. */
export const STANDING_AT_FT = 100;

const FPS_PER_MPH = 5280 / 3600;
/** What gravity adds to the brake on a rise of 1%. */
const MPH_PER_S_PER_PERCENT = 0.32174 / FPS_PER_MPH;
/** Toward a stop the curve never quite reaches zero, so it ends here. */
const CRAWL_MPH = 1;

export interface Braking {
  brakeMphPerS: number;
  safetyFactor: number;
  reactionS: number;
}

/** From `atFt` on the odometer, no faster than `mph`. A descent on the way there is negative. */
export interface Target {
  atFt: number;
  mph: number;
  gradePercent: number;
}

/** Solves distance = speed x reaction + safety factor x braking distance, for the speed. */
export function mphOnCurve(
  braking: Braking,
  target: Target,
  odometerFt: number,
  reactionS = braking.reactionS,
): number {
  const distanceFt = target.atFt - odometerFt - (target.mph === 0 ? STOP_SHORT_FT : 0);
  if (distanceFt <= 0) return target.mph;
  const brake = (braking.brakeMphPerS + target.gradePercent * MPH_PER_S_PER_PERCENT) / braking.safetyFactor;
  const lead = brake * reactionS;
  const mph = Math.sqrt(lead ** 2 + target.mph ** 2 + (2 * brake * distanceFt) / FPS_PER_MPH) - lead;
  return mph < CRAWL_MPH ? target.mph : Math.max(target.mph, mph);
}
