// Traffic locking and automatic signals. A route gives its section a direction, and the control point behind
// the section holds that until the last train has left. Trains follow each other meanwhile, a block apart.
import type { Heading, Refusal } from '@highball/contracts';
import type { Leg, Route, TrafficSection } from '@highball/territory';
import { must, type Site } from './site';
import type { Claim } from './state';

export function sectionsOn({ territory }: Site, legs: readonly Leg[]): TrafficSection[] {
  return legs.flatMap(({ section }) => (section === undefined ? [] : must(territory.sections[section])));
}

/** The sections that a claim has not yet left behind. */
function sectionsOf(site: Site, claim: Claim): TrafficSection[] {
  return sectionsOn(site, site.routeOf(claim)?.legs ?? []).filter(({ tracks }) =>
    tracks.some((track) => claim.tracks.includes(track)),
  );
}

/** The tracks that a claim locks, and those on which it sets the direction of traffic. */
export const wayOf = (site: Site, claim: Claim): string[] => [
  ...new Set([...claim.tracks, ...sectionsOf(site, claim).flatMap(({ tracks }) => tracks)]),
];

/** The sections whose direction is held, here or at a peer. */
export function heldSections({ state, territory }: Site): TrafficSection[] {
  return [state, ...Object.values(state.heard)].flatMap(({ traffic }) =>
    traffic.map((id) => must(territory.sections[id])),
  );
}

/** A route or held traffic that runs against this heading on any of these tracks. */
function opposition(
  site: Site,
  claims: readonly Claim[],
  tracks: readonly string[],
  heading: Heading,
): Refusal | undefined {
  for (const claim of claims) {
    const route = site.routeOf(claim);
    const object = route && route.heading !== heading && wayOf(site, claim).find((id) => tracks.includes(id));
    if (object) return { name: 'traffic-opposed', object, by: route.entrance };
  }
  for (const section of heldSections(site).filter((held) => held.heading !== heading)) {
    const object = section.tracks.find((id) => tracks.includes(id));
    if (object !== undefined) return { name: 'traffic-opposed', object, by: section.controlPoint };
  }
  return undefined;
}

/** A direction is given to a section only while it is empty (49 CFR 236.405). Once it is held, a train may follow. */
export function trafficInTheWay(
  site: Site,
  others: readonly Claim[],
  claim: Claim,
  route: Route,
): Refusal | undefined {
  const held = heldSections(site);
  const unheld = sectionsOf(site, claim).filter((section) => !held.includes(section));
  return (
    opposition(site, others, wayOf(site, claim), route.heading) ??
    site.notClear(unheld.flatMap(({ tracks }) => tracks).filter((track) => !claim.tracks.includes(track)))
  );
}

const ownSections = (site: Site): TrafficSection[] =>
  site.plan.sections.map((id) => must(site.territory.sections[id]));

/** The direction is taken up in the scan that sees the route granted, so it is never let go between the two. */
export function holdTraffic(site: Site): void {
  const { state } = site;
  if (site.plan.sections.length === 0) return;
  const routed = site.claims().flatMap((claim) => (claim.asking ? [] : sectionsOf(site, claim)));
  const inUse = ({ id, tracks }: TrafficSection) =>
    state.traffic.includes(id) && (site.restarting || site.notClear(tracks) !== undefined);
  state.traffic = ownSections(site)
    .filter((section) => routed.includes(section) || inUse(section))
    .map(({ id }) => id);
}

/** The blocks of its automatic signals that are clear. */
export function clearBlocks(site: Site): Leg[] {
  return ownSections(site).flatMap(({ id, heading, fromEdge, tracks, legs }) => {
    const hasTraffic = fromEdge
      ? !opposition(site, site.claims(), tracks, heading)
      : site.state.traffic.includes(id);
    // Blocks and hand switches at the far end are known only over the link.
    if (!hasTraffic || site.unavailable(site.sensing(tracks))) return [];
    return legs.filter(
      (leg) =>
        !(
          site.notClear(leg.tracks) ??
          site.blocked([leg.entrance, ...leg.tracks]) ??
          site.intruded(leg.tracks) ??
          site.open(leg.tracks)
        ),
    );
  });
}
