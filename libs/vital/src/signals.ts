// When a signal may clear, and when it must drop.
import type { Aspect, Refusal } from '@highball/contracts';
import type { Leg } from '@highball/territory';
import { isCallOn, lockedBy, toBeClear } from './conflicts';
import { exitOf, isWanted, knockDown, runTime, type LocalLeg } from './legs';
import { must, TIMER, type Site } from './site';
import { moveOf } from './stored';
import { clearBlocks, mayBringTrainTo, sectionsOn, wayOf } from './traffic';

/** Someone chose these, and they may stand for days, so they must not keep the route locked. */
const DELIBERATE: Refusal['name'][] = ['blocked', 'protected', 'release-running', 'handshake'];

/**
 * What stops a signal from clearing, other than devices and signals that are still on their way.
 * Until it clears, and always at the entrance, that is anything on the whole rest of the route.
 */
export function hindrance(site: Site, { state, claim, route }: LocalLeg): Refusal | undefined {
  const alone = state.index > 0 && state.signal === 'clear';
  const legs = route.legs.slice(state.index, alone ? state.index + 1 : undefined);
  const tracks = legs.flatMap((leg) => leg.tracks);
  const way = [...tracks, ...sectionsOn(site, legs).flatMap((section) => section.tracks)];
  const unproved = Object.keys(claim.devices).filter((id) => site.proved(id) !== claim.devices[id]);
  const passed = legs.find(
    (leg, at) =>
      site.leg(claim, state.index + at)?.reached || !leg.tracks.every((id) => claim.tracks.includes(id)),
  );
  return (
    site.partyUnavailable(claim) ??
    (claim.releasing ? { name: 'release-running', object: route.entrance } : undefined) ??
    site.blocked([
      ...legs.map((leg) => leg.entrance),
      ...way,
      ...(state.signal === 'clear' ? [] : unproved),
    ]) ??
    permitted(site, legs) ??
    site.intruded(tracks) ??
    site.open(way) ??
    site.notClear([
      ...toBeClear(claim, tracks),
      ...(state.index === 0 ? (moveOf(site, claim)?.clear ?? []) : []),
    ]) ??
    (passed && lockedBy(site, claim, passed.entrance)) ??
    (legs.at(-1) === route.legs.at(-1) ? handshakeLacking(site, legs) : undefined)
  );
}

/** A signal that a train may pass at Stop stays there, or that train could take it for a clear track. */
function permitted(site: Site, legs: readonly Leg[]): Refusal | undefined {
  for (const { purpose } of site.claims()) {
    if (purpose.type !== 'permit' || purpose.lifted) continue;
    if (legs.some(({ entrance }) => entrance === purpose.target))
      return { name: 'protected', object: purpose.target };
  }
  return undefined;
}

/** Where a train must not be stopped, the signal that lets it out clears first, whoever's it is. */
export function handshakeLacking(site: Site, legs: readonly Leg[]): Refusal | undefined {
  const last = must(legs.at(-1));
  const { next } = last;
  const lacking =
    site.territory.tracks[exitOf(last)]?.handshake && next !== undefined && !isClear(site, next);
  return lacking ? { name: 'handshake', object: next } : undefined;
}

/** Approach locking spares the time only where no train is on the approach or routed onto it. */
export function putToStop(site: Site, { state, plan, claim }: LocalLeg): void {
  if (state.signal === 'clear') {
    const { approaches, locking } = must(site.territory.signals[plan.entrance]);
    const trainComing =
      state.approach === 'vacated' ||
      site.notClear(approaches) !== undefined ||
      mayBringTrainTo(site, plan.entrance) ||
      (site.leg(claim, state.index - 1)?.reached ?? 0) > 0 ||
      site.claims().some((other) => other.key !== claim.key && wayOf(site, other).includes(plan.approach));
    if (trainComing || locking === 'time') runTime(site, state);
  }
  state.signal = 'stop';
}

export function controlSignal(site: Site, leg: LocalLeg): void {
  const { state, claim } = leg;
  const before = site.leg(claim, state.index - 1);
  if (before && before.call > state.call) {
    state.call = before.call;
    if (isWanted(before) && state.signal !== 'clear' && state.reached === 0) state.signal = 'called';
  }
  // A call passes back up the route too, clearing nothing, so that a cancel anywhere drops all beyond it.
  state.call = Math.max(state.call, site.leg(claim, state.index + 1)?.call ?? 0);
  if (state.reached > 0 || state.signal === 'stop') return;

  const hindered = hindrance(site, leg);
  if (hindered) {
    knockDown(site, state);
    if (DELIBERATE.includes(hindered.name)) state.signal = 'stop';
    return;
  }

  const beyond = site.legsOf(claim).slice(state.index + 1);
  const droppedBehind = before?.call === state.call && before.reached === 0 && !isWanted(before);
  // Once the train is in the zone, a signal that is clear stays so, and warns of the one at Stop beyond it.
  const needsBeyond = state.index === 0 || state.signal === 'called';
  const droppedBeyond = beyond.find(
    (next) => needsBeyond && next && next.call >= state.call && !isWanted(next),
  );
  const clearBeyond = beyond.every((next) => next?.signal === 'clear' && next.call >= state.call);

  if (droppedBeyond?.signal === 'held') knockDown(site, state);
  else if (state.signal === 'held' || droppedBehind || droppedBeyond) putToStop(site, leg);
  else if (isProved(site, leg) && (clearBeyond || !needsBeyond)) state.signal = 'clear';
  else if (state.signal === 'clear') knockDown(site, state);
  if (state.signal === 'clear') site.stop(TIMER.timeLocking(state));
}

/** Indication locking: every device ahead, on the flank or needed by a rule is locked and detected. */
function isProved(site: Site, { state, claim, route }: LocalLeg): boolean {
  const ahead = route.legs.slice(state.index).flatMap((leg) => Object.keys(leg.freedBy));
  return (
    !site.changing &&
    site.partyYetToEcho(claim) === undefined &&
    [...ahead, ...claim.heldToEnd].every((id) => id in claim.devices && site.proved(id) === claim.devices[id])
  );
}

/** The signals that a train may come up to at speed, which it may not at a call-on. */
export function clearAtSpeed(site: Site): string[] {
  const callOns = site.state.claims.filter(isCallOn).map(({ key }) => key);
  const routed = site.state.legs.filter((leg) => leg.signal === 'clear' && !callOns.includes(leg.claim));
  return [...routed, ...clearBlocks(site)].map((leg) => leg.entrance);
}

function isClear(site: Site, signal: string): boolean {
  const owner = site.ownerOf(signal);
  return (owner === site.id ? clearAtSpeed(site) : site.state.heard[owner]?.clear)?.includes(signal) ?? false;
}

export function aspects(site: Site, legs: LocalLeg[]): Record<string, Aspect> {
  const shown: Record<string, Aspect> = {};
  // The field cannot see past an edge, so a route to one never shows better than approach.
  const toward = (next: string | undefined) =>
    next !== undefined && isClear(site, next) ? 'clear' : 'approach';
  for (const { entrance, next } of clearBlocks(site)) shown[entrance] = toward(next);
  for (const { plan, claim } of legs.filter(({ state }) => state.signal === 'clear')) {
    const firstAutomatic = sectionsOn(site, [plan])[0]?.id;
    shown[plan.entrance] = isCallOn(claim) ? 'restricting' : toward(firstAutomatic ?? plan.next);
  }
  return shown;
}
