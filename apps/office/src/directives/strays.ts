import type { DirectiveAnswer, DirectiveVerdict, StrayRemoval } from '@highball/contracts';
import { strayProtections } from '@highball/dispatch';
import { Injectable } from '@nestjs/common';
import { unconfirmed } from '../commands/verdict';
import { Recorder } from '../record/recorder';
import { idTaken, Once } from './once';
import { Protections } from './protections';

/** A protection that no directive explains may still guard someone, so only a supervisor lifts it. */
@Injectable()
export class Strays {
  constructor(
    private readonly recorder: Recorder,
    private readonly once: Once,
    private readonly protections: Protections,
  ) {}

  remove(user: string, { id, ...removal }: StrayRemoval): Promise<DirectiveAnswer> {
    const { number, target } = removal;
    const isNamed = (held: { number: number; target: string }) =>
      held.number === number && held.target === target;
    return this.once.run(id, async (earlier) => {
      if (earlier) {
        if (earlier.type !== 'stray-removal' || !isNamed(earlier)) throw idTaken();
        return { id, ...(earlier.verdict ?? unconfirmed('The office stopped before the field answered')) };
      }
      const asked = { type: 'stray-removal', ...removal, requestId: id, user } as const;
      await this.recorder.record([asked]);
      const reason = `The field holds nothing unexplained on ${target} under ${number}. A directive's protection ends only with it.`;
      const verdict: DirectiveVerdict = strayProtections(this.recorder.ahead).some(isNamed)
        ? await this.protections.send({ type: 'lift', number, target })
        : { outcome: 'refused', refusal: 'no-such-block', reason };
      await this.recorder.recordOrOwe([{ ...asked, verdict }]);
      return { id, ...verdict };
    });
  }
}
