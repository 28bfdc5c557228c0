// The equations of Lin and Barkan, "Shared Rail Corridor Adjacent Track Accident Risk Analysis, Part 2" (NURail,
// 2020), by their numbers there. docs/risk.md says how we read the unclear ones.
import { get } from '@highball/territory';
import betaCdf from '@stdlib/stats-base-dists-beta-cdf';
import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import type { Encounter, Traffic } from './model';

const DISPLACEMENT = { shape: 1.2, scaleFt: 33 };
const FIRST_DERAILED = { alpha: 0.6793, beta: 0.8999 };

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Equation 1, for each train-mile. */
export function derailmentRate(traffic: Traffic[]): number {
  const trains = sum(traffic.map(({ trainsPerDay }) => trainsPerDay));
  if (trains === 0) return 0;
  return sum(traffic.map((each) => each.derailmentsPerTrainMile * each.trainsPerDay)) / trains;
}

/** Equations 2 and 3. The library takes a rate where the report gives a scale. */
export const displacementBeyond = (feet: number): number =>
  1 - gammaCdf(feet, DISPLACEMENT.shape, 1 / DISPLACEMENT.scaleFt);

/** Equation 4. Where there is no barrier, it always fails. */
export const intrusionProbability = (centersFt: number, barrierFailure = 1): number =>
  barrierFailure * displacementBeyond(centersFt);

/** The divisor of equation 5. A train cannot stop unless it is positive. */
export const retardationMphPerS = (brakeMphPerS: number, curveDegrees: number, gradePercent: number) =>
  brakeMphPerS + 0.008 * curveDegrees + 0.2 * gradePercent;

/** Equation 5. */
export const brakingDistanceFt = (mph: number, brakeMphPerS: number, curveDegrees = 0, gradePercent = 0) =>
  (0.7333 * mph ** 2) / retardationMphPerS(brakeMphPerS, curveDegrees, gradePercent);

const cumulatives = new Map<number, number[]>();

/** Equation 6, summed over the first `count` cars. */
export function firstDerailedWithin(count: number, cars: number): number {
  const cumulative =
    cumulatives.get(cars) ??
    Array.from({ length: cars + 1 }, (_, n) => betaCdf(n / cars, FIRST_DERAILED.alpha, FIRST_DERAILED.beta));
  cumulatives.set(cars, cumulative);
  return get(cumulative, count);
}

/** The two trains of a meet or a pass: the one that derails has the cars. */
export type Trains = Pick<Encounter, 'kind' | 'cars' | 'carLengthFt' | 'adjacentLengthFt'> & {
  brakingFt: number;
};

export const collisionZoneFt = ({ brakingFt, adjacentLengthFt, cars, carLengthFt }: Trains) =>
  brakingFt + adjacentLengthFt + cars * carLengthFt;

/**
 * Equations 7 to 9. `gapFt` runs from the adjacent train's head to the end of the derailing train that it comes to
 * first, which in a pass is the rear, and is negative once it is past that end.
 */
export function collisionProbability(trains: Trains, gapFt: number): number {
  const { kind, cars, carLengthFt, adjacentLengthFt, brakingFt } = trains;
  if (gapFt >= brakingFt) return 0;
  const within = (count: number) => Math.min(cars, Math.max(0, count));
  const reached = within(Math.floor((brakingFt - gapFt) / carLengthFt) + 1);
  const passed = within(Math.floor((-gapFt - adjacentLengthFt) / carLengthFt));
  return kind === 'meet'
    ? firstDerailedWithin(reached, cars) - firstDerailedWithin(passed, cars)
    : firstDerailedWithin(cars - passed, cars) - firstDerailedWithin(cars - reached, cars);
}

/** The mean over the collision zone. It is exact, since the probability changes only at the end of a car. */
export function meanCollisionProbability(trains: Trains): number {
  const { cars, carLengthFt, adjacentLengthFt, brakingFt } = trains;
  const steps = [brakingFt, -adjacentLengthFt]
    .flatMap((start) => Array.from({ length: cars + 1 }, (_, n) => start - n * carLengthFt))
    .sort((one, other) => one - other);
  const areas = steps.slice(1).map((high, index) => {
    const low = get(steps, index);
    return (high - low) * collisionProbability(trains, (low + high) / 2);
  });
  return sum(areas) / collisionZoneFt(trains);
}

/** Equation 10, which would pass 1 where trains follow very closely. */
export const presenceProbability = (trains: Trains, spacingFt: number): number =>
  Math.min(1, (collisionZoneFt(trains) / spacingFt) * meanCollisionProbability(trains));

/** Equation 12. */
export const brakeFailureProbability = (equipment: number, human: number): number =>
  1 - (1 - equipment) * (1 - human);

/** Equation 13, and with sound brakes equation 11. A count of 1.25 is one event, and a second for one train in four. */
export function anyPresence(events: { count: number; presence: number }[], brakeFailure = 0): number {
  const escapes = events.map(({ count, presence }) => {
    const escape = (1 - presence) * (1 - brakeFailure);
    return escape ** Math.floor(count) * (1 - (count % 1) * (1 - escape));
  });
  return 1 - escapes.reduce((all, each) => all * each, 1);
}
