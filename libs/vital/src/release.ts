// How a route gives up its locks. Only the control point of its entrance does this, and never in silence.
import type { Refusal } from '@highball/contracts';
import type { Route } from '@highball/territory';
import { exitOf, isUnderWay, isWanted } from './legs';
import { must, TIMER, type Site } from './site';
import type { Claim, LegReport } from './state';
import { classOf, moveOf } from './stored';

export function releaseRoutes(site: Site): void {
  const ended = site.state.claims.filter((claim) => {
    const route = site.routeOf(claim);
    if (!route || claim.asking) return false;
    if (claim.releasing && releaseHindrance(site, claim)) callOffRelease(site, claim);
    if (site.partyUnavailable(claim)) return false;

    const legs = site.legsOf(claim);
    if (claim.releasing)
      return (
        !site.running(TIMER.release(claim)) &&
        legs.every((leg) => leg && !isWanted(leg) && !leg.timing) &&
        !hasPermit(site, claim)
      );
    if (claim.tracks.length === route.tracks.length && isGivenUp(legs)) return !hasPermit(site, claim);
    freeBehindTrain(site, claim, route, legs);
    // The claim that the train came from must get to see that it left, whatever the links did meanwhile.
    const handedOver = !site.claims().some(({ key }) => key === claim.follows);
    return claim.tracks.length === 0 && Object.keys(claim.devices).length === 0 && handedOver;
  });
  site.state.claims = site.state.claims.filter((claim) => !ended.includes(claim));
}

/** A train that is permitted past a signal of its stored move must stay stored, though that signal is at Stop. */
const hasPermit = (site: Site, claim: Claim): boolean =>
  classOf(claim) !== undefined &&
  site
    .claims()
    .some(
      ({ purpose }) =>
        purpose.type === 'permit' &&
        site.routeOf(claim)?.legs.some(({ entrance }) => entrance === purpose.target),
    );

/** No train entered, every signal has taken the last call and is at Stop, and its time has run. */
function isGivenUp(legs: (LegReport | undefined)[]): boolean {
  const call = legs[0]?.call ?? Infinity;
  return legs.every((leg) => leg?.signal === 'stop' && leg.call >= call && leg.reached === 0 && !leg.timing);
}

function freeBehindTrain(site: Site, claim: Claim, route: Route, legs: (LegReport | undefined)[]): void {
  const isBehind = (track: string): boolean => {
    const index = route.legs.findIndex((leg) => leg.tracks.includes(track));
    const [plan, leg] = [must(route.legs[index]), legs[index]];
    if (!leg) return false;
    if (track !== exitOf(plan))
      return plan.tracks.indexOf(track) < leg.released && site.circuit(track) === 'clear';
    if (index + 1 < legs.length) return isUnderWay(legs[index + 1]) && site.circuit(track) === 'clear';
    return leg.reached === plan.tracks.length && !staysStored(site, claim, track);
  };
  const firstHeld = claim.tracks.findIndex((track) => !isBehind(track));
  claim.tracks = firstHeld < 0 ? [] : claim.tracks.slice(firstHeld);

  const arrived = claim.tracks.every((track) => track === route.exit);
  const order = moveOf(site, claim)?.closeInOrder ?? [];
  const stillHeld = (device: string): boolean => {
    const closesAfter = order[order.indexOf(device) - 1];
    return (
      (!arrived && claim.heldToEnd.includes(device)) ||
      route.legs.some((leg) => claim.tracks.includes(leg.freedBy[device] ?? '')) ||
      (closesAfter !== undefined && (closesAfter in claim.devices || site.proved(closesAfter) !== 'normal'))
    );
  };
  claim.devices = Object.fromEntries(Object.entries(claim.devices).filter(([device]) => stillHeld(device)));
}

/** A train inside the zone stays stored until its next move is seen to take it, even if its circuit clears. */
function staysStored(site: Site, claim: Claim, exit: string): boolean {
  if (!classOf(claim) || !site.isInZone(exit)) return false;
  const taken = site.claims().some((next) => next.follows === claim.key && isUnderWay(site.leg(next, 0)));
  return !taken || site.circuit(exit) !== 'clear';
}

/**
 * A timed release is for a train that is not there. A circuit of the route may still show occupied, as a
 * failed one does, provided that the field's own record rules out a train that has yet to run over the rest.
 */
export function releaseHindrance(site: Site, claim: Claim): Refusal | undefined {
  // A stored train that has cleared into a spur can come out again for as long as the switch is unlocked.
  const unavailable = site.partyUnavailable(claim) ?? (classOf(claim) && site.open(claim.tracks));
  const occupied = site.notClear(claim.tracks.filter((id) => !must(site.territory.tracks[id]).edge));
  if (unavailable ?? !occupied) return unavailable;

  const { legs: plans, exit } = must(site.routeOf(claim));
  const legs = site.legsOf(claim);
  const noneCame = legs.every(
    (leg) =>
      leg &&
      (leg.reached === 0 ? leg.approach !== 'vacated' : leg.approach === 'empty' && leg.seen.length === 1),
  );
  const last = legs.at(-1);
  const gotThrough =
    last?.approach === 'left' &&
    last.reached === plans.at(-1)?.tracks.length &&
    site.circuit(exit) === 'clear';
  const staysInZone = classOf(claim) !== undefined && site.isInZone(exit);
  if (noneCame || (gotThrough && !staysInZone)) return undefined;
  return staysInZone && occupied.object === exit
    ? occupied
    : { name: 'train-on-route', object: occupied.object };
}

export function callOffRelease(site: Site, claim: Claim): void {
  claim.releasing = undefined;
  site.stop(TIMER.release(claim));
}
