import type { Heartbeat, JournalEvent, OfficeToConsole, Snapshot } from '@highball/contracts';
import type { Picture } from '@highball/dispatch';

/** One client's connection, as a follower needs it. */
export interface Outlet extends OfficeToConsole {
  events(events: readonly JournalEvent[]): void;
  /** Messages sent that the network has not yet taken. */
  backlog(): number;
  /** Cuts the connection. The client may come back and read on by `seq`. */
  drop(): void;
}

export interface Source {
  headSeq(): number;
  read(afterSeq: number, limit: number): Promise<JournalEvent[]>;
}

const PAGE = 500;
/** With the page, this bounds the memory that one client can hold. */
const MAX_BACKLOG = 16;
const MAX_STALLED_BEATS = 10;
const MAX_EVENTS_LOST_GROUND = 20_000;
/** A large territory may restate every object in one moment, and its snapshot is long on the way. */
const MORE_EVENTS_PER_OBJECT = 4;

/** A client's place in the journal. Whatever the bus does, it is sent each event once and in order. */
export class Follower {
  private reading = false;
  private stalledBeats = 0;
  private leastLag = Infinity;

  constructor(
    private readonly outlet: Outlet,
    private readonly source: Source,
    private seq: number,
    /** What the last snapshot showed, if that was unlogged. */
    private unlogged?: Picture,
    /** How many objects the territory has. */
    private readonly objects = 0,
  ) {}

  /** Passes on a batch from the bus if it is the very next, and otherwise turns to the journal. */
  offer(events: readonly JournalEvent[]): void {
    const headSeq = this.source.headSeq();
    const isNext = events.every(({ seq }, index) => seq === this.seq + index + 1 && seq <= headSeq);
    if (isNext && !this.reading && !this.congested) this.send(events);
    else void this.readOn();
  }

  async readOn(): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    try {
      while (this.seq < this.source.headSeq() && !this.congested) {
        const events = await this.source.read(this.seq, PAGE);
        if (events.at(-1)?.seq !== this.seq + events.length) throw new Error('The journal has a gap');
        this.send(events);
      }
    } catch {
      // Better no connection than one that looks live and has stopped.
      this.outlet.drop();
    } finally {
      this.reading = false;
    }
  }

  /**
   * Only what is committed travels as events, so while the journal is down each new picture goes as a
   * snapshot, in its place in the order. One more, after the backlog's events, ends the outage.
   */
  showUnlogged(picture: Picture, snapshot: () => Snapshot): void {
    const unlogged = picture.unlogged && picture;
    if (unlogged === this.unlogged || this.seq !== picture.seq || this.congested) return;
    this.unlogged = unlogged;
    this.outlet.snapshot(snapshot());
  }

  beat(heartbeat: Omit<Heartbeat, 'seq'>): void {
    // Measured from its best, because a client that asks for old events starts far behind.
    const lag = this.source.headSeq() - this.seq;
    this.leastLag = Math.min(this.leastLag, lag);
    this.stalledBeats = this.congested ? this.stalledBeats + 1 : 0;
    const mostLost = MAX_EVENTS_LOST_GROUND + MORE_EVENTS_PER_OBJECT * this.objects;
    if (this.stalledBeats >= MAX_STALLED_BEATS || lag - this.leastLag > mostLost) {
      this.outlet.drop();
    } else if (!this.congested) {
      this.outlet.heartbeat({ seq: this.seq, ...heartbeat });
    }
  }

  drop(): void {
    this.outlet.drop();
  }

  private get congested(): boolean {
    return this.outlet.backlog() >= MAX_BACKLOG;
  }

  private send(events: readonly JournalEvent[]): void {
    this.seq += events.length;
    this.stalledBeats = 0;
    this.outlet.events(events);
  }
}
