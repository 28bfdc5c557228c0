import type { Leg, Route } from '@highball/territory';
import { must, TIMER, type Site } from './site';
import type { Claim, LegState } from './state';

/** A leg at this control point, with all that it belongs to. */
export interface LocalLeg {
  state: LegState;
  plan: Leg;
  claim: Claim;
  route: Route;
}

/** Keeps one record for each granted route that has a signal here, for as long as its claim lasts. */
export function localLegs(site: Site): LocalLeg[] {
  const legs: LocalLeg[] = [];
  for (const claim of site.claims()) {
    const route = claim.asking ? undefined : site.routeOf(claim);
    route?.legs.forEach((plan, index) => {
      if (plan.controlPoint !== site.id) return;
      const known = site.state.legs.find((leg) => leg.claim === claim.key && leg.index === index);
      legs.push({ state: known ?? newLeg(claim, plan, index), plan, claim, route });
    });
  }
  const kept = legs.map(({ state }) => state);
  for (const leg of site.state.legs) if (!kept.includes(leg)) site.stop(TIMER.timeLocking(leg));
  site.state.legs = kept;
  return legs;
}

/** The entrance is called at once; each signal beyond it takes the call from the one before. */
function newLeg(claim: Claim, { entrance }: Leg, index: number): LegState {
  const [call, signal] = index === 0 ? ([1, 'called'] as const) : ([0, 'stop'] as const);
  return {
    claim: claim.key,
    index,
    entrance,
    call,
    signal,
    approach: 'empty',
    seen: [],
    reached: 0,
    released: 0,
  };
}

export const isWanted = (leg: LegState): boolean => leg.signal === 'called' || leg.signal === 'clear';

export const exitOf = (leg: Leg): string => must(leg.tracks.at(-1));

/** The train is on the route for good: no false occupancy looks like this by itself. */
export const isUnderWay = (leg: LegState | undefined): boolean =>
  leg !== undefined && leg.reached > 0 && (leg.approach === 'left' || leg.released > 0);

export function runTime(site: Site, leg: LegState): void {
  site.start(TIMER.timeLocking(leg), site.territory.timing.timeLockingS);
}

/** For a signal that something other than the dispatcher puts to Stop. */
export function knockDown(site: Site, leg: LegState): void {
  if (leg.signal === 'clear') runTime(site, leg);
  leg.signal = 'held';
}
