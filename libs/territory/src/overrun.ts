import type { Signal, Territory } from './model';
import { feetPerSecond, stoppingDistanceFt } from './units';

export const stopsCars = ({ tripStop, noCode }: Signal): boolean => tripStop || noCode;

/** How far past a signal at Stop a passenger car gets from this speed. Infinity if nothing stops it. */
export function overrunFt({ trains, timing }: Territory, signal: Signal, mph: number): number {
  if (!stopsCars(signal)) return Infinity;
  const coastingFt = signal.tripStop ? 0 : feetPerSecond(mph) * timing.noCodeS;
  return coastingFt + stoppingDistanceFt(mph, trains.passenger.emergencyBrakeMphPerS);
}
