import { Verdict, type Command, type CommandAnswer, type RefusalName } from '@highball/contracts';
import type { Journal } from '@highball/journal';
import { addresseeOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { Field, type FieldAnswer } from '../field/field';
import type { OfficeOptions } from '../options';
import { MAX_OWED, Recorder } from '../record/recorder';
import { Metrics } from '../status/metrics';
import { JOURNAL, OPTIONS } from '../tokens';
import { unconfirmed, verdictOn } from './verdict';

export interface Order {
  commandId: string;
  user: string;
  command: Command;
}

/** A control that a stalled disk has held for longer than this is no longer what the dispatcher wants. */
const MAX_WAIT_MS = 5000;

/** Journal, send once, journal the outcome, answer. */
@Injectable()
export class Commands {
  private readonly inHand = new Map<string, Promise<Verdict>>();
  /** Verdicts given while the journal was down. */
  private readonly unlogged = new Map<string, Verdict>();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    private readonly recorder: Recorder,
    private readonly field: Field,
    private readonly metrics: Metrics,
  ) {
    recorder.on('recovered', () => this.unlogged.clear());
  }

  /** An id that has been seen before gets its first answer, whatever command comes with it. */
  async submit(order: Order): Promise<CommandAnswer> {
    const id = order.commandId;
    let verdict = this.inHand.get(id);
    if (!verdict) {
      verdict = this.decide(order).finally(() => this.inHand.delete(id));
      this.inHand.set(id, verdict);
    }
    return { id, ...(await verdict) };
  }

  /** Whether the last office sent these cannot be known, so they are never sent now. */
  async closeUnanswered(): Promise<void> {
    const verdict = unconfirmed('The office stopped before the field answered');
    const open = await this.journal.commandsWithoutOutcome();
    await this.recorder.record(
      open.map(({ commandId, user, command }) => ({ type: 'outcome', commandId, user, command, ...verdict })),
    );
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.inHand.values());
  }

  private async decide(order: Order): Promise<Verdict> {
    const earlier =
      this.unlogged.get(order.commandId) ??
      (await this.journal.outcomeOf(order.commandId).catch(() => 'unreadable' as const));
    if (earlier && earlier !== 'unreadable') return Verdict.parse(earlier);

    const startMs = performance.now();
    const logged = await this.recorder.recordOrOwe([{ type: 'command', ...order }]);
    const answer = await this.send(
      order.command,
      logged && earlier !== 'unreadable',
      performance.now() - startMs,
    );
    const verdict = verdictOn(answer, this.options.territory, this.recorder.picture);
    const closed = await this.recorder.recordOrOwe([{ type: 'outcome', ...order, ...verdict }]);
    if (!closed && this.unlogged.size < MAX_OWED) this.unlogged.set(order.commandId, verdict);
    this.metrics.commandSeconds.observe({ outcome: verdict.outcome }, (performance.now() - startMs) / 1000);
    return verdict;
  }

  private async send(command: Command, logged: boolean, waitedMs: number): Promise<FieldAnswer> {
    const object = addresseeOf(this.options.territory, command);
    const refuse = (name: RefusalName): FieldAnswer => ({ outcome: 'refused', refusal: { name, object } });
    // Putting a signal to Stop is never held back for want of a record.
    if (command.type !== 'cancel') {
      if (!logged) return refuse('journal-down');
      if (waitedMs > MAX_WAIT_MS) return refuse('expired');
    }
    return this.field.send(command);
  }
}
