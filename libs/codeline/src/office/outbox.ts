// The controls that are on their way to one controller, from `send` to the answer.
import type { Answer, RefusalName } from '@highball/contracts';
import { randomInt } from 'node:crypto';
import type { Posting } from '../map/answers';
import { RING, type ControlBlock, type Stamp } from '../map/registers';

/** Fewer than the ring holds, so that our own answers cannot push each other out of it unread. */
const MAX_UNANSWERED = RING.slots - 8;

/** `why` says what was not seen, and `note` is a sentence to put after the reason. */
export type SendResult = (Answer | { outcome: 'unconfirmed'; why?: string }) & { note?: string };

export const refused = (name: RefusalName, object: string): SendResult => ({
  outcome: 'refused',
  refusal: { name, object },
});

interface Pending extends ControlBlock {
  settle(result: SendResult): void;
}

export class Outbox {
  private readonly unwritten = new Set<Pending>();
  private readonly written = new Map<number, Pending>();

  constructor(
    private readonly controlPoint: string,
    private readonly answerTimeoutMs: number,
  ) {}

  get awaitsAnswer(): boolean {
    return this.written.size > 0;
  }

  get canWrite(): boolean {
    return this.unwritten.size > 0 && this.written.size < MAX_UNANSWERED;
  }

  /** The stamp is fixed here, so any wait for its turn counts against the control's life. */
  add(coil: number, stamp: Stamp, operands?: readonly number[]): Promise<SendResult> {
    return new Promise((resolve) => {
      const deadline = setTimeout(() => {
        const sent = !this.unwritten.has(pending);
        pending.settle(sent ? { outcome: 'unconfirmed' } : refused('request-in-hand', this.controlPoint));
      }, this.answerTimeoutMs);
      const pending: Pending = {
        ticket: randomInt(1, 2 ** 32),
        coil,
        stamp,
        operands,
        settle: (result) => {
          clearTimeout(deadline);
          this.unwritten.delete(pending);
          this.written.delete(pending.ticket);
          resolve(result);
        },
      };
      this.unwritten.add(pending);
    });
  }

  /** The next to write. From now on it counts as written, whatever becomes of the write. */
  take(): ControlBlock | undefined {
    const [next] = this.unwritten;
    if (!next || !this.canWrite) return undefined;
    this.unwritten.delete(next);
    this.written.set(next.ticket, next);
    return next;
  }

  answer({ ticket, coil, answer }: Posting): void {
    const pending = this.written.get(ticket);
    if (pending?.coil === coil) pending.settle(answer ?? { outcome: 'unconfirmed' });
  }

  /** Those already written wait on: the link may come back with their answers. */
  refuseUnwritten(name: RefusalName = 'code-line-down'): void {
    for (const pending of this.unwritten) pending.settle(refused(name, this.controlPoint));
  }

  abandon(): void {
    this.refuseUnwritten();
    for (const pending of this.written.values()) pending.settle({ outcome: 'unconfirmed' });
  }
}
