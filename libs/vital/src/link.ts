// One end of a vital link. The medium may lose, delay, repeat, reorder or corrupt any message.
import { bstr as crc32 } from 'crc-32';
import type { Report } from './state';

export interface Envelope {
  from: string;
  to: string;
  /** Counts the sender's restarts; `sequence` starts again with each. */
  boot: number;
  sequence: number;
  sentMs: number;
  /** The `boot` and `sentMs` of the last message that the sender had from the receiver. They give the age. */
  echoBoot: number;
  echoMs: number;
  /** A `Report`, as JSON. */
  body: string;
  checksum: number;
}

/** A report made ready to send. The checksum starts from the territory's, so that other tables never pass. */
export interface Body {
  text: string;
  checksum: number;
}

export const bodyOf = (text: string, fingerprint: string): Body => ({
  text,
  checksum: crc32(text, crc32(fingerprint)),
});

function checksumOf(
  { from, to, boot, sequence, sentMs, echoBoot, echoMs }: Omit<Envelope, 'checksum'>,
  body: Body,
): number {
  return crc32(`${from} ${to} ${boot} ${sequence} ${sentMs} ${echoBoot} ${echoMs}`, body.checksum);
}

export interface LinkEnd {
  from: string;
  to: string;
  boot: number;
  fingerprint: string;
  timeoutMs: number;
}

const HEARTBEATS_PER_TIMEOUT = 4;

export class Link {
  private sequence = 0;
  private newest = { boot: -1, sequence: 0, sentMs: 0 };
  private received: { body: Body; report: Report } | undefined;
  private upUntilMs = -Infinity;
  private sent: Body | undefined;
  private nextBeatMs = -Infinity;

  constructor(private readonly end: LinkEnd) {}

  /** For a new simulated railroad, whose control points all start together. */
  assumeUp(report: Report, nowMs: number): void {
    this.received = { body: bodyOf(JSON.stringify(report), this.end.fingerprint), report };
    this.newest = { boot: this.end.boot, sequence: 0, sentMs: nowMs };
    this.upUntilMs = nowMs + this.end.timeoutMs;
  }

  /** The peer's report, while it is known to be fresh. */
  report(nowMs: number): Report | undefined {
    return nowMs < this.upUntilMs ? this.received?.report : undefined;
  }

  /**
   * A message is as old as the one of ours that it echoes. So no clocks need agree, and a link that
   * fails in one direction goes down at both ends.
   */
  receive(envelope: Envelope, nowMs: number): void {
    const { boot, sequence, sentMs, echoBoot, echoMs } = envelope;
    const known = this.received?.body.text === envelope.body ? this.received : undefined;
    const body = known?.body ?? bodyOf(envelope.body, this.end.fingerprint);
    if (
      envelope.to !== this.end.from ||
      envelope.from !== this.end.to ||
      envelope.checksum !== checksumOf(envelope, body)
    )
      return;
    if (boot < this.newest.boot || (boot === this.newest.boot && sequence <= this.newest.sequence)) return;
    this.newest = { boot, sequence, sentMs };

    if (echoBoot !== this.end.boot || echoMs > nowMs || nowMs - echoMs >= this.end.timeoutMs) return;
    this.upUntilMs = echoMs + this.end.timeoutMs;
    this.received = known ?? { body, report: JSON.parse(body.text) as Report };
  }

  /** The message to send now, if any: at once when the report has changed, else as a heartbeat. */
  transmit(body: Body, nowMs: number): Envelope | undefined {
    if (body === this.sent && nowMs < this.nextBeatMs) return undefined;
    this.sent = body;
    this.nextBeatMs = nowMs + this.end.timeoutMs / HEARTBEATS_PER_TIMEOUT;
    const { from, to, boot } = this.end;
    const { boot: echoBoot, sentMs: echoMs } = this.newest;
    const envelope = {
      from,
      to,
      boot,
      sequence: ++this.sequence,
      sentMs: nowMs,
      echoBoot,
      echoMs,
      body: body.text,
      checksum: 0,
    };
    envelope.checksum = checksumOf(envelope, body);
    return envelope;
  }
}
