import type { Position, Refusal } from '@highball/contracts';
import { deviceInTheWay, heldByMode, modeChangeInTheWay, newClaim, partiesTo } from './conflicts';
import { addLocksThatRulesNeed, ruleAgainst } from './rules';
import type { Site } from './site';
import type { Claim } from './state';

/** A single control moves one device. Unlike a route, it lines no other to make that possible. */
export function planThrow(
  site: Site,
  others: readonly Claim[],
  device: string,
  position: Position,
): Claim | Refusal {
  const claim = newClaim(site, { type: 'throw', device, position }, { devices: { [device]: position } });
  const alone =
    site.unavailable([]) ??
    modeChangeInTheWay(site, others) ??
    heldByMode(site, claim) ??
    deviceInTheWay(site, others, claim);
  if (alone) return alone;

  const clash = addLocksThatRulesNeed(site, others, claim);
  claim.parties = partiesTo(site, claim);
  return (
    site.unavailable(claim.parties) ??
    ruleAgainst(site, others, device, position) ??
    clash ??
    deviceInTheWay(site, others, claim) ??
    claim
  );
}
