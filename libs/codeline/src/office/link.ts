// The office's link to one control point. Each has its own socket, even where two share a port, so that
// a silent unit holds up no other.
import type { Indications, LinkReport, LocalRecord } from '@highball/contracts';
import type { AnswerCodec } from '../map/answers';
import { applyCodes } from '../map/cab-codes';
import type { Chart } from '../map/chart';
import { decodeChanges, decodePicture } from '../map/picture';
import type { ProtectionCodec } from '../map/protections';
import { encodeBlock, sameWords, type Stamp } from '../map/registers';
import { Connection, type Endpoint } from '../modbus/connection';
import type { Claimant } from './claimant';
import { Collector } from './collector';
import { Meter } from './meter';
import { Outbox, refused, type SendResult } from './outbox';
import { Pace, type Cadence } from './pace';
import { Mismatch, Reader, type Poll } from './reader';
import { pictureReport } from './report';

/** The poll interval while a control waits for its answer. */
const ANSWER_POLL_MS = 15;

export interface LinkContext {
  fingerprint: number;
  answers: AnswerCodec;
  protections: ProtectionCodec;
  cadence: Cadence;
  replyTimeoutMs: number;
  answerTimeoutMs: number;
  onIndications(controlPoint: string, indications: Indications): void;
  onHealth(controlPoint: string, up: boolean, reason?: string, mismatch?: boolean): void;
  onLocalRecords?: ((controlPoint: string, records: LocalRecord[]) => Promise<void>) | undefined;
  onError(error: unknown): void;
}

const sameTables = (one: Poll, other: Poll): boolean =>
  one.protections === other.protections && one.codes === other.codes;

export class Link {
  private readonly id: string;
  private readonly outbox: Outbox;
  private readonly collector: Collector | undefined;
  private readonly meter = new Meter();
  private readonly pace: Pace;
  private connection: Connection | undefined;
  private running: Promise<void> | undefined;
  private closed = false;
  /** From the last good poll; undefined while the link is down. */
  private stamp: Stamp | undefined;
  private shown: { poll: Poll; indications: Indications } | undefined;
  private answersRead = 0;
  private mismatch: string | undefined;
  private callbackFailing = false;

  constructor(
    private readonly chart: Chart,
    private readonly endpoint: Endpoint,
    private readonly context: LinkContext,
    private readonly claimant?: Claimant,
  ) {
    this.id = chart.plant.id;
    this.outbox = new Outbox(this.id, context.answerTimeoutMs);
    this.pace = new Pace(context.cadence);
    const { onLocalRecords } = context;
    this.collector =
      onLocalRecords &&
      new Collector(
        (records) => onLocalRecords(this.id, records),
        (error) => this.closed || context.onError(error),
      );
  }

  get isUp(): boolean {
    return this.stamp !== undefined;
  }

  start(): void {
    this.running ??= this.run();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.stamp = undefined;
    this.outbox.abandon();
    this.connection?.close();
    this.pace.wake();
    await this.running;
  }

  send(coil: number, operands?: readonly number[]): Promise<SendResult> {
    if (!this.stamp) return Promise.resolve(refused('code-line-down', this.id));
    const result = this.outbox.add(coil, this.stamp, operands);
    this.pace.wake();
    return result;
  }

  report(): LinkReport {
    const health = { protocol: 'highball', up: this.isUp, ...this.meter.read() } as const;
    return {
      controlPoints: [this.id],
      ...this.endpoint,
      ...health,
      ...pictureReport(this.chart, this.shown?.poll.picture),
    };
  }

  private async run(): Promise<void> {
    while (!this.closed) {
      const connection = new Connection(
        this.endpoint,
        this.context.replyTimeoutMs,
        () => this.pace.wake(),
        this.meter,
      );
      this.connection = connection;
      await this.converse(connection).catch((fault: unknown) => {
        connection.close();
        this.goDown(fault);
      });
      await this.restBeforeRetry();
    }
  }

