// The life of a directive: which step may come when, and what it leaves on the record.
import type {
  Directive,
  DirectiveChange,
  DirectiveRefusal,
  DirectiveState,
  DirectiveStep,
} from '@highball/contracts';
import { find, type CommandFault, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { iso } from '../reading';
import { clashesOf, trainsOn, type Clash } from './clashes';
import { faultInUntil } from './drafting';
import { sayDirective, STATE_NAMES } from './form-d';
import { fieldStateOf, isOutdated, protectionsOn } from './held';
import { tracksOf } from './limits';
import { holderOf, sameName } from './terms';

const BEFORE_EFFECT: DirectiveState[] = ['draft', 'transmitted', 'repeated'];

const ALLOWED_IN: Record<DirectiveStep['step'], DirectiveState[]> = {
  transmit: ['draft'],
  repeat: ['transmitted'],
  effect: ['repeated'],
  release: ['in-effect'],
  cancel: ['in-effect'],
  void: BEFORE_EFFECT,
  extend: [...BEFORE_EFFECT, 'in-effect'],
  tell: [...BEFORE_EFFECT, 'in-effect'],
  restore: ['transmitted', 'repeated', 'in-effect'],
};

const refuse = (refusal: DirectiveRefusal, reason: string, obstacles: string[] = []): Clash => ({
  refusal,
  reason,
  obstacles,
});

/** Workers are protected before they are told so. A permission moves a train, so it waits for its time effective. */
export const placingStepOf = ({ terms }: Directive) => (terms.kind === 'pass-signal' ? 'effect' : 'transmit');

/** Someone has been told that the field holds all its protections. */
export function isReliedOn(directive: Directive): boolean {
  const { state } = directive;
  return (
    state === 'in-effect' ||
    (placingStepOf(directive) === 'transmit' && (state === 'transmitted' || state === 'repeated'))
  );
}

export function faultInStep(
  { addressees }: Directive,
  step: DirectiveStep,
  nowMs: number,
): CommandFault | undefined {
  if (step.step === 'extend') return faultInUntil(step.until, nowMs);
  if (step.step !== 'repeat' || addressees.some(({ name }) => sameName(name, step.addressee)))
    return undefined;
  const names = addressees.map(({ name }) => name).join(', ');
  return { field: 'addressee', message: `It is not addressed to them. Use one of ${names}.` };
}

/** The first thing against a step. */
export function objectionToStep(
  territory: Territory,
  picture: Picture,
  directive: Directive,
  step: DirectiveStep,
): Clash | undefined {
  const { terms, state } = directive;
  if (!ALLOWED_IN[step.step].includes(state) || (step.step === 'restore' && !isReliedOn(directive)))
    return refuse(
      'out-of-order',
      `${sayDirective(directive)} is ${state === 'draft' ? 'a draft' : STATE_NAMES[state]}. ${nextFor(directive)}`,
    );
  const clash = (noTrain?: boolean) =>
    outdated(territory, directive) ??
    numberInUse(picture, directive) ??
    clashesOf(territory, picture, { ...directive, noTrain })[0];
  const { missing, unknown } = fieldStateOf(territory, picture, directive);
  const lacking = [...missing, ...unknown];
  switch (step.step) {
    case 'transmit':
      return clash(step.noTrain);
    case 'restore':
      return terms.kind === 'pass-signal' && lacking.length > 0 ? clash() : undefined;
    case 'effect':
      if (terms.kind === 'pass-signal') return lacking.length > 0 ? clash() : numberInUse(picture, directive);
      if (lacking.length > 0)
        return refuse(
          'not-protected',
          `The field does not indicate its protection on ${lacking.join(', ')}.`,
          lacking,
        );
      return (
        outdated(territory, directive) ?? ('holder' in terms ? trainsOn(picture, terms.tracks)[0] : undefined)
      );
    case 'release':
    case 'cancel':
      return notClear(directive, step) ?? underTrain(territory, picture, directive);
    case 'void':
      return underTrain(territory, picture, directive);
    default:
      return undefined;
  }
}

function nextFor({ state, addressees, terms }: Directive): string {
  const waiting = addressees.filter(({ repeatedAt }) => repeatedAt === undefined).map(({ name }) => name);
  const next: Partial<Record<DirectiveState, string>> = {
    draft: 'Transmit it, or void it.',
    transmitted: `${waiting.join(', ')} must still repeat it.`,
    repeated: 'Give its time effective, or void it.',
    'in-effect':
      holderOf(terms) === undefined ? 'Cancel it to end it.' : 'Release it when its holder is clear.',
  };
  return next[state] ?? 'Nothing more can be done with it.';
}

function outdated(territory: Territory, directive: Directive): Clash | undefined {
  return isOutdated(territory, directive)
    ? refuse('out-of-order', 'The territory has changed since it was drafted. End it, and write another.')
    : undefined;
}

/** A restored journal can give a number twice. Ending this one would then lift the other's protection. */
function numberInUse(picture: Picture, { number, placed, protections }: Directive): Clash | undefined {
  const taken = protections
    .map(({ target }) => target)
    .filter((target) => protectionsOn(picture, target).some((held) => held.number === number));
  if (placed || taken.length === 0) return undefined;
  const reason = `The field already holds ${taken.join(', ')} under its number, perhaps for someone else. Find out whose that is. Void this one, and write another.`;
  return refuse('other-directive', reason, taken);
}

function notClear(
  directive: Directive,
  { step, clear }: { step: string; clear?: string },
): Clash | undefined {
  const holder = holderOf(directive.terms);
  if (holder === undefined)
    return step === 'release'
      ? refuse('out-of-order', `${sayDirective(directive)} has no holder to report clear. Cancel it.`)
      : undefined;
  return clear !== undefined && sameName(clear, holder)
    ? undefined
    : refuse('holder-not-clear', `${sayDirective(directive)} ends only when ${holder} has reported clear.`);
}

/** Lifting a permit unlocks the switches ahead of its train. */
function underTrain(territory: Territory, picture: Picture, { terms, placed }: Directive): Clash | undefined {
  if (terms.kind !== 'pass-signal' || !placed) return undefined;
  return trainsOn(
    picture,
    tracksOf(territory, terms).filter((id) => find(territory.tracks, id)?.interlocked),
  )[0];
}

/** The record once the step is made. */
export function afterStep(
  directive: Directive,
  step: DirectiveStep,
  signed: Directive['drafted'],
): { change: DirectiveChange; directive: Directive } {
  const made = (change: DirectiveChange, changes: Partial<Directive>) => ({
    change,
    directive: { ...directive, ...changes },
  });
  const enter = (state: Exclude<DirectiveState, 'draft'>, changes: Partial<Directive>) =>
    made(state, { state, trouble: undefined, ...changes });
  switch (step.step) {
    case 'transmit':
      return enter('transmitted', { transmitted: signed });
    case 'repeat': {
      const addressees = directive.addressees.map((each) =>
        sameName(each.name, step.addressee)
          ? { repeatedAt: signed.at, receiver: step.receiver, ...each }
          : each,
      );
      const all = addressees.every(({ repeatedAt }) => repeatedAt !== undefined);
      return made('repeated', { addressees, state: all ? 'repeated' : 'transmitted' });
    }
    case 'effect':
      return enter('in-effect', { effective: signed });
    case 'release':
      return enter('released', { ended: { ...signed, clear: holderOf(directive.terms) } });
    case 'cancel':
      return enter('cancelled', {
        ended: { ...signed, clear: holderOf(directive.terms), reason: step.reason },
      });
    case 'void':
      return enter('void', { ended: { ...signed, reason: step.reason } });
    case 'extend':
      return made('extended', { until: iso(Date.parse(step.until)) });
    case 'tell':
      return made('told', {
        told: { ...Object.fromEntries(step.parties.map((party) => [party, signed])), ...directive.told },
      });
    case 'restore':
      return made('restored', { trouble: undefined });
  }
}

/** The directive that is cancelled as this one takes effect, if it still stands. */
export function supersededBy(
  picture: Picture,
  { supersedes, directiveId, effective }: Directive,
): Directive | undefined {
  const old = supersedes === undefined ? undefined : find(picture.directives, supersedes);
  if (old?.state !== 'in-effect' || !effective) return undefined;
  return {
    ...old,
    state: 'cancelled',
    trouble: undefined,
    ended: { ...effective, supersededBy: directiveId },
  };
}
