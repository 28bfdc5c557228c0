import { explainRefusal, type Refusal, type Verdict } from '@highball/contracts';
import type { Picture } from '@highball/dispatch';
import { describeRule, find, kindOf, type Rule, type Territory } from '@highball/territory';
import type { FieldAnswer } from '../field/field';

export const unconfirmed = (why: string): Verdict => ({
  outcome: 'unconfirmed',
  reason: `${why}, so it may or may not have acted. The control will not be sent again; check the indications.`,
});

/** Puts the field's answer into a dispatcher's words. */
export function verdictOn(answer: FieldAnswer, territory: Territory, picture: Picture): Verdict {
  if (answer.outcome === 'accepted') return { outcome: 'accepted' };
  const notes = answer.note === undefined ? [] : [answer.note];
  if (answer.outcome === 'unconfirmed') {
    const verdict = unconfirmed(answer.why ?? 'The field did not answer');
    return { ...verdict, reason: [verdict.reason, ...notes].join(' ') };
  }

  const { refusal } = answer;
  const rule = ruleNamed(refusal, territory, picture);
  const holder = !rule && refusal.by !== undefined && kindOf(territory, refusal.by) ? [refusal.by] : [];
  return {
    outcome: 'refused',
    reason: [explainRefusal(refusal), ...(rule ? [describeRule(rule)] : []), ...notes].join(' '),
    refusal: refusal.name,
    obstacles: [...new Set([refusal.object, ...holder])],
  };
}

/** Two zones or two modes may use one id, so the rule is sought in the mode that stands where the object is. */
function ruleNamed({ object, by }: Refusal, territory: Territory, picture: Picture): Rule | undefined {
  if (by === undefined) return undefined;
  const owned =
    find(territory.devices, object) ?? find(territory.tracks, object) ?? find(territory.signals, object);
  const zone = find(
    territory.zones,
    find(territory.controlPoints, owned?.controlPoint ?? object)?.zone ?? object,
  );
  const mode = zone?.modes.find(({ id }) => id === picture.objects[zone.id]?.state);
  return [...(mode?.locking ?? []), ...territory.locking].find(({ id }) => id === by);
}