  /** Ends only by throwing, when the connection does. */
  private async converse(connection: Connection): Promise<never> {
    await connection.open();
    const reader = await Reader.identify(connection, this.chart, this.context.fingerprint);
    for (;;) {
      const startedMs = performance.now();
      // Before a control is taken, so that one which cannot be written is known not to have been.
      connection.checkAlive();
      if (this.outbox.canWrite && this.claimant?.mayWrite() === false) this.outbox.refuseUnwritten('deposed');
      const block = this.outbox.take();
      if (block)
        await connection.writeHoldings(0, this.claimant?.signBlock(encodeBlock(block)) ?? encodeBlock(block));
      const { records } = await this.poll(reader, connection);
      if (records > 0) await this.collector?.collect(reader, connection, this.claimant);
      connection.checkAlive();
      if (this.outbox.canWrite) continue;
      await this.pace.nextPoll(startedMs, this.outbox.awaitsAnswer ? ANSWER_POLL_MS : Infinity);
    }
  }

  private async poll(reader: Reader, connection: Connection): Promise<Poll> {
    const poll = await reader.poll();
    this.meter.polled();
    // Before the link is told as up, so that the first control finds the claim made.
    if (this.claimant?.isSettled(poll.stamp, poll.claims) === false)
      await this.claimant.keep(connection, poll.stamp, poll.claims);
    // The picture first: whoever hears an answer has already been shown what it did.
    this.show(poll);
    if (this.outbox.awaitsAnswer) {
      const postings = await reader.answers(this.answersRead, poll.answers, this.context.answers);
      for (const posting of postings) this.outbox.answer(posting);
    }
    this.answersRead = poll.answers;
    return poll;
  }

  private show(poll: Poll): void {
    if (this.closed) return;
    // First, so that a controller whose tables cannot be read is never told as up.
    const indications = this.newsIn(poll);
    const wasDown = !this.stamp;
    this.stamp = poll.stamp;
    this.mismatch = undefined;
    if (wasDown) this.tell(() => this.context.onHealth(this.id, true));
    if (!indications) return;
    // A picture that the office failed to take is offered again, or its old one would pass for live.
    const taken = this.tell(() => this.context.onIndications(this.id, indications));
    this.shown = taken ? { poll, indications } : undefined;
  }

  /** Undefined if it shows the same as the last. */
  private newsIn(poll: Poll): Indications | undefined {
    if (!this.shown || !sameTables(poll, this.shown.poll)) return this.decode(poll);
    const { poll: last, indications } = this.shown;
    if (sameWords(poll.picture, last.picture)) return undefined;
    return decodeChanges(this.chart, indications, last.picture, poll.picture) ?? this.decode(poll);
  }

  private decode({ picture, protections, codes }: Poll): Indications {
    const shown = decodePicture(this.chart, picture);
    applyCodes(this.chart.plant, codes.words, shown);
    if (protections.check !== 0)
      shown.protections = this.context.protections.decodeTable(protections.words, this.id);
    return shown;
  }

  private goDown(fault: unknown): void {
    const wasUp = this.isUp;
    this.stamp = undefined;
    this.shown = undefined;
    this.outbox.refuseUnwritten();
    const reason = this.meter.failed(fault);
    // A mismatch does not mend by waiting, so it is told, once, even of a link that was never up.
    const newMismatch = fault instanceof Mismatch && reason !== this.mismatch;
    if (newMismatch) this.mismatch = reason;
    if (wasUp || newMismatch)
      this.tell(() => this.context.onHealth(this.id, false, reason, fault instanceof Mismatch));
  }

  /** False if the callback threw. Only the first of a run of failures is reported. */
  private tell(callback: () => void): boolean {
    if (this.closed) return false;
    try {
      callback();
      this.callbackFailing = false;
    } catch (error) {
      if (!this.callbackFailing) this.context.onError(error);
      this.callbackFailing = true;
    }
    return !this.callbackFailing;
  }

  private async restBeforeRetry(): Promise<void> {
    if (!this.closed) await this.pace.nextAttempt();
  }
}
