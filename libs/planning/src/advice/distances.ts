// How far a dispatcher must look, after Appendix C of the FRA's Richmond to Charlotte operations analysis.

/** The report's "about 3 minutes" between a freight clearing the main and a passenger train reaching the switch. */
export const MEET_ALLOWANCE_S = 180;
/** The report's time for a train to clear an interlocking, and the time lost in crossing over at one. */
export const OVERTAKE_ALLOWANCES = { clearS: 180, divertS: 90 };

const milesIn = (seconds: number, mph: number) => (seconds * mph) / 3600;

export interface MeetFigures {
  /** From the freight to the switch of the next siding. */
  toSidingMiles: number;
  /** Until its tail is in that siding. */
  clearS: number;
  /** The passenger trains' average speeds. */
  opposingMph: number;
  followingMph: number;
  allowanceS?: number;
}

/** A passenger train nearer to the freight than this would be delayed if the freight ran on to the next siding. */
export function meetDistances(figures: MeetFigures): { opposingMiles: number; followingMiles: number } {
  const neededS = figures.clearS + (figures.allowanceS ?? MEET_ALLOWANCE_S);
  return {
    opposingMiles: milesIn(neededS, figures.opposingMph) + figures.toSidingMiles,
    followingMiles: Math.max(0, milesIn(neededS, figures.followingMph) - figures.toSidingMiles),
  };
}

export interface OvertakeFigures {
  passengerMph: number;
  freightMph: number;
  clearS?: number;
  divertS?: number;
  /** How far ahead the crossovers lie. Without them, there is one just where it is needed. */
  crossoverMiles?: readonly number[];
}

export interface Overtake {
  /** Run on the other track. */
  passMiles: number;
  passS: number;
  /** The other track must be clear of an opposing train of each class for this far. */
  clearMiles: { passenger: number; freight: number };
}

/** Undefined if the passenger train cannot get ahead by any of the crossovers. */
export function overtakeDistances(figures: OvertakeFigures): Overtake | undefined {
  const { passengerMph, freightMph, crossoverMiles } = figures;
  const { clearS = OVERTAKE_ALLOWANCES.clearS, divertS = OVERTAKE_ALLOWANCES.divertS } = figures;
  if (passengerMph <= freightMph) return undefined;
  const leastMiles = (2 * (clearS + divertS)) / (3600 / freightMph - 3600 / passengerMph);
  const passMiles = Math.min(...(crossoverMiles ?? [leastMiles]).filter((miles) => miles >= leastMiles));
  if (passMiles === Infinity) return undefined;
  const passS = 2 * (clearS + divertS) + (passMiles / passengerMph) * 3600;
  const clearOf = (mph: number) => passMiles + milesIn(passS, mph);
  return { passMiles, passS, clearMiles: { passenger: clearOf(passengerMph), freight: clearOf(freightMph) } };
}
