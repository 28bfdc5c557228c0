import type {
  Cause,
  Command,
  DeskCommand,
  EventBody,
  LocalControl,
  Refusal,
  Verdict,
} from '@highball/contracts';
import { controlPointFor } from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { WantedSignals } from '../desks/wanted-signals';
import { Field } from '../field/field';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { Metrics } from '../status/metrics';
import { JOURNAL, OPTIONS } from '../tokens';
import { MAX_WAIT_MS } from './as-of';
import { unconfirmed, verdictOn } from './verdict';
import { Verdicts } from './verdicts';

export interface Order {
  commandId: string;
  user: string;
  command: DeskCommand;
  cause?: Cause;
}

/** Writes a control to the field, unless `objection` has something against it at the last moment. */
export type Send = (control: Command | LocalControl) => Promise<Verdict>;

export interface Handling {
  objection(): Refusal | undefined;
  carryOut(send: Send): Promise<Verdict>;
}

/** Journal, act once, journal the outcome, answer. */
@Injectable()
export class Commands {
  private readonly inHand = new Map<string, { order: Order; verdict: Promise<Verdict> }>();

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    private readonly recorder: Recorder,
    private readonly field: Field,
    private readonly metrics: Metrics,
    private readonly wanted: WantedSignals,
    private readonly verdicts: Verdicts,
  ) {}

  /** An id that has been seen before gets its first answer, whatever command comes with it. */
  submit(order: Order, handling: Handling): Promise<Verdict> {
    const id = order.commandId;
    const first = this.inHand.get(id);
    if (first) return first.verdict;
    const verdict = this.decide(order, handling).finally(() => this.inHand.delete(id));
    this.inHand.set(id, { order, verdict });
    return verdict;
  }

  /** A control that nobody typed, journalled like any other. */
  cause(cause: Cause, user: string, command: Command, objection: Handling['objection']): Promise<Verdict> {
    const order = { commandId: `${cause}-${randomUUID()}`, user, command, cause };
    return this.submit(order, { objection, carryOut: (send) => send(command) });
  }

  /** Those that have been asked for and not yet answered. */
  pending(): Order[] {
    return [...this.inHand.values()].map(({ order }) => order);
  }

  refuse(refusal: Refusal): Verdict {
    return verdictOn({ outcome: 'refused', refusal }, this.options.territory, this.recorder.shown);
  }

  /** Whether the last office sent these cannot be known, so they are never sent now. */
  async closeUnanswered(): Promise<Order[]> {
    const verdict = unconfirmed('The office stopped before the field answered');
    const open = await this.journal.commandsWithoutOutcome();
    await this.recorder.recordOrOwe(
      open.map(({ commandId, user, command, cause }) => ({
        type: 'outcome',
        commandId,
        user,
        command,
        cause,
        ...verdict,
      })),
    );
    return open;
  }

  async settled(): Promise<void> {
    while (this.inHand.size > 0)
      await Promise.allSettled([...this.inHand.values()].map(({ verdict }) => verdict));
  }

  private async decide(order: Order, handling: Handling): Promise<Verdict> {
    const { territory } = this.options;
    const earlier = await this.verdicts.find(order.commandId);
    if (earlier && earlier !== 'unreadable') return earlier;

    const startMs = performance.now();
    const asked: EventBody = { type: 'command', ...order };
    // Putting a signal to Stop is never held back for want of a record.
    const toStop = order.command.type === 'cancel';
    const entry = toStop
      ? this.recorder.recordOrOwe([asked])
      : this.recorder.record([asked]).then(() => true);
    const committed = await entry.catch(() => undefined);
    const entered = committed !== undefined;
    const objection = (): Refusal | undefined => {
      const object = controlPointFor(territory, order.command);
      if (!toStop) {
        if (!entered || earlier === 'unreadable') return { name: 'journal-down', object };
        if (performance.now() - startMs > MAX_WAIT_MS) return { name: 'expired', object };
      }
      return handling.objection();
    };
    const send: Send = async (control) => {
      const refusal = objection();
      return refusal
        ? this.refuse(refusal)
        : verdictOn(await this.field.send(control), territory, this.recorder.shown);
    };
    const refusal = objection();
    const verdict = refusal ? this.refuse(refusal) : await handling.carryOut(send);
    this.wanted.note(order.user, order.command, verdict);

    // One that was refused unlogged is owed with its refusal: alone, it would later read as perhaps sent.
    const outcome: EventBody = { type: 'outcome', ...order, ...verdict };
    const closed = await this.recorder.recordOrOwe(entered ? [outcome] : [asked, outcome]);
    const open = committed ? 'without-outcome' : 'not-at-all';
    this.verdicts.keep(order.commandId, verdict, closed ? 'wholly' : open);
    this.metrics.commandSeconds.observe({ outcome: verdict.outcome }, (performance.now() - startMs) / 1000);
    return verdict;
  }
}
