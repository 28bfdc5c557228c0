import type { JournalEvent } from '@highball/contracts';
import { fold, narrate, type Line, type Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';

/** How many events are kept behind the moment shown: enough to fill the event list, and to step back through. */
export const BEHIND = 1000;

/** A window on the journal: a picture, and the unbroken run of events that follows it. */
export class Reel {
  private events: JournalEvent[] = [];
  private lines: Line[] = [];
  private tip: Picture;
  private latest: Picture;

  constructor(private base: Picture) {
    this.tip = this.latest = base;
  }

  get firstSeq(): number {
    return this.base.seq;
  }

  get lastSeq(): number {
    return this.tip.seq;
  }

  get lastFingerprint(): string | undefined {
    return this.tip.fingerprint;
  }

  /** The first page may begin with the base's own event, which is kept for its time and its words. */
  append(page: JournalEvent[], territory: Territory): void {
    const fresh = page.filter(({ seq }) => seq > this.lastSeq);
    this.events.push(...(this.events.length === 0 ? page : fresh));
    this.lines.push(...narrate(territory, this.tip, fresh));
    this.tip = fold(this.tip, fresh);
  }

  /** Lets go of what lies far behind `seq`, so that a long replay takes no more memory than a short one. */
  trim(seq: number): void {
    if (seq - this.firstSeq < 2 * BEHIND) return;
    this.base = fold(this.base, this.between(this.firstSeq, seq - BEHIND));
    this.events = this.events.filter((event) => event.seq >= this.firstSeq);
    this.lines = this.lines.filter((line) => line.seq >= this.firstSeq);
  }

  event(seq: number): JournalEvent | undefined {
    return this.events[this.indexOf(seq)];
  }

  /** The last event held that is not later than this time, or else the base's. */
  seqAt(timeMs: number): number {
    const time = new Date(timeMs).toISOString();
    return this.events.findLast((event) => event.time <= time)?.seq ?? this.firstSeq;
  }

  pictureAt(seq: number): Picture {
    const from = this.latest.seq <= seq && this.latest.seq >= this.firstSeq ? this.latest : this.base;
    this.latest = fold(from, this.between(from.seq, seq));
    return this.latest;
  }

  /** The newest first. */
  linesUpTo(seq: number, most: number): Line[] {
    return this.lines
      .filter((line) => line.seq <= seq)
      .slice(-most)
      .reverse();
  }

  private between(afterSeq: number, seq: number): JournalEvent[] {
    return this.events.slice(this.indexOf(afterSeq + 1), this.indexOf(seq + 1));
  }

  private indexOf(seq: number): number {
    return seq - (this.events[0]?.seq ?? 0);
  }
}
