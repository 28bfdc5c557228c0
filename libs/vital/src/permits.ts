// Permission to pass a signal at Stop. The field locks the way as it lies, and bars all that conflicts, as for a
// route. It cannot prove the track clear, which is why the train goes at restricted speed.
import type { Refusal } from '@highball/contracts';
import { deviceInTheWay, heldByMode, lockedBy, modeChangeInTheWay, newClaim, partiesTo } from './conflicts';
import { isUnderWay, isWanted } from './legs';
import { barredByMode, closedByMode, opposingTrain } from './plan-route';
import { noRoomFor } from './protections';
import { addLocksThatRulesNeed } from './rules';
import { handshakeLacking } from './signals';
import { must, type Course, type Site } from './site';
import type { Claim, Permit } from './state';
import { classOf } from './stored';
import { trafficInTheWay, wayOf } from './traffic';

export function planPermit(
  site: Site,
  others: readonly Claim[],
  { number, target, exit }: Permit,
): Claim | Refusal {
  const routes = Object.values(site.territory.routes).filter(
    (route) => route.plain && route.entrance === target && route.exit === exit,
  );
  const route = routes.find(({ switches }) => unlined(site, switches) === undefined) ?? routes[0];
  const course = route ?? site.blockBeyond(target);
  if (course?.exit !== exit) return { name: 'no-route', object: target };

  const leg = must(course.legs[0]);
  const shunted = leg.tracks.filter((track) => site.circuit(track) !== 'clear');
  const claim = newClaim(
    site,
    { type: 'permit', number, target, exit, route: route?.id, shunted },
    { tracks: [...leg.tracks], devices: { ...leg.flank, ...leg.switches } },
  );
  const clash = addLocksThatRulesNeed(site, others, claim);
  const own = routeAwaiting(site, others, course);
  const stored = own && classOf(own) ? own : undefined;
  // The entrance of a stored move must hear of the permit, or it could give the move up.
  const keepers = stored ? [stored.origin, ...stored.parties].filter((id) => id !== site.id) : [];
  claim.parties = [...new Set([...partiesTo(site, claim), ...keepers])].sort();
  const isForerunner = ({ purpose }: Claim) =>
    purpose.type === 'permit' && purpose.lifted && purpose.target === target && purpose.route === route?.id;
  const rest = others.filter((other) => other !== own && !isForerunner(other));
  const holder = rest.find((other) => other.tracks.some((track) => claim.tracks.includes(track)));
  const way = wayOf(site, claim);
  const object = unlined(site, { ...stored?.devices, ...claim.devices });
  return (
    site.unavailable(claim.parties) ??
    modeChangeInTheWay(site, others) ??
    barredByMode(site, target, exit) ??
    heldByMode(site, claim) ??
    closedByMode(site, { legs: course.legs, tracks: leg.tracks }) ??
    classUnknown(site, claim, stored) ??
    noRoomFor(site, { number, target }) ??
    (site.circuit(leg.approach) === 'clear' ? { name: 'no-train-there', object: leg.approach } : undefined) ??
    stillWanted(site, target) ??
    site.blocked([target, ...way]) ??
    site.open(way) ??
    (holder && lockedBy(site, holder, must(holder.tracks.find((track) => claim.tracks.includes(track))))) ??
    trafficInTheWay(site, rest, claim, course) ??
    leg.tracks.map((track) => opposingTrain(site, claim, { ...course, exit: track })).find(Boolean) ??
    clash ??
    (object === undefined ? undefined : { name: 'not-lined', object }) ??
    deviceInTheWay(site, others, claim) ??
    handshakeLacking(site, course.legs) ??
    claim
  );
}

export const unlined = (site: Site, positions: Claim['devices']): string | undefined =>
  Object.keys(positions).find((id) => site.proved(id) !== positions[id]);

/** The route, if there is one, whose signal will not clear for this train. One that a train has taken is that train's. */
function routeAwaiting(site: Site, claims: readonly Claim[], { entrance, exit }: Course): Claim | undefined {
  return claims.find(
    (claim) =>
      !claim.asking &&
      !claim.releasing &&
      site
        .routeOf(claim)
        ?.legs.some(
          (leg, index) =>
            leg.entrance === entrance &&
            leg.tracks.includes(exit) &&
            leg.tracks.every((track) => claim.tracks.includes(track)) &&
            !isUnderWay(site.leg(claim, index)),
        ),
  );
}

/** Where the classes share a zone, only a stored move says what the train is, and holds the rest of its locking. */
function classUnknown(site: Site, { tracks }: Claim, stored: Claim | undefined): Refusal | undefined {
  const object = tracks.find((track) => site.isInZone(track));
  const unknown = object !== undefined && site.mode?.traffic === 'shared' && !stored;
  return unknown ? { name: 'one-class-only', object } : undefined;
}

function stillWanted(site: Site, signal: string): Refusal | undefined {
  const wanted = site.state.legs.some((leg) => leg.entrance === signal && isWanted(leg));
  return wanted ? { name: 'signal-clear', object: signal } : undefined;
}
