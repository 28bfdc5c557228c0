// A move of several legs ends far from its entrance, on track that a neighbour may claim without telling that
// entrance. The control points that sense the track hold both claims, so they object in their echo.
import type { Refusal } from '@highball/contracts';
import { lockedBy } from './conflicts';
import { must, type Site } from './site';
import type { Claim } from './state';
import { opposition, wayOf } from './traffic';

export function raiseObjections(site: Site): void {
  let objections: Record<string, Refusal> | undefined;
  for (const peer in site.state.heard) {
    for (const claim of must(site.state.heard[peer]).claims) {
      const refusal = claim.asking && objectionTo(site, claim);
      if (refusal) (objections ??= {})[claim.key] = refusal;
    }
  }
  site.state.objections = objections;
}

function objectionTo(site: Site, claim: Claim): Refusal | undefined {
  const route = site.routeOf(claim);
  if (!route || route.legs.length === 1) return undefined;
  const unseen = site.claims().filter(({ origin, parties }) => ![origin, ...parties].includes(claim.origin));
  if (unseen.length === 0) return undefined;
  const way = wayOf(site, claim);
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
  return opposition(site, unseen, way, route.heading);
}

/** What a party has said against one of this control point's claims. */
export const objectionHeard = ({ state }: Site, { key, parties }: Claim): Refusal | undefined =>
  parties.map((id) => state.heard[id]?.objections?.[key]).find(Boolean);
