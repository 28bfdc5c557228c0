export const FEET_PER_MILE = 5280;

export const feetPerSecond = (mph: number) => (mph * FEET_PER_MILE) / 3600;

export const stoppingDistanceFt = (mph: number, brakeMphPerS: number) =>
  feetPerSecond(mph) ** 2 / (2 * feetPerSecond(brakeMphPerS));
