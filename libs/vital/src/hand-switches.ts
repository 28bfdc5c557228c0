// Electric locks. The field never moves a hand switch: it lets the crew do so, and bars every route meanwhile.
import type { Refusal } from '@highball/contracts';
import type { HandSwitch } from '@highball/territory';
import { lockedBy, modeChangeInTheWay, newClaim } from './conflicts';
import { protectedInBlock } from './protections';
import { must, TIMER, type Site } from './site';
import type { Claim } from './state';
import { classOf, hasArrived, leadsFrom } from './stored';
import { wayOf } from './traffic';

export function planUnlock(
  site: Site,
  others: readonly Claim[],
  device: string,
  hand: HandSwitch,
): Claim | Refusal {
  const track = must(site.territory.devices[device]?.tracks[0]);
  const parties = new Set([...site.sensing(hand.guards), ...(site.zone?.controlPoints ?? [])]);
  parties.delete(site.id);
  const standing = others.find(
    (claim) =>
      classOf(claim) === hand.class &&
      claim.tracks.join() === track &&
      hasArrived(site, claim) &&
      !claim.releasing,
  );
  // A stored train must not leave with the switch still unlocked behind it.
  const holder = others.find(
    (claim) =>
      claim !== standing &&
      (leadsFrom(site, claim, track) || wayOf(site, claim).some((id) => hand.guards.includes(id))),
  );
  return (
    site.unavailable([...parties]) ??
    modeChangeInTheWay(site, others) ??
    wrongClass(site, device, track, hand, standing) ??
    site.blocked([device, track]) ??
    protectedInBlock(site, track) ??
    (holder && lockedBy(site, holder, track)) ??
    site.notClear(hand.guards.filter((id) => id !== track)) ??
    newClaim(site, { type: 'unlock', device }, { parties: [...parties].sort() })
  );
}

/** What comes out of the spur is a train that no signal admitted, so its class must be the one that is due there. */
function wrongClass(
  site: Site,
  device: string,
  track: string,
  hand: HandSwitch,
  standing: Claim | undefined,
): Refusal | undefined {
  const traffic = site.isInZone(track) ? site.mode?.traffic : undefined;
  const due = site.reservedFor(track) ?? (traffic === 'shared' ? undefined : traffic);
  if (due !== undefined && due !== hand.class) return { name: 'held-by-mode', object: device };
  return traffic === 'shared' && !standing ? { name: 'no-freight-there', object: track } : undefined;
}

/** A train that is in the block may be moving, and gets the time to pass the switch or stop. */
export function timeUnlock(site: Site, claim: Claim): void {
  const hand =
    claim.purpose.type === 'unlock' ? site.territory.devices[claim.purpose.device]?.hand : undefined;
  if (hand && site.notClear(hand.guards)) site.start(TIMER.release(claim), hand.timeS);
}

/** Needs no peer, as the lock is this control point's own. */
export function lock(site: Site, device: string): Refusal | undefined {
  if (site.proved(device) !== 'normal') return { name: 'switch-open', object: device };
  const claim = site.unlocking(device);
  if (claim?.asking) return { name: 'request-in-hand', object: site.id };
  if (claim) site.stop(TIMER.release(claim));
  site.state.claims = site.state.claims.filter((other) => other !== claim);
  return undefined;
}

export function unlocked(site: Site): string[] {
  return site.state.claims.flatMap((claim) => {
    const { purpose, asking } = claim;
    if (purpose.type !== 'unlock' || asking || site.restarting || site.running(TIMER.release(claim)))
      return [];
    return site.blocked([purpose.device, ...must(site.territory.devices[purpose.device]).tracks])
      ? []
      : purpose.device;
  });
}
