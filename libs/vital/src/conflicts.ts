// Whether a claim can stand beside the others. Each check gives the first thing in the way.
import type { Position, Refusal } from '@highball/contracts';
import { rulesInForce } from './rules';
import { must, type Site } from './site';
import type { Claim } from './state';
import { classOf, storedRefusal } from './stored';
import { wayOf } from './traffic';

/** Says that `object` is locked, and by which route. */
export function lockedBy(site: Site, claim: Claim, object: string): Refusal {
  const first = site.leg(claim, 0);
  const runningTime =
    claim.purpose.type === 'permit'
      ? claim.purpose.lifted && !claim.purpose.spent
      : first?.signal === 'stop' && first.timing && first.reached === 0;
  return { name: runningTime ? 'time-running' : 'route-locked', object, by: site.courseOf(claim)?.entrance };
}

export function modeChangeInTheWay(site: Site, others: readonly Claim[]): Refusal | undefined {
  const asked = others.some(
    ({ purpose, parties, origin }) => purpose.type === 'mode' && [origin, ...parties].includes(site.id),
  );
  return site.zone && (asked || site.changing) ? { name: 'mode-changing', object: site.zone.id } : undefined;
}

export const isCallOn = ({ purpose }: Claim): boolean => purpose.type === 'route' && purpose.callOn === true;

/** Of a route's tracks, those that must be clear: all, but for the exit of a call-on. */
export const toBeClear = (claim: Claim, tracks: readonly string[]) =>
  isCallOn(claim) ? tracks.slice(0, -1) : tracks;

/** A track has one route at a time. Between control points, that is the traffic locking. */
export function trackInTheWay(site: Site, others: readonly Claim[], claim: Claim): Refusal | undefined {
  const { tracks } = claim;
  const refusal = site.blocked(tracks) ?? site.intruded(tracks) ?? site.notClear(toBeClear(claim, tracks));
  if (refusal) return refusal;
  for (const track of tracks) {
    const holder = others.find((other) => other.tracks.includes(track));
    const storedThere = holder?.tracks.length === 1 && classOf(holder);
    if (holder) return storedThere ? storedRefusal(storedThere, track) : lockedBy(site, holder, track);
  }
  return undefined;
}

/** A claim that holds this device the other way. */
export function holderAgainst(
  claims: readonly Claim[],
  device: string,
  position: Position,
): Claim | undefined {
  return claims.find((claim) => (claim.devices[device] ?? position) !== position);
}

/** Detector locking, and the dispatcher's block. */
export function cannotMove(site: Site, device: string): Refusal | undefined {
  return site.blocked([device]) ?? site.notClear(must(site.territory.devices[device]).tracks);
}

export function heldByMode(site: Site, { devices }: Claim): Refusal | undefined {
  const holds = site.mode?.holds ?? {};
  const object = Object.keys(devices).find((id) => (holds[id] ?? devices[id]) !== devices[id]);
  return object === undefined ? undefined : { name: 'held-by-mode', object };
}

export function deviceInTheWay(site: Site, others: readonly Claim[], claim: Claim): Refusal | undefined {
  const rules = rulesInForce(site, [...others, claim]);
  for (const [device, position] of Object.entries(claim.devices)) {
    const holder = holderAgainst(others, device, position);
    if (holder) return lockedBy(site, holder, device);
    if (site.proved(device) === position) continue;
    const opening = rules.filter((rule) => rule.reverse === device && position === 'reverse');
    const refusal =
      cannotMove(site, device) ?? site.notClear(opening.flatMap((rule) => rule.opensOnlyWithClear));
    if (refusal) return refusal;
  }
  return undefined;
}

/** The control points that own or sense anything in a claim. Everyone in the zone keeps a stored train. */
export function partiesTo(site: Site, claim: Claim): string[] {
  const involved = new Set([
    ...(classOf(claim) === undefined ? [] : (site.zone?.controlPoints ?? [])),
    ...site.sensing(wayOf(site, claim)),
    ...Object.keys(claim.devices).map((device) => site.ownerOf(device)),
  ]);
  involved.delete(site.id);
  return [...involved].sort();
}

export function newClaim(site: Site, purpose: Claim['purpose'], locks: Partial<Claim> = {}): Claim {
  return { key: '', origin: site.id, purpose, parties: [], tracks: [], devices: {}, heldToEnd: [], ...locks };
}

export const isRefusal = (plan: Claim | Refusal): plan is Refusal => 'name' in plan;
