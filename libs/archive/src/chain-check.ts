import type { JournalEvent } from '@highball/contracts';
import { chainHash, sha256 } from '@highball/journal';

export interface Head {
  seq: number;
  hash: string;
}

/** A head that was noted earlier and kept elsewhere. */
export interface KeptHead {
  seq?: number;
  hash: string;
}

export interface Finding {
  /** The event at fault, where one can be named. */
  seq?: number;
  message: string;
}

export type Verdict = { ok: true; events: number; head: Head; seal?: string } | ({ ok: false } & Finding);

/** Ends a check at the first thing that is wrong. */
export class Broken extends Error {
  constructor(
    readonly seq: number | undefined,
    message: string,
  ) {
    super(message);
  }

  static at(seq: number, what: string): Broken {
    return new Broken(seq, `Event ${seq} ${what}.`);
  }

  get verdict(): Verdict {
    return { ok: false, ...(this.seq !== undefined && { seq: this.seq }), message: this.message };
  }
}

/** Follows the chain, an event at a time. Each method throws `Broken` for what it finds. */
export class ChainCheck {
  head: Head;
  private timeMs = -Infinity;
  private metKept: boolean;

  constructor(
    private readonly start: Head,
    private readonly kept?: KeptHead,
  ) {
    this.head = start;
    // The head of an empty journal holds for whatever follows.
    this.metKept = !kept || (start.seq === 0 && !kept.seq && kept.hash === start.hash);
  }

  get events(): number {
    return this.head.seq - this.start.seq;
  }

  /** `claimedSeq` is the number that the event is stored under. */
  take(claimedSeq: number, json: string, hash: string): JournalEvent {
    const seq = this.head.seq + 1;
    if (claimedSeq > seq) throw Broken.at(seq, `is missing: the next is numbered ${claimedSeq}`);
    if (claimedSeq < seq) throw Broken.at(seq, `has one inserted before it, numbered ${claimedSeq}`);
    const event = parseEvent(json);
    if (!event) throw Broken.at(seq, 'has been altered: it cannot be read as an event');
    if (event.seq !== seq) throw Broken.at(seq, `has been altered: event ${event.seq} stands in its place`);
    if (chainHash(this.head.hash, json) !== hash)
      throw Broken.at(seq, 'has been altered: its hash does not follow from its text and the hash before it');
    const timeMs = Date.parse(event.time);
    if (!(timeMs >= this.timeMs)) throw Broken.at(seq, 'has been altered: its time is out of order');

    this.timeMs = timeMs;
    this.head = { seq, hash };
    if (this.kept?.seq === seq && this.kept.hash !== hash)
      throw Broken.at(seq, 'does not have the kept hash: it, or an event before it, has been rewritten');
    if (this.kept?.hash === hash && (this.kept.seq ?? seq) === seq) this.metKept = true;
    return event;
  }

  finish(): void {
    if (this.metKept) return;
    const [keptSeq, lastSeq] = [this.kept?.seq, this.head.seq];
    if (keptSeq !== undefined && keptSeq > lastSeq)
      throw Broken.at(
        lastSeq + 1,
        `is missing: the record ends at ${lastSeq}, and the kept head is ${keptSeq}`,
      );
    throw new Broken(
      undefined,
      `None of events ${this.start.seq + 1} to ${lastSeq} has the kept hash: the record has been cut short or rewritten, or the hash belongs to another.`,
    );
  }
}

export function checkTerritory(
  event: JournalEvent,
  stored: (fingerprint: string) => string | undefined,
): void {
  if (event.type !== 'office-started' || event.territorySha256 === undefined) return;
  const json = stored(event.fingerprint);
  if (json !== undefined && sha256(json) === event.territorySha256) return;
  const fate = json === undefined ? 'is missing' : 'has been altered';
  throw Broken.at(event.seq, `started the office on territory ${event.fingerprint}, which ${fate}`);
}

function parseEvent(json: string): JournalEvent | undefined {
  try {
    const event = JSON.parse(json) as Record<string, unknown>;
    const stamped = typeof event.seq === 'number' && typeof event.time === 'string';
    return stamped && typeof event.type === 'string' ? (event as JournalEvent) : undefined;
  } catch {
    return undefined;
  }
}
