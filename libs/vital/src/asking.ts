// How a claim is granted. It is first published, which bars others from anything that conflicts. Once each
// party has echoed it, their reports are newer than the claim, and it is checked again against those. Of
// two claims that race, at least one therefore sees the other.
import type { Answer, Control, Refusal } from '@highball/contracts';
import { isRefusal } from './conflicts';
import { callDevice } from './devices';
import { planUnlock, timeUnlock } from './hand-switches';
import { beginModeChange, planMode } from './mode-change';
import { objectionHeard } from './objections';
import { planPermit } from './permits';
import { planRoute } from './plan-route';
import { planThrow } from './plan-throw';
import { TIMER, type Site } from './site';
import type { Claim, Outputs, Request } from './state';

export const ACCEPTED: Answer = { outcome: 'accepted' };
export const refused = (refusal: Refusal): Answer => ({ outcome: 'refused', refusal });

function plan(site: Site, others: readonly Claim[], control: Control): Claim | Refusal {
  if (control.type === 'permit') return planPermit(site, others, control);
  if ('exit' in control) return planRoute(site, others, control);
  if (control.type === 'throw') {
    const { target, position } = control;
    const hand = site.territory.devices[target]?.hand;
    return hand ? planUnlock(site, others, target, hand) : planThrow(site, others, target, position);
  }
  if (control.type === 'mode') return planMode(site, others, control.mode);
  throw new Error(`A ${control.type} control needs no claim`);
}

/** Publishes the claim for a request, or refuses at once and stores nothing. */
export function ask(site: Site, request: Request): Answer | undefined {
  const claim = plan(site, site.claims(), request.control);
  if (isRefusal(claim)) return refused(claim);
  claim.key = `${site.id}#${++site.state.serial}`;
  claim.asking = request;
  site.state.claims.push(claim);
  site.start(TIMER.asking(claim), site.territory.timing.linkTimeoutS);
  return undefined;
}

export function settleAsking(site: Site): Outputs['answers'] {
  return [...site.state.claims].flatMap((claim) => {
    const { asking } = claim;
    const answer = asking && decide(site, claim, asking.control);
    if (!answer) return [];
    site.stop(TIMER.asking(claim));
    claim.asking = undefined;
    // A throw or a mode change is under way from this moment, and needs its claim no longer.
    if (answer.outcome === 'refused' || claim.purpose.type === 'throw' || claim.purpose.type === 'mode') {
      site.state.claims = site.state.claims.filter((other) => other !== claim);
    }
    return [{ ticket: asking.ticket, answer }];
  });
}

function decide(site: Site, claim: Claim, control: Control): Answer | undefined {
  const unavailable = site.partyUnavailable(claim);
  if (unavailable) return refused(unavailable);

  // Waiting for a rival that ranks lower to withdraw lets one of two racing requests through.
  const others = site.claims().filter((other) => other !== claim);
  const rival = others.find(
    ({ asking, origin }) => asking && origin > site.id && !site.state.silent.includes(origin),
  );
  const awaited = site.partyYetToEcho(claim) ?? rival?.origin;
  if (!site.running(TIMER.asking(claim))) return refused({ name: 'no-answer', object: awaited ?? site.id });
  if (awaited !== undefined) return undefined;

  const again = plan(site, others, control);
  if (isRefusal(again)) return refused(again);
  const objection = objectionHeard(site, claim);
  if (objection) return refused(objection);
  if (locksOf(again) !== locksOf(claim)) return refused({ name: 'request-in-hand', object: site.id });

  if (claim.purpose.type === 'throw') callDevice(site, claim.purpose.device, claim.purpose.position);
  if (claim.purpose.type === 'mode') beginModeChange(site, claim.purpose.mode);
  timeUnlock(site, claim);
  return ACCEPTED;
}

const locksOf = ({ purpose, devices, heldToEnd }: Claim) =>
  JSON.stringify([purpose, Object.entries(devices).sort(), heldToEnd]);
