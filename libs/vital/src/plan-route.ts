// Works out the whole of a route's claim, or why there can be none, before anything is locked.
import type { Control, Refusal } from '@highball/contracts';
import type { Move, Route } from '@highball/territory';
import {
  deviceInTheWay,
  heldByMode,
  isRefusal,
  lockedBy,
  modeChangeInTheWay,
  newClaim,
  partiesTo,
  trackInTheWay,
} from './conflicts';
import { addLocksThatRulesNeed } from './rules';
import { handshakeLacking } from './signals';
import { must, type Course, type Site } from './site';
import type { Claim } from './state';
import { classOf, hasArrived, leadsFrom, locate, storedOn, storedRefusal } from './stored';
import { sectionsOn, trafficInTheWay, wayOf } from './traffic';

export type RouteControl = Extract<Control, { entrance: string; exit: string }>;

export function planRoute(
  site: Site,
  others: readonly Claim[],
  { type, entrance, exit }: RouteControl,
): Claim | Refusal {
  const barred =
    site.unavailable([]) ?? modeChangeInTheWay(site, others) ?? barredByMode(site, entrance, exit);
  if (barred) return barred;

  // Only a mode with one class vouches for the class of the train that is there.
  if (type === 'call-on' && site.mode?.traffic === 'shared') return { name: 'one-class-only', object: exit };

  const routes = routesFrom(site, entrance).filter((route) => route.exit === exit);
  if (routes.length === 0) {
    const inAnotherMode = Object.values(site.territory.routes).some(
      (route) => route.exit === exit && route.legs.some((leg) => leg.entrance === entrance),
    );
    return { name: inAnotherMode ? 'not-in-mode' : 'no-route', object: entrance };
  }
  const move = site.mode?.moves.find(
    (candidate) => candidate.entrance === entrance && candidate.exit === exit,
  );
  const plans = routes.map((route) => planOver(site, others, route, move, type === 'call-on'));
  // Of several refusals, that of the way on which a train is stored is the least news to the dispatcher.
  const ownTracks = (route: Route) =>
    route.tracks.filter((id) => !routes.every(({ tracks }) => tracks.includes(id)));
  const telling = plans[routes.findIndex((route) => !ownTracks(route).some((id) => storedOn(others, id)))];
  return plans.find((plan) => !isRefusal(plan)) ?? telling ?? must(plans[0]);
}

/** The routes that the present mode offers at a signal, best first. */
export function routesFrom(site: Site, entrance: string): Route[] {
  const { mode, territory } = site;
  if (mode?.traffic !== 'shared') {
    return Object.values(territory.routes).filter((route) => route.entrance === entrance && route.plain);
  }
  return mode.moves
    .filter((move) => move.entrance === entrance)
    .flatMap((move) => move.routes.map((id) => must(territory.routes[id])));
}

export function barredByMode({ mode }: Site, entrance: string, exit: string): Refusal | undefined {
  if (mode?.atStop.includes(entrance)) return { name: 'held-by-mode', object: entrance };
  return mode?.noExit.includes(exit) ? { name: 'not-in-mode', object: exit } : undefined;
}

/** Nothing would stop the train on its way through automatic blocks to a track that the mode closes. */
export function closedByMode(site: Site, route: Pick<Route, 'legs' | 'tracks'>): Refusal | undefined {
  const object = sectionsOn(site, route.legs)
    .flatMap(({ tracks }) => tracks)
    .find((track) => !route.tracks.includes(track) && site.mode?.noExit.includes(track));
  return object === undefined ? undefined : { name: 'not-in-mode', object };
}

function planOver(
  site: Site,
  others: readonly Claim[],
  route: Route,
  move: Move | undefined,
  callOn: boolean,
): Claim | Refusal {
  const claim = newClaim(
    site,
    { type: 'route', route: route.id, class: move?.class, callOn: callOn || undefined },
    { tracks: [...route.tracks], devices: { ...route.flank, ...route.switches } },
  );
  const clash = addLocksThatRulesNeed(site, others, claim);
  claim.parties = partiesTo(site, claim);
  return (
    site.unavailable(claim.parties) ??
    heldByMode(site, claim) ??
    closedByMode(site, route) ??
    site.blocked(route.legs.map((leg) => leg.entrance)) ??
    (move && unmetNeed(site, others, route, move)) ??
    site.open([...wayOf(site, claim), ...(move ? [must(route.legs[0]).approach] : [])]) ??
    trackInTheWay(site, others, claim) ??
    site.blocked(wayOf(site, claim)) ??
    trafficInTheWay(site, others, claim, route) ??
    (callOn ? opposingTrain(site, claim, route) : undefined) ??
    site.notClear(move?.clear ?? []) ??
    clash ??
    deviceInTheWay(site, others, claim) ??
    (move && rivalMove(site, others, route, move)) ??
    handshakeLacking(site, route.legs) ??
    claim
  );
}

/** A call-on follows a train. It never goes to meet one that is still running toward it. */
export function opposingTrain(site: Site, claim: Claim, { exit, heading }: Course): Refusal | undefined {
  const { state, territory } = site;
  const sentAgainst = [state, ...claim.parties.map((id) => state.heard[id])].some((sender) =>
    sender?.sentInto.some((sent) => sent.track === exit && sent.heading !== heading),
  );
  const signalledIn =
    Object.values(territory.sections).some(({ fromEdge, tracks }) => fromEdge && tracks[0] === exit) &&
    site.circuit(exit) !== 'clear' &&
    !site.hasSentInto(exit);
  return sentAgainst || signalledIn ? { name: 'opposing-train', object: exit } : undefined;
}

/**
 * A signal gives its move's class to whatever passes it. So none is left set for a train that goes out by the
 * other end, and no train is sent up to one that is set for the other class.
 */
function rivalMove(site: Site, others: readonly Claim[], route: Route, move: Move): Refusal | undefined {
  const { approach } = must(route.legs[0]);
  const otherWayOut = others.find((other) => leadsFrom(site, other, approach));
  if (otherWayOut && storedOn(others, approach)) return lockedBy(site, otherWayOut, approach);
  const onward = others.find((other) => leadsFrom(site, other, route.exit) && classOf(other) !== move.class);
  return onward && lockedBy(site, onward, route.exit);
}

function unmetNeed(site: Site, others: readonly Claim[], route: Route, move: Move): Refusal | undefined {
  const { approach } = must(route.legs[0]);
  const outside = !site.isInZone(approach);
  const waiting = outside ? undefined : storedOn(others, approach);
  if (waiting && site.routeOf(waiting)?.heading !== route.heading && !move.turnsBack)
    return { name: 'no-reversing', object: approach };
  if (waiting && classOf(waiting) !== move.class) return storedRefusal(must(classOf(waiting)), approach);

  const opposing = move.unlessStored && locate(site, others, move.unlessStored);
  if (move.unlessStored && opposing !== undefined) return storedRefusal(move.unlessStored.class, opposing);

  if (move.trainWaiting) {
    // Inside the zone an occupancy is not enough: it could be a train of the other class.
    const known = outside || (waiting && hasArrived(site, waiting));
    if (!known || site.circuit(approach) === 'clear') return { name: 'no-freight-there', object: approach };
  }
  return undefined;
}
