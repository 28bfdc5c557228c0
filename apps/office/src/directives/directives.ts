import {
  explainRefusal,
  hasEnded,
  MAX_DIRECTIVES_PER_DAY,
  MAX_OPEN_DIRECTIVES,
  type Directive,
  type DirectiveAnswer,
  type DirectiveStep,
  type DirectiveVerdict,
  type EventBody,
  type JournalEvent,
  type NewDirective,
} from '@highball/contracts';
import {
  afterStep,
  deskOf,
  draftOf,
  faultInDraft,
  faultInStep,
  iso,
  nextNumber,
  objectionToStep,
  placingStepOf,
  supersededBy,
} from '@highball/dispatch';
import { find } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { badField } from '../http/input';
import type { OfficeOptions } from '../options';
import { JournalDownError, Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { DirectiveBook } from './directive-book';
import { idTaken, Once } from './once';
import { ACCEPTED, Protections } from './protections';

const STILL_HELD = 'The field has not confirmed that its protection is lifted. The office will go on trying.';

/** Each step is journalled before the field hears of it, and stands only once that is committed. */
@Injectable()
export class Directives {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly book: DirectiveBook,
    private readonly once: Once,
    private readonly protections: Protections,
  ) {}

  draft(user: string, asked: NewDirective): Promise<DirectiveAnswer> {
    const { id, terms } = asked;
    return this.once.run(id, async (earlier) => {
      if (earlier)
        return this.again(id, earlier, 'draft', (first) =>
          isDeepStrictEqual(first.terms, JSON.parse(JSON.stringify(terms))),
        );
      const [{ territory, clock }, picture] = [this.options, this.recorder.ahead];
      const nowMs = clock.nowMs();
      const fault = faultInDraft(territory, picture, asked, nowMs);
      if (fault) throw badField(fault.field, fault.message);
      const number = nextNumber(territory, picture, nowMs);
      if (number === undefined || Object.keys(picture.directives).length >= MAX_OPEN_DIRECTIVES) {
        const reason =
          number === undefined
            ? `Today's ${MAX_DIRECTIVES_PER_DAY} numbers are used up.`
            : `${MAX_OPEN_DIRECTIVES} directives are open. End or void one first.`;
        return { id, outcome: 'refused', refusal: 'too-many-directives', reason };
      }
      const directive = draftOf(territory, picture, asked, number, { at: iso(nowMs), user });
      const refusal = this.notTheirs(user, directive);
      if (refusal) return { id, ...refusal };
      await this.recorder.record([
        { type: 'directive', change: 'drafted', directive, user, requestId: id, step: 'draft' },
      ]);
      return { id, ...ACCEPTED, directive };
    });
  }

  step(user: string, directiveId: string, step: DirectiveStep): Promise<DirectiveAnswer> {
    const { id } = step;
    return this.once.run(id, (earlier) => {
      if (earlier) return this.again(id, earlier, step.step, (first) => first.directiveId === directiveId);
      return this.protections.turns.take(directiveId, async () => {
        const verdict = await this.take(user, await this.current(directiveId), step);
        return this.answer(id, verdict, directiveId);
      });
    });
  }

  private async current(directiveId: string): Promise<Directive> {
    const open = find(this.recorder.ahead.directives, directiveId);
    if (open) return open;
    // It may have only just ended, and the journal must hold that before it is read.
    await this.recorder.record([]);
    return this.protections.latest(await this.book.find(directiveId));
  }

  private again(
    id: string,
    earlier: JournalEvent,
    step: string,
    isSame: (first: Directive) => boolean,
  ): Promise<DirectiveAnswer> {
    if (earlier.type !== 'directive' || earlier.step !== step || !isSame(earlier.directive)) throw idTaken();
    return this.answer(id, earlier.verdict ?? ACCEPTED, earlier.directive.directiveId);
  }

  private async answer(id: string, verdict: DirectiveVerdict, directiveId: string): Promise<DirectiveAnswer> {
    const directive = await this.book.find(directiveId);
    return {
      id,
      ...(hasEnded(directive) && directive.placed && { reason: STILL_HELD }),
      ...verdict,
      directive,
    };
  }

  private async take(user: string, found: Directive, step: DirectiveStep): Promise<DirectiveVerdict> {
    const { territory, clock } = this.options;
    const { recorder, protections } = this;
    const before = protections.latest(found);
    const fault = faultInStep(before, step, clock.nowMs());
    if (fault) throw badField(fault.field, fault.message);
    const request = { type: 'directive', user, requestId: step.id, step: step.step } as const;
    const fail = async (verdict: DirectiveVerdict, changes: Partial<Directive> = {}) => {
      const directive = { ...protections.latest(before), ...changes };
      await recorder.record([{ ...request, change: 'failed', directive, verdict }]);
      return verdict;
    };

    const clash = objectionToStep(territory, recorder.ahead, before, step);
    const refusal = this.notTheirs(user, before) ?? (clash && { outcome: 'refused' as const, ...clash });
    if (refusal) return fail(refusal);

    if (step.step === 'restore') {
      const verdict = await protections.restore(before);
      if (verdict.outcome !== 'accepted') return fail(verdict, { trouble: verdict.reason });
    } else if (step.step === placingStepOf(before) && before.protections.length > 0) {
      // No wait lies between the check for clashes and this, so of two rivals the second sees the first.
      const directive = {
        ...before,
        placed: true,
        trouble: undefined,
        noTrainOn: this.vouchedFor(before, step),
      };
      await recorder.record([{ type: 'directive', change: 'placing', directive, user }]);
      const { verdict, untouched } = await protections.place(directive);
      if (verdict.outcome !== 'accepted')
        return fail(verdict, { trouble: verdict.reason, placed: before.placed || !untouched });
    }

    const made = afterStep(protections.latest(before), step, { at: iso(clock.nowMs()), user });
    const old = step.step === 'effect' ? supersededBy(recorder.ahead, made.directive) : undefined;
    const bodies: EventBody[] = [{ ...request, ...made }];
    if (old) bodies.push({ type: 'directive', change: 'cancelled', directive: old, user });
    await recorder.record(bodies);
    if (hasEnded(made.directive) && made.directive.placed) {
      // The step is on the record, whatever becomes of the lifts.
      await protections.lift(made.directive).catch((error: unknown) => {
        if (!(error instanceof JournalDownError)) throw error;
      });
    }
    return ACCEPTED;
  }

  /** The dispatcher's word covers only what was occupied when it was given. */
  private vouchedFor({ terms }: Directive, step: DirectiveStep): string[] | undefined {
    if (!('noTrain' in step && step.noTrain && 'holder' in terms)) return undefined;
    return terms.tracks.filter((track) => find(this.recorder.ahead.objects, track)?.state === 'occupied');
  }

  /** Any desk that it touches may work it, and must hold what it supersedes too. */
  private notTheirs(user: string, directive: Directive): DirectiveVerdict | undefined {
    const picture = this.recorder.ahead;
    const old = find(picture.directives, directive.supersedes ?? '');
    const foreign = [directive, ...(old && !directive.effective ? [old] : [])].find(({ controlPoints }) => {
      const desks = controlPoints.flatMap((id) => deskOf(picture, id) ?? []);
      // Any desk will do for one whose control points the territory has lost.
      return !(desks.length > 0 ? desks : Object.values(picture.desks)).some(({ holder }) => holder === user);
    });
    if (!foreign) return undefined;
    const reason = explainRefusal({ name: 'desk-not-held', object: foreign.controlPoints[0] ?? 'It' });
    return { outcome: 'refused', refusal: 'desk-not-held', reason, obstacles: foreign.controlPoints };
  }
}
