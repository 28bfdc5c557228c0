// A move of several legs ends far from its entrance, on track that a neighbour may claim without telling that
// entrance. The control points that sense the track hold both claims, so they object in their echo.
import type { Refusal } from '@highball/contracts';
import { lockedBy } from './conflicts';
import type { Site } from './site';
import type { Claim } from './state';
import { opposition, wayOf } from './traffic';

export function raiseObjections(site: Site): void {
  let objections: Record<string, Refusal> | undefined;
  const claims = site.claims();
  for (const claim of claims) {
    const refusal = claim.asking && claim.origin !== site.id && objectionTo(site, claims, claim);
    if (refusal) (objections ??= {})[claim.key] = refusal;
  }
  site.state.objections = objections;
}

function objectionTo(site: Site, claims: readonly Claim[], claim: Claim): Refusal | undefined {
  const route = site.routeOf(claim);
  if (!route || route.legs.length === 1) return undefined;
  const way = wayOf(site, claim);
  const unseen = claims.filter(({ origin, parties }) => ![origin, ...parties].includes(claim.origin));
  for (const other of unseen) {
    const track = other.tracks.find((id) => claim.tracks.includes(id));
    if (track !== undefined) return lockedBy(site, other, track);
    const { purpose } = other;
    if (
      purpose.type === 'unlock' &&
      way.some((id) => site.territory.devices[purpose.device]?.tracks.includes(id))
    )
      return { name: 'switch-unlocked', object: purpose.device };
  }
  return unseen.length > 0 ? opposition(site, unseen, way, route.heading) : undefined;
}

/** What a party has said against one of this control point's claims. */
export const objectionHeard = ({ state }: Site, { key, parties }: Claim): Refusal | undefined =>
  parties.map((id) => state.heard[id]?.objections?.[key]).find(Boolean);
