import type { Bus } from '@highball/bus';
import type { EventBody } from '@highball/contracts';
import {
  allStale,
  BLANK_PICTURE,
  fold,
  foresee,
  restate,
  startEvents,
  type Picture,
} from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { repeat } from '../repeat';
import { BUS, JOURNAL, LOG, OPTIONS } from '../tokens';
import { pictureAt } from './picture-at';

const WATCH_MS = 1000;
const MIN_EVENTS_PER_CHECKPOINT = 1000;
/** Beyond this, what happens while the journal is down reaches only the log. */
export const MAX_OWED = 10_000;

export class JournalDownError extends Error {
  constructor() {
    super('The journal cannot be written, so nothing was done. Check the disk that holds the data folder.');
  }
}

/** The journal's one writer: it commits, then folds, then publishes. */
@Injectable()
export class Recorder extends EventEmitter<{ recovered: []; changed: [] }> {
  /** The fold of all that is committed. */
  picture: Picture = BLANK_PICTURE;
  /** With what is about to be committed too. Decisions rest on this, so that two in one turn see each other. */
  ahead: Picture = BLANK_PICTURE;
  /** The time of the last event. */
  lastTimeMs = 0;
  /** Set for as long as the journal cannot be written. */
  downSinceMs: number | undefined;

  private gathering: { bodies: EventBody[]; committed: Promise<void> } | undefined;
  private idle: Promise<unknown> = Promise.resolve();
  private readonly owed: EventBody[] = [];
  private checkpointSeq = 0;
  private stopWatching: (() => Promise<void>) | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(LOG) private readonly log: Logger,
  ) {
    super();
  }

  get down(): boolean {
    return this.downSinceMs !== undefined;
  }

  async start(): Promise<void> {
    const { territory } = this.options;
    const last = await this.journal.last();
    this.picture = await pictureAt(this.journal, last?.seq ?? 0);
    const gapSinceMs = last && Math.max(Date.parse(last.time), (await this.journal.watchedUntilMs()) ?? 0);
    await this.journal.keepTerritory(territory.fingerprint, JSON.stringify(territory));
    await this.append([...startEvents(territory, this.picture), ...this.speedChange()], gapSinceMs);
    this.ahead = this.picture;
    await this.watch();
    this.stopWatching = repeat(WATCH_MS, this.log, () => this.watch());
  }

  async stop(): Promise<void> {
    if (!this.stopWatching) return;
    await this.stopWatching();
    await this.recordOrOwe([]);
    await this.journal
      .markWatchedUntil(this.downSinceMs ?? this.options.clock.nowMs())
      .catch(() => undefined);
    if (this.owed.length > 0) this.log.error({ events: this.owed }, 'These events never reached the journal');
  }

  /** Resolves once they are committed. All that is asked for in one turn shares one write to the disk. */
  record(bodies: readonly EventBody[]): Promise<void> {
    if (!this.gathering) {
      const gathered: EventBody[] = [];
      const committed = this.idle.then(async () => {
        await nextTurn();
        this.gathering = undefined;
        await this.commit(gathered);
      });
      this.gathering = { bodies: gathered, committed };
      this.idle = committed.catch(() => undefined);
    }
    for (const body of bodies) this.gathering.bodies.push(body);
    this.ahead = foresee(this.ahead, bodies);
    if (bodies.length > 0) this.emit('changed');
    return this.gathering.committed;
  }

  /** For what can be worked out again: if the journal misses it, it is made good when that recovers. */
  note(bodies: readonly EventBody[]): void {
    if (bodies.length > 0 && !this.down) this.record(bodies).catch(() => undefined);
  }

  /** For what has happened whether or not it can be written now. False if it waits for the journal. */
  async recordOrOwe(bodies: readonly EventBody[]): Promise<boolean> {
    try {
      await this.record(bodies);
      return true;
    } catch {
      if (this.owed.length < MAX_OWED) this.owed.push(...bodies);
      else this.log.error({ events: bodies }, 'These events never reached the journal');
      return false;
    }
  }

  private async commit(bodies: EventBody[]): Promise<void> {
    const { downSinceMs } = this;
    // Consoles were shown everything stale when the journal failed; this puts that on the record.
    const arrears = downSinceMs === undefined ? [] : restate(allStale(this.picture));
    const owed = [...this.owed];
    try {
      await this.append([...arrears, ...owed, ...bodies], downSinceMs);
    } catch (err) {
      if (!this.down) this.log.error({ err }, 'The journal cannot be written; only cancel is sent');
      this.downSinceMs ??= this.options.clock.nowMs();
      throw new JournalDownError();
    } finally {
      this.ahead = foresee(this.picture, this.gathering?.bodies ?? []);
    }
    this.owed.splice(0, owed.length);
    if (downSinceMs === undefined) return;
    this.downSinceMs = undefined;
    this.log.warn('The journal can be written again');
    this.emit('recovered');
  }

  private async append(bodies: EventBody[], gapSinceMs?: number): Promise<void> {
    if (bodies.length === 0) return;
    const events = await this.journal.append(bodies, { clockMs: this.options.clock.nowMs(), gapSinceMs });
    this.picture = fold(this.picture, events);
    this.lastTimeMs = Date.parse(events[0]?.time ?? '');
    this.bus.publish(events);
    if (this.picture.seq - this.checkpointSeq >= MIN_EVENTS_PER_CHECKPOINT) await this.checkpoint();
  }

  private async checkpoint(): Promise<void> {
    // A large picture is saved less often, so that checkpoints never outweigh the events.
    if (this.picture.seq - this.checkpointSeq < Object.keys(this.picture.objects).length) return;
    this.checkpointSeq = this.picture.seq;
    await this.journal
      .saveCheckpoint(this.picture)
      .catch((err: unknown) => this.log.warn({ err }, 'A checkpoint could not be saved'));
  }

  /** Tries again a journal that is down, and otherwise vouches for the time until the next call. */
  private async watch(): Promise<void> {
    const { clock } = this.options;
    await this.idle;
    await this.record(this.speedChange()).catch(() => undefined);
    if (!this.down) await this.journal.markWatchedUntil(clock.nowMs() + WATCH_MS * clock.speed());
  }

  private speedChange(): EventBody[] {
    const speed = this.options.clock.speed();
    return speed === this.picture.speed ? [] : [{ type: 'clock', speed }];
  }
}
