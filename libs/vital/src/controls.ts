// The answer to each control. It comes from a dispatcher or from anything else that can write a coil.
import type { Answer, Control, Position, Refusal } from '@highball/contracts';
import { ACCEPTED, ask, refused } from './asking';
import { isCallOn } from './conflicts';
import { lock } from './hand-switches';
import { isUnderWay, isWanted, localLegs, type LocalLeg } from './legs';
import { liftPermit, releasePermit } from './permitted-train';
import { routesFrom } from './plan-route';
import { isNamed, lift, protect, protectionsOf } from './protections';
import { callOffRelease, releaseHindrance } from './release';
import { hindrance, putToStop } from './signals';
import { TIMER, type Site } from './site';
import type { Claim, Request } from './state';

/** Gives no answer yet when the control needs a claim, which peers must first echo. */
export function obey(site: Site, request: Request): Answer | undefined {
  const { control } = request;
  if (!isAddressedHere(site, control)) return refused({ name: 'no-answer', object: site.id });
  if ('entrance' in control && site.territory.signals[control.entrance]?.automatic)
    return refused({ name: 'automatic-signal', object: control.entrance });
  switch (control.type) {
    case 'block':
    case 'unblock': {
      const others = site.state.blocks.filter((id) => id !== control.target);
      const hadNone = others.length === site.state.blocks.length;
      site.state.blocks = control.type === 'block' ? [...others, control.target].sort() : others;
      return answer(control.type === 'unblock' && hadNone ? site.blocked([control.target]) : undefined);
    }
    case 'protect':
    case 'restrict':
      return answer(protect(site, control));
    case 'permit': {
      const held = protectionsOf(site).find((other) => isNamed(other, control));
      if (!held) return ask(site, request);
      const same = held.type === 'permit' && held.exit === control.exit;
      return answer(same ? undefined : { name: 'protected', object: control.target });
    }
    case 'lift':
      lift(site, control);
      liftPermit(site, control);
      return ACCEPTED;
    case 'throw':
      if (site.territory.devices[control.target]?.hand)
        return workLock(site, request, control.target, control.position);
      return site.state.devices[control.target]?.called === control.position ? ACCEPTED : ask(site, request);
    case 'mode':
      return !site.changing && site.mode?.id === control.mode ? ACCEPTED : ask(site, request);
    case 'route':
    case 'call-on': {
      const set = legsAwaitingTrain(site, control.entrance).find(
        ({ route, claim }) => route.exit === control.exit && isCallOn(claim) === (control.type === 'call-on'),
      );
      return set ? clearAgain(site, set) : ask(site, request);
    }
    case 'request': {
      const exit = exitAsLined(site, control.entrance);
      if (exit === undefined) return refused({ name: 'no-route', object: control.entrance });
      return obey(site, { ...request, control: { type: 'route', entrance: control.entrance, exit } });
    }
    case 'cancel':
      return cancel(site, control.entrance);
    case 'release':
      return release(site, control.entrance);
  }
}

const answer = (refusal: Refusal | undefined): Answer => (refusal ? refused(refusal) : ACCEPTED);

type Owned = Record<string, { controlPoint: string }>;

function isAddressedHere({ territory, id, zone }: Site, control: Control): boolean {
  const { tracks, devices, signals } = territory;
  if (control.type === 'mode') return control.zone === zone?.id;
  if ('entrance' in control) return signals[control.entrance]?.controlPoint === id;
  const only: Partial<Record<Control['type'], Owned[]>> = {
    throw: [devices],
    restrict: [tracks],
    permit: [signals],
  };
  const tables = only[control.type] ?? [tracks, devices, signals];
  return tables.some((table) => table[control.target]?.controlPoint === id);
}

/** For a hand switch, reverse unlocks it and normal locks it. */
function workLock(site: Site, request: Request, device: string, position: Position): Answer | undefined {
  if (position === 'normal') return answer(lock(site, device));
  const claim = site.unlocking(device);
  if (!claim) return ask(site, request);
  return claim.asking ? refused({ name: 'request-in-hand', object: site.id }) : ACCEPTED;
}

function legsAwaitingTrain(site: Site, entrance: string): LocalLeg[] {
  return localLegs(site).filter(({ state }) => state.entrance === entrance && state.reached === 0);
}

const claimsFrom = (site: Site, entrance: string): Claim[] =>
  site.state.claims.filter((claim) => site.routeOf(claim)?.entrance === entrance);

/** Clears a route that is still locked, or the rest of a stored move. It takes no new locks. */
function clearAgain(site: Site, leg: LocalLeg): Answer {
  const { state, claim } = leg;
  if (isWanted(state)) return ACCEPTED;
  const refusal = hindrance(site, leg);
  if (refusal) return refused(refusal);
  const before = site.leg(claim, state.index - 1);
  // Until the train is under way the entrance may give the route up at any moment.
  const mayClear =
    state.index === 0 ||
    (isUnderWay(site.leg(claim, 0)) && before && (before.reached > 0 || isWanted(before)));
  if (!mayClear) return refused({ name: 'signal-behind', object: before?.entrance ?? leg.route.entrance });
  state.call = 1 + Math.max(...site.legsOf(claim).map((other) => other?.call ?? 0));
  state.signal = 'called';
  return ACCEPTED;
}

function exitAsLined(site: Site, entrance: string): string | undefined {
  const [set] = legsAwaitingTrain(site, entrance);
  if (set) return set.route.exit;
  const routes = routesFrom(site, entrance);
  if (routes.every(({ exit }) => exit === routes[0]?.exit)) return routes[0]?.exit;
  const lies = ([id, position]: [string, string]) =>
    site.territory.devices[id]?.kind === 'derail' || site.proved(id) === position;
  return routes.find(({ switches }) => Object.entries(switches).every(lies))?.exit;
}

/** Needs no peer and no mode: a signal can always be put to Stop. */
function cancel(site: Site, entrance: string): Answer {
  const legs = legsAwaitingTrain(site, entrance);
  for (const leg of legs) putToStop(site, leg);
  const called = claimsFrom(site, entrance).filter((claim) => claim.releasing ?? claim.asking);
  for (const claim of called) {
    callOffRelease(site, claim);
    site.stop(TIMER.asking(claim));
  }
  if (legs.length + called.length > 0) return ACCEPTED;
  const passed = site.state.legs.some((leg) => leg.entrance === entrance);
  return refused({ name: passed ? 'train-has-passed' : 'nothing-to-cancel', object: entrance });
}

function release(site: Site, entrance: string): Answer {
  const claim = claimsFrom(site, entrance).find(({ asking }) => !asking);
  if (releasePermit(site, entrance)) return ACCEPTED;
  if (!claim) return refused({ name: 'nothing-to-release', object: entrance });
  if (claim.releasing) return ACCEPTED;
  if (site.leg(claim, 0)?.signal === 'clear') return refused({ name: 'signal-clear', object: entrance });
  const refusal = releaseHindrance(site, claim);
  if (refusal) return refused(refusal);
  claim.releasing = true;
  site.start(TIMER.release(claim), site.territory.timing.releaseS);
  return ACCEPTED;
}
