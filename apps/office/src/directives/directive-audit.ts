import { hasEnded, OFFICE_USER, type Directive, type Verdict } from '@highball/contracts';
import { fieldStateOf, isReliedOn, placingStepOf } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Protections } from './protections';

/** These controls change nothing the second time, so unlike a route they may be sent until they take. */
const RETRY_MS = 2000;

const INTERRUPTED: Verdict = {
  outcome: 'unconfirmed',
  reason: 'The office stopped, or lost its journal, while the protections were being placed.',
};

/** Keeps the field true to the directives: it puts back what is lost, and finishes lifts. */
@Injectable()
export class DirectiveAudit {
  private readonly triedMs = new Map<string, number>();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly protections: Protections,
  ) {}

  /** Gives the work that it has started. */
  look(): Promise<unknown>[] {
    const { picture, ahead } = this.recorder;
    const { turns } = this.protections;
    for (const id of this.triedMs.keys()) if (!find(ahead.directives, id)) this.triedMs.delete(id);
    // Only what is committed: an end that the journal then fails to take must lift nothing.
    return Object.values(picture.directives).flatMap((directive) => {
      const { directiveId } = directive;
      if (!directive.placed || turns.busy(directiveId) || ahead.directives[directiveId] !== directive)
        return [];
      const work = this.workOn(directive);
      if (!work) this.triedMs.delete(directiveId);
      if (!work || performance.now() - (this.triedMs.get(directiveId) ?? -Infinity) < RETRY_MS) return [];
      return turns.take(directiveId, () =>
        work().finally(() => this.triedMs.set(directiveId, performance.now())),
      );
    });
  }

  private workOn(directive: Directive): (() => Promise<void>) | undefined {
    const { held, missing, unknown } = fieldStateOf(this.options.territory, this.recorder.ahead, directive);
    if (hasEnded(directive))
      return held.length > 0 || unknown.length === 0 ? () => this.protections.lift(directive) : undefined;
    if (!isReliedOn(directive))
      return directive.trouble === undefined
        ? () => this.tell(directive, INTERRUPTED, placingStepOf(directive))
        : undefined;
    // A permit that is put back unasked could let the next train by.
    const lost = missing.length > 0 && directive.terms.kind !== 'pass-signal';
    const mended = directive.trouble !== undefined && missing.length + unknown.length === 0;
    return lost || mended
      ? async () => this.tell(directive, await this.protections.restore(directive), 'restore')
      : undefined;
  }

  /** The same failure again is no news. */
  private async tell(known: Directive, verdict: Verdict, step: string): Promise<void> {
    const before = this.protections.latest(known);
    const done = verdict.outcome === 'accepted';
    if (hasEnded(before) || (!done && before.trouble === verdict.reason)) return;
    const directive = { ...before, trouble: verdict.reason };
    const news = done ? ({ change: 'restored' } as const) : ({ change: 'failed', verdict } as const);
    await this.recorder.record([{ type: 'directive', ...news, directive, step, user: OFFICE_USER }]);
  }
}
