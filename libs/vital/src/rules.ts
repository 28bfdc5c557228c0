// Special locking. A rule binds both ways: it stops `reverse` from leaving normal until its needs are
// proved, and it stops each need from moving until `reverse` is proved normal again.
import type { Position, Refusal } from '@highball/contracts';
import type { Positions, Rule } from '@highball/territory';
import type { Site } from './site';
import type { Claim } from './state';
import { locate, storedRefusal, stores } from './stored';

export function rulesInForce(site: Site, claims: readonly Claim[]): Rule[] {
  const ofMode = site.changing ? [] : (site.mode?.locking ?? []);
  return [
    ...site.territory.locking,
    ...ofMode.filter(({ when }) => !when || locate(site, claims, when) !== undefined),
  ];
}

/** Why the rules do not let this device start for this position, as things stand. */
export function ruleAgainst(
  site: Site,
  claims: readonly Claim[],
  device: string,
  position: Position,
): Refusal | undefined {
  for (const rule of rulesInForce(site, claims)) {
    const inTheWay = (object: string): Refusal => ({ name: 'special-locking', object, by: rule.id });
    if (rule.reverse === device && position === 'reverse') {
      const missing = Object.keys(rule.needs).find((id) => site.proved(id) !== rule.needs[id]);
      if (missing !== undefined) return inTheWay(missing);
      const occupied = site.notClear(rule.opensOnlyWithClear);
      if (occupied) return inTheWay(occupied.object);
    }
    if ((rule.needs[device] ?? position) !== position) {
      if (rule.reverse === undefined) return trainInTheWay(site, claims, rule, device);
      if (site.proved(rule.reverse) !== 'normal') return inTheWay(rule.reverse);
    }
  }
  return undefined;
}

function trainInTheWay(site: Site, claims: readonly Claim[], rule: Rule, device: string): Refusal {
  const track = rule.when && locate(site, claims, rule.when);
  if (rule.when && track !== undefined) return storedRefusal(rule.when.class, track, rule.id);
  return { name: 'special-locking', object: device, by: rule.id };
}

/**
 * Widens a claim to every device on the other side of a rule from one that it holds. With both sides
 * locked at their owners, two control points cannot each start their half of a forbidden pair.
 * Refuses if the rules need some device both ways.
 */
export function addLocksThatRulesNeed(
  site: Site,
  others: readonly Claim[],
  claim: Claim,
): Refusal | undefined {
  const rules = rulesInForce(site, [...others, claim]);
  const broughtIn = rules.filter(({ when }) => when && stores(site, claim, when));
  const clashes: Refusal[] = [];

  const pin = (rule: Rule, positions: Positions): void => {
    for (const [id, position] of Object.entries(positions)) {
      if ((claim.devices[id] ??= position) !== position) clashes.push(trainInTheWay(site, others, rule, id));
      else if (!claim.heldToEnd.includes(id)) claim.heldToEnd.push(id);
    }
  };
  const contradicted = ({ needs }: Rule) =>
    Object.keys(needs).find((id) => (claim.devices[id] ?? needs[id]) !== needs[id]);
  const spread = (): void => {
    for (let known = -1; known < claim.heldToEnd.length && clashes.length === 0;) {
      known = claim.heldToEnd.length;
      for (const rule of rules) {
        if (rule.reverse === undefined) {
          const device = contradicted(rule);
          if (device !== undefined) clashes.push(trainInTheWay(site, others, rule, device));
          else if (broughtIn.includes(rule)) pin(rule, rule.needs);
        } else if (claim.devices[rule.reverse] === 'reverse') pin(rule, rule.needs);
        else if (contradicted(rule) !== undefined) pin(rule, { [rule.reverse]: 'normal' });
      }
    }
  };

  spread();
  // A rule that this very train brings into force must hold by the time that its signal clears.
  for (const rule of broughtIn) {
    if (rule.reverse !== undefined && claim.devices[rule.reverse] !== 'reverse')
      pin(rule, { [rule.reverse]: 'normal' });
    spread();
  }
  claim.heldToEnd.sort();
  return clashes[0];
}
