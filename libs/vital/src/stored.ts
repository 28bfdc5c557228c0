// Which trains the field knows of. Nothing on a train tells its class: the move that admitted it does.
import type { Refusal, TrainClass } from '@highball/contracts';
import type { Move, Presence } from '@highball/territory';
import { isUnderWay } from './legs';
import { must, type Site } from './site';
import type { Claim } from './state';

export const classOf = ({ purpose }: Claim): TrainClass | undefined =>
  purpose.type === 'route' ? purpose.class : undefined;

export function moveOf(site: Site, claim: Claim): Move | undefined {
  const route = site.routeOf(claim);
  return route && site.mode?.moves.find((move) => move.routes.includes(route.id));
}

export function stores(site: Site, claim: Claim, presence: Presence): boolean {
  return (
    classOf(claim) === presence.class &&
    (presence.track === undefined || claim.tracks.includes(presence.track)) &&
    (presence.heading === undefined || site.routeOf(claim)?.heading === presence.heading)
  );
}

/** A track to point at for a stored train: where it is, or else where it is routed to. */
export function whereStored(site: Site, claim: Claim): string {
  return (
    claim.tracks.find((track) => site.circuit(track) !== 'clear') ?? site.routeOf(claim)?.exit ?? site.id
  );
}

/** Where a train of this description is or may be, if anywhere. */
export function locate(site: Site, claims: readonly Claim[], presence: Presence): string | undefined {
  const stored = claims.find((claim) => stores(site, claim, presence));
  if (stored) return presence.track ?? whereStored(site, stored);
  if (presence.heading !== undefined) return undefined;

  // An occupancy that no stored train explains is taken for a train of the class that is asked about.
  const suspects =
    presence.track === undefined
      ? (site.zone?.tracks ?? []).filter(
          (track) => (site.reservedFor(track) ?? presence.class) === presence.class,
        )
      : [presence.track];
  return suspects.find(
    (track) => site.circuit(track) !== 'clear' && !claims.some((claim) => claim.tracks.includes(track)),
  );
}

export function storedRefusal(trainClass: TrainClass, track: string, by?: string): Refusal {
  return { name: trainClass === 'freight' ? 'freight-stored' : 'passenger-stored', object: track, by };
}

/** The stored train that is on this track, or routed over it. */
export function storedOn(claims: readonly Claim[], track: string): Claim | undefined {
  return claims.find((claim) => classOf(claim) !== undefined && claim.tracks.includes(track));
}

/** A move that is set from this track, and whose train has yet to leave it. */
export const leadsFrom = (site: Site, claim: Claim, track: string): boolean =>
  classOf(claim) !== undefined &&
  site.routeOf(claim)?.legs[0]?.approach === track &&
  !isUnderWay(site.leg(claim, 0));

export function hasArrived(site: Site, claim: Claim): boolean {
  const { legs } = must(site.routeOf(claim));
  return site.leg(claim, legs.length - 1)?.reached === must(legs.at(-1)).tracks.length;
}
