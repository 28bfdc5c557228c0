import {
  hasEnded,
  OFFICE_USER,
  type Directive,
  type ProtectionControl,
  type Verdict,
} from '@highball/contracts';
import { fieldStateOf, heldState } from '@highball/dispatch';
import { find, kindOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { verdictOn } from '../commands/verdict';
import { Field } from '../field/field';
import type { OfficeOptions } from '../options';
import { JournalDownError, Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Turns } from '../turns';

/** How long an accepted control may take to show in the indications, besides two polls. */
const INDICATION_MS = 5000;
const LOOK_MS = 10;

export const ACCEPTED: Verdict = { outcome: 'accepted' };

/** Places and lifts a directive's protections. Only the indications count: an answer proves nothing. */
@Injectable()
export class Protections {
  /** By `directiveId`. Whatever changes a directive, or sends its controls, does so in its turn. */
  readonly turns = new Turns();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly field: Field,
  ) {}

  /** Being superseded is the one change that can come out of turn. */
  latest(directive: Directive): Directive {
    return find(this.recorder.ahead.directives, directive.directiveId) ?? directive;
  }

  /** Stops at the first that fails, and takes nothing back. `untouched` is true if the field took none for certain. */
  async place(directive: Directive): Promise<{ verdict: Verdict; untouched: boolean }> {
    let untouched = true;
    for (const asked of this.lacking(directive)) {
      const occupied = asked.type === 'protect' && directive.noTrainOn?.includes(asked.target);
      const verdict = await this.send(occupied ? { ...asked, occupied } : asked);
      untouched &&= verdict.outcome === 'refused';
      if (verdict.outcome !== 'accepted') return { verdict, untouched };
    }
    return { verdict: await this.confirmed(directive), untouched };
  }

  /** People are relying on these, so it places all that it can, and over whatever now shunts the track. */
  async restore(directive: Directive): Promise<Verdict> {
    let failure: Verdict | undefined;
    for (const asked of this.lacking(directive)) {
      if (hasEnded(this.latest(directive))) break;
      const verdict = await this.send(asked.type === 'protect' ? { ...asked, occupied: true } : asked);
      if (verdict.outcome !== 'accepted') failure ??= verdict;
    }
    return failure ?? this.confirmed(directive);
  }

  /** Call it once the end is committed. Each is lifted, indicated or not, since one may have been placed unseen. */
  async lift(directive: Directive): Promise<void> {
    const { territory } = this.options;
    let taken = true;
    // Switches first, so that no track is open while something in it is still held.
    for (const { number, target } of directive.protections.toReversed()) {
      if (!kindOf(territory, target)) continue;
      if ((await this.send({ type: 'lift', number, target })).outcome !== 'accepted') taken = false;
    }
    if (!taken || (await this.awaitField(directive, 'missing')).length > 0) return;
    const lifted = { ...this.latest(directive), placed: false };
    await this.recorder.record([
      { type: 'directive', change: 'lifted', directive: lifted, user: OFFICE_USER },
    ]);
  }

  async send(control: ProtectionControl): Promise<Verdict> {
    if (this.recorder.down) throw new JournalDownError();
    const { territory } = this.options;
    if (!kindOf(territory, control.target))
      return {
        outcome: 'refused',
        refusal: 'no-control',
        reason: `The territory no longer has ${control.target}.`,
      };
    return verdictOn(await this.field.send(control), territory, this.recorder.shown);
  }

  private lacking({ protections }: Directive): Directive['protections'] {
    return protections.filter(
      (asked) => heldState(this.options.territory, this.recorder.ahead, asked) !== 'held',
    );
  }

  private async confirmed(directive: Directive): Promise<Verdict> {
    const obstacles = await this.awaitField(directive, 'held');
    if (obstacles.length === 0) return ACCEPTED;
    return {
      outcome: 'unconfirmed',
      reason: `The field does not indicate its protection on ${obstacles.join(', ')}.`,
      obstacles,
    };
  }

  /** Gives the objects that have not come to this state. */
  private async awaitField(directive: Directive, wanted: 'held' | 'missing'): Promise<string[]> {
    const { territory, pollMs } = this.options;
    const endMs = performance.now() + INDICATION_MS + 2 * pollMs;
    for (;;) {
      const { held, missing, unknown } = fieldStateOf(territory, this.recorder.ahead, directive);
      const others = wanted === 'held' ? missing : held;
      if (others.length === 0 || unknown.length > 0 || performance.now() > endMs)
        return [...others, ...unknown];
      await sleep(LOOK_MS);
    }
  }
}
