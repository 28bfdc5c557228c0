// Where the field and the directives disagree, and directives that need their dispatcher.
import { hasEnded, Party, type AlarmKind, type Directive } from '@highball/contracts';
import { kindOf, ownerOf, type Territory } from '@highball/territory';
import { condition, type Condition } from '../alarms/condition';
import type { Picture } from '../picture';
import { localTime } from '../words/time';
import { trainsOn } from './clashes';
import { PARTY_NAMES, sayDirective } from './form-d';
import { fieldStateOf, isOutdated, strayProtections } from './held';
import { tracksOf } from './limits';
import { isReliedOn } from './steps';

/** Lifts that are simply on their way raise nothing. */
const LIFT_REAL_MS = 5000;
const TELL_WITHIN_MS = 5 * 60_000;

export function directiveConditions(
  territory: Territory,
  picture: Picture,
  nowMs: number,
  settleMs: number,
): Condition[] {
  const strays = strayProtections(picture)
    .filter(({ target }) => kindOf(territory, target))
    .map(({ number, target }) =>
      condition('protection-stray', `${number}:${target}`, {
        objects: [target],
        controlPoints: [ownerOf(territory, target)],
        text: `The field holds ${target} under the number ${number}, and no directive explains it. Find out whose it is`,
        realMs: settleMs,
      }),
    );
  return [
    ...Object.values(picture.directives).flatMap((each) => conditionsOf(territory, picture, each, nowMs)),
    ...strays,
  ];
}

function conditionsOf(
  territory: Territory,
  picture: Picture,
  directive: Directive,
  nowMs: number,
): Condition[] {
  const { directiveId, terms, state, until, placed, trouble, told, controlPoints } = directive;
  const { held, missing, unknown } = fieldStateOf(territory, picture, directive);
  const found: Condition[] = [];
  const add = (kind: AlarmKind, objects: string[], text: string, delays: Partial<Condition> = {}) =>
    found.push(
      condition(kind, directiveId, {
        objects: objects.filter((id) => kindOf(territory, id)),
        controlPoints,
        text: `${sayDirective(directive)} ${text}`,
        ...delays,
      }),
    );

  if (hasEnded(directive)) {
    add(
      'directive-unfinished',
      [...held, ...unknown],
      'has ended, but the field has not confirmed that its protection is lifted',
      { realMs: LIFT_REAL_MS },
    );
    return found;
  }
  // With no delay: it is put back at once, and the dispatcher must still know that there was a gap.
  if (isReliedOn(directive) && missing.length > 0)
    add(
      'protection-lost',
      missing,
      `has lost its protection in the field on ${missing.join(', ')}. Warn those who rely on it`,
    );
  else if (isReliedOn(directive) && isOutdated(territory, directive))
    add(
      'protection-lost',
      held,
      'no longer fits the territory, which has changed. Warn those who rely on it, and write another',
    );
  // No signal of ours holds a train that comes in at an edge, or one that has overrun.
  const [train] = isReliedOn(directive) && 'holder' in terms ? trainsOn(picture, terms.tracks) : [];
  if (train) add('limits-entered', train.obstacles, `has been entered. ${train.reason} Warn its holder`);
  if (!isReliedOn(directive) && placed && trouble !== undefined)
    add(
      'directive-unfinished',
      [...missing, ...unknown, ...held],
      'is not in effect, and may be partly placed. Try again, or void it',
    );
  if (state !== 'draft' && until !== undefined && Date.parse(until) <= nowMs)
    add(
      'directive-overdue',
      tracksOf(territory, terms),
      `was due to end at ${localTime(until, territory.timeZone, 'minutes')}, and still stands`,
    );
  const untold =
    terms.kind === 'crossing' && state === 'in-effect' ? Party.options.filter((party) => !told?.[party]) : [];
  if (untold.length > 0)
    add(
      'directive-unfinished',
      tracksOf(territory, terms),
      `has not been told to ${untold.map((party) => PARTY_NAMES[party]).join(' or ')}`,
      { railroadMs: TELL_WITHIN_MS },
    );
  return found;
}
