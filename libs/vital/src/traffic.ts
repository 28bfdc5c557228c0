// Traffic locking and automatic signals. A route gives its section a direction, and the control point behind
// the section holds that until the last train has left. Trains follow each other meanwhile, a block apart.
import type { Heading, Refusal } from '@highball/contracts';
import type { Leg, TrafficSection } from '@highball/territory';
import { isCallOn } from './conflicts';
import { must, type Course, type Site } from './site';
import type { Claim } from './state';

export function sectionsOn({ territory }: Site, legs: readonly Leg[]): TrafficSection[] {
  return legs.flatMap(({ section }) => (section === undefined ? [] : must(territory.sections[section])));
}

/** The sections that a claim has not yet left behind. */
function sectionsOf(site: Site, claim: Claim): TrafficSection[] {
  return sectionsOn(site, site.courseOf(claim)?.legs ?? []).filter(({ tracks }) =>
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
export function opposition(
  site: Site,
  claims: readonly Claim[],
  tracks: readonly string[],
  heading: Heading,
): Refusal | undefined {
  for (const claim of claims) {
    const route = site.courseOf(claim);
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
  route: Course,
): Refusal | undefined {
  const held = heldSections(site);
  const toBeEmpty = sectionsOf(site, claim)
    .filter((section) => !held.includes(section))
    .flatMap((section) => (isCallOn(claim) ? openToOpposing(site, section) : section.tracks));
  return (
    opposition(site, others, wayOf(site, claim), route.heading) ??
    site.notClear(
      toBeEmpty.filter((track) => !claim.tracks.includes(track) && track !== route.legs[0]?.approach),
    )
  );
}

/**
 * A train that comes out of a spur finds no direction set, and only a call-on can give it one. These are the
 * tracks from which it could instead meet that call-on, with no signal at Stop between them.
 */
function openToOpposing({ territory }: Site, { heading, tracks, end }: TrafficSection): string[] {
  const facing = Object.values(territory.signals).find(
    ({ governs, approach }) => governs !== heading && approach === tracks[0],
  );
  return end !== undefined && facing ? facing.approaches : tracks;
}

/** For approach locking: no route announces a train that automatic signals bring up to this one. */
export function mayBringTrainTo(site: Site, signal: string): boolean {
  return Object.values(site.territory.sections).some(
    ({ end, tracks }) => end === signal && (site.notClear(tracks) ?? site.unavailable(site.sensing(tracks))),
  );
}

const ownSections = (site: Site): TrafficSection[] =>
  site.plan.sections.map((id) => must(site.territory.sections[id]));

/** The direction is taken up in the scan that sees the route granted, so it is never let go between the two. */
export function holdTraffic(site: Site): void {
  const { state } = site;
  if (site.plan.sections.length === 0) return;
  const routed = site.claims().flatMap((claim) => (claim.asking ? [] : sectionsOf(site, claim)));
  const held = ownSections(site).filter(({ id }) => state.traffic.includes(id));
  for (const section of held) followToEdge(site, section);
  // A train that has come in at the edge must not hold the direction against itself.
  const hasTrain = (track: string) =>
    must(site.territory.tracks[track]).edge ? site.hasSentInto(track) : site.circuit(track) !== 'clear';
  const inUse = held.filter(({ tracks }) => site.restarting || tracks.some(hasTrain));
  state.traffic = ownSections(site)
    .filter((section) => routed.includes(section) || inUse.includes(section))
    .map(({ id }) => id);
}

function followToEdge(site: Site, { end, tracks, heading }: TrafficSection): void {
  if (end === undefined && site.circuit(must(tracks.at(-2))) !== 'clear')
    site.noteSent(must(tracks.at(-1)), heading);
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
