import type { Bus } from '@highball/bus';
import type { JournalEvent, Snapshot } from '@highball/contracts';
import { rowCount } from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { History } from '../record/history';
import { Present } from '../record/present';
import { repeat } from '../repeat';
import { Duty } from '../standby/duty';
import { BUS, LOG, OPTIONS } from '../tokens';
import { Follower, type Outlet, type Source } from './follower';
import { SharedReads } from './shared-reads';

const HEARTBEAT_MS = 1000;
/** The most that a dead bus delays an event. */
const READ_ON_MS = 100;
/** The least time between two snapshots while the journal is down. */
const UNLOGGED_MS = 250;
/** A large snapshot is made less often, and then shared by all who have asked meanwhile. */
const OBJECTS_PER_MS_OF_REST = 100;

/** Spreads the journal to every connected client. */
@Injectable()
export class Feed {
  private readonly followers = new Set<Follower>();
  private stops: (() => Promise<void> | void)[] = [];
  private readonly pages = new SharedReads<JournalEvent[]>();
  private readonly presents = new SharedReads<Snapshot>(() => this.objects / OBJECTS_PER_MS_OF_REST);
  private readonly pasts = new SharedReads<Snapshot>();
  private readonly source: Source = {
    headSeq: () => this.present.picture.seq,
    read: (afterSeq, limit) =>
      this.pages.read(`${afterSeq} ${limit}`, () => this.history.events(afterSeq, limit)),
  };

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(LOG) private readonly log: Logger,
    private readonly present: Present,
    private readonly duty: Duty,
    private readonly history: History,
  ) {}

  get size(): number {
    return this.followers.size;
  }

  start(): void {
    this.stops = [
      this.bus.subscribe((events) => this.followers.forEach((follower) => follower.offer(events))),
      repeat(READ_ON_MS, this.log, () => this.readOn()),
      repeat(UNLOGGED_MS, this.log, () => this.showUnlogged()),
      repeat(HEARTBEAT_MS, this.log, () => this.beat()),
    ];
  }

  async stop(): Promise<void> {
    for (const stop of this.stops) await stop();
    await this.readOn();
  }

  /** Sends the snapshot as of `afterSeq`, by default the present one, and all that follows, until `gone`. */
  async follow(outlet: Outlet, afterSeq: number | undefined, gone: AbortSignal): Promise<void> {
    // A client that comes from another office may have seen more than this one has.
    if (afterSeq === undefined || afterSeq > this.present.picture.seq) await this.present.catchUp?.();
    const snapshot = await (afterSeq === undefined || afterSeq >= this.present.picture.seq
      ? this.presents.read('', () => this.history.now())
      : this.pasts.read(String(afterSeq), () => this.history.atSeq(afterSeq)));
    if (gone.aborted) return;
    outlet.snapshot(snapshot);
    const follower = new Follower(
      outlet,
      this.source,
      snapshot.seq,
      snapshot.unlogged && snapshot,
      this.objects,
    );
    this.followers.add(follower);
    gone.addEventListener('abort', () => this.followers.delete(follower));
    // A console sends no command until it has an `asOf`.
    this.beat([follower]);
    await follower.readOn();
  }

  /** Tells every client at once how things stand, after a change of the active office. */
  announce(): void {
    this.beat();
    this.showUnlogged();
  }

  /** For when what they hold is no longer the journal's. They come back for a snapshot. */
  dropAll(): void {
    for (const follower of this.followers) follower.drop();
  }

  private get objects(): number {
    return rowCount(this.present.shown.objects);
  }

  private async readOn(): Promise<void> {
    await Promise.all([...this.followers].map((follower) => follower.readOn()));
  }

  private showUnlogged(): void {
    let snapshot: Snapshot | undefined;
    for (const follower of this.followers)
      follower.showUnlogged(this.present.shown, () => (snapshot ??= this.history.now()));
  }

  private beat(followers: Iterable<Follower> = this.followers): void {
    const { clock, dbUrl } = this.options;
    const heartbeat = {
      time: new Date(clock.nowMs()).toISOString(),
      speed: clock.speed(),
      asOf: this.duty.asOf(),
      ...(this.duty.journalDown && { journalDown: true }),
      ...(dbUrl !== undefined && { office: this.duty.report() }),
    };
    for (const follower of followers) follower.beat(heartbeat);
  }
}
