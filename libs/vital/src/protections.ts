// Blocks and speed limits that are held under a directive's number, apart from plain blocks. No timer ends one.
// The owner of a track is a party to every claim on it, so it can grant these by itself: a route that it has not
// heard of yet will find the protection in its echo.
import type { Protection, ProtectionControl, Refusal } from '@highball/contracts';
import { lockedBy, modeChangeInTheWay } from './conflicts';
import type { Site } from './site';
import type { Permit } from './state';
import { heldSections, wayOf } from './traffic';

/** The code line has room for this many. */
const MAX_HELD = 64;

export type Name = Pick<ProtectionControl, 'number' | 'target'>;

export const isNamed = (held: Name, { number, target }: Name) =>
  held.number === number && held.target === target;

/** All that this control point holds, its permits included. */
export function protectionsOf({ state }: Site): Protection[] {
  const permits = state.claims.flatMap(({ purpose, asking }): Permit[] =>
    purpose.type === 'permit' && !asking && !purpose.lifted
      ? [{ type: 'permit', number: purpose.number, target: purpose.target, exit: purpose.exit }]
      : [],
  );
  return [...(state.protections ?? []), ...permits];
}

export const noRoomFor = (site: Site, { target }: Name): Refusal | undefined =>
  protectionsOf(site).length >= MAX_HELD ? { name: 'too-many-blocks', object: target } : undefined;

/** What is held is never changed, not even under its own number: that would lift part of it. */
export function protect(site: Site, protection: Exclude<Protection, Permit>): Refusal | undefined {
  const held = protectionsOf(site).find((other) => isNamed(other, protection));
  if (held) return isSame(held, protection) ? undefined : { name: 'protected', object: protection.target };
  const isTrack = protection.target in site.territory.tracks;
  const refusal =
    noRoomFor(site, protection) ??
    (protection.type === 'protect' && isTrack
      ? trafficToward(site, protection.target, protection.occupied)
      : undefined);
  if (refusal) return refusal;
  const { number, target } = protection;
  const kept = protection.type === 'protect' ? { type: protection.type, number, target } : protection;
  site.state.protections = [...(site.state.protections ?? []), kept];
  return undefined;
}

function isSame(held: Protection, asked: Protection): boolean {
  if (held.type !== 'restrict' || asked.type !== 'restrict') return held.type === asked.type;
  return (
    held.mph === asked.mph && held.fromMilepost === asked.fromMilepost && held.toMilepost === asked.toMilepost
  );
}

/** A track is given to workers only once every authority to enter it is withheld (49 CFR 214.323). */
function trafficToward(site: Site, track: string, mayBeOccupied = false): Refusal | undefined {
  const claims = site.claims();
  const block = blockOf(site, track);
  // A train that is sent into one circuit of a block can run on into the others.
  const holder = claims.find((claim) => wayOf(site, claim).some((id) => block.includes(id)));
  const approaches = [...block.filter((id) => id !== track), ...upstreamOf(site, track)];
  const reporting = approaches.filter((id) => !site.plan.senses.includes(id)).map((id) => site.ownerOf(id));
  return (
    site.unavailable([...site.sensing([track]), ...reporting]) ??
    modeChangeInTheWay(site, claims) ??
    (holder && lockedBy(site, holder, track)) ??
    site.open(block) ??
    site.notClear(mayBeOccupied ? approaches : [track, ...approaches])
  );
}

/** A track, and those that no signal parts from it for a train that heads one way or the other. */
export function blockOf({ territory }: Pick<Site, 'territory'>, track: string): string[] {
  const blocks = Object.values(territory.signals).map(({ approaches }) => approaches);
  return [...new Set([track, ...blocks.filter((tracks) => tracks.includes(track)).flat()])];
}

/** The tracks from which automatic signals bring a train to this one. One that has gone by is no danger. */
function upstreamOf(site: Site, track: string): string[] {
  const held = heldSections(site);
  return Object.values(site.territory.sections)
    .filter((section) => section.fromEdge || held.includes(section))
    .flatMap(({ tracks }) => tracks.slice(0, Math.max(0, tracks.indexOf(track))));
}

/** No signal would stop a train that came out of a spur on this track short of these workers. */
export function protectedInBlock(site: Site, track: string): Refusal | undefined {
  return blockOf(site, track)
    .map((id) => site.blocked([id]))
    .find((refusal) => refusal?.name === 'protected');
}

/** Needs no peer. */
export function lift({ state }: Site, name: Name): void {
  const kept = (state.protections ?? []).filter((held) => !isNamed(held, name));
  state.protections = kept.length > 0 ? kept : undefined;
}
