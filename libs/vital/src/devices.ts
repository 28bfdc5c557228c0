// Switches and derails. Only their own control point moves them, and never against a claim that it holds.
import type { Position } from '@highball/contracts';
import type { Positions } from '@highball/territory';
import { cannotMove, holderAgainst } from './conflicts';
import { modeChangeCall } from './mode-change';
import { ruleAgainst } from './rules';
import { must, type Site } from './site';
import type { Claim } from './state';
import { classOf } from './stored';

export function callDevice(site: Site, id: string, position: Position): void {
  site.state.devices[id] = { called: position, proved: false, closesWhenFree: false };
}

const powered = ({ state, territory }: Site) =>
  Object.entries(state.devices).filter(([id]) => !territory.devices[id]?.hand);

/** Each device starts as soon as the rules let it, which is what puts a route's devices in a safe order. */
export function lineDevices(site: Site): void {
  if (site.restarting) return;
  const claims = site.claims();
  const lining = claims.filter((claim) => isLining(site, claim));

  for (const [id, { called, closesWhenFree }] of powered(site)) {
    const heldOpen = site.mode?.holds[id] === 'reverse';
    const wanted =
      modeChangeCall(site, id) ??
      lining.find((claim) => id in claim.devices)?.devices[id] ??
      (closesWhenFree && !heldOpen ? 'normal' : called);
    const free = () =>
      !holderAgainst(claims, id, wanted) && !cannotMove(site, id) && !ruleAgainst(site, claims, id, wanted);
    if (wanted !== called && free()) callDevice(site, id, wanted);

    const device = must(site.state.devices[id]);
    const { kind, selfRestoring } = must(site.territory.devices[id]);
    const openedForRoute = claims.some(
      (claim) => !claim.asking && (selfRestoring ?? classOf(claim)) && claim.devices[id] === 'reverse',
    );
    if (openedForRoute && device.called === 'reverse' && kind === 'derail' && !heldOpen)
      device.closesWhenFree = true;
  }
}

/** A route moves devices only while one of its signals is called for, and all its parties hold its locks. */
function isLining(site: Site, claim: Claim): boolean {
  return (
    !claim.asking &&
    site.legsOf(claim).some((leg) => leg?.signal === 'called') &&
    !site.partyUnavailable(claim) &&
    site.partyYetToEcho(claim) === undefined
  );
}

/** A machine that has stalled is tried again, but never under a train or a block, or against a rule. */
export function drives(site: Site): Positions {
  const wanting = powered(site).filter(
    ([id, { called, proved }]) =>
      !proved && !site.restarting && !cannotMove(site, id) && !ruleAgainst(site, site.claims(), id, called),
  );
  return Object.fromEntries(wanting.map(([id, { called }]) => [id, called]));
}
