import type { Departure, DescribedTrain, Trip } from '@highball/contracts';
import { editionsIn, headOf, iso, LEEWAY, localDay, partsOf, Roster } from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { repeat } from '../repeat';
import { JOURNAL, LOG, OPTIONS } from '../tokens';
import { Sources } from './sources';

const HOUR_MS = 3_600_000;
/** How far ahead a trip is expected. */
export const HORIZON_MS = 2 * HOUR_MS;
const DEPARTURES_WITHIN_MS = 24 * HOUR_MS;
const DEPARTURES_SHOWN = 4;
const TICK_MS = 500;

/** The trips from yesterday to six days ahead. Today's and tomorrow's are kept in the journal. */
@Injectable()
export class Timetable {
  readonly roster: Roster;
  private readonly sources: Sources;
  /** By date, the digest of the last edition in the journal. */
  private journalled = new Map<string, string>();
  private owed = true;
  /** No office watched between these times, so a trip that was due then may well have run. */
  private unwatched = { fromMs: 0, toMs: 0 };
  private stopTicking: (() => Promise<void>) | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    @Inject(LOG) private readonly log: Logger,
    private readonly recorder: Recorder,
  ) {
    this.roster = new Roster(options.timetable?.leeway);
    this.sources = new Sources(options.timetable?.sources ?? [], options.territory.timeZone);
  }

  /** Before the office starts: a file that cannot be read is refused now, and only alarmed later. */
  async load(): Promise<void> {
    const [failure] = await this.sources.read(this.options.clock.nowMs());
    if (failure) throw failure;
    this.roster.replace(this.sources.trips);
  }

  async start(): Promise<void> {
    const nowMs = this.options.clock.nowMs();
    this.unwatched = { fromMs: this.recorder.inheritedClockMs ?? -Infinity, toMs: nowMs };
    const editions = await editionsIn(this.journal, nowMs, Math.max(nowMs, this.recorder.lastTimeMs));
    this.journalled = new Map(editions.map(({ date, digest }) => [date, digest]));
    if (this.sources.names.length > 0) await this.recall(nowMs);
    await this.publish().catch((err: unknown) => {
      this.log.error({ err }, 'The timetable is not yet in the journal');
    });
    this.stopTicking = repeat(TICK_MS, this.log, () => this.keepUp());
  }

  async stop(): Promise<void> {
    await this.stopTicking?.();
  }

  get trouble(): string | undefined {
    return this.sources.trouble;
  }

  /** The trips of which any part is due in this period, in the order that they enter. */
  between(fromMs: number, toMs: number): readonly Trip[] {
    return this.roster.between(fromMs, toMs);
  }

  tripOf(train: DescribedTrain): Trip | undefined {
    return this.roster.tripOf(train);
  }

  /** Due within the horizon, or overdue and not lapsed, and with no train yet. */
  expected(nowMs: number, withinMs = HORIZON_MS): readonly Trip[] {
    const { fromMs, toMs } = this.unwatched;
    return this.roster
      .expected(nowMs, nowMs + withinMs)
      .filter(({ entersMs }) => entersMs <= fromMs || entersMs >= toMs);
  }

  /** The trains that wait at their entries, and then the next ones due. */
  departures(): Departure[] {
    const waiting = Object.values(this.recorder.ahead.trains).flatMap((train) => {
      const trip = this.tripOf(train);
      return trip?.entry === headOf(train)
        ? [{ ...trip, name: train.name, exit: train.exit ?? trip.exit }]
        : [];
    });
    return [
      ...waiting.sort((one, other) => one.entersMs - other.entersMs),
      ...this.expected(this.options.clock.nowMs(), DEPARTURES_WITHIN_MS),
    ]
      .slice(0, DEPARTURES_SHOWN)
      .map(({ name, entry, exit, entersMs }) => ({ train: name, track: entry, exit, time: iso(entersMs) }));
  }

  /** Which trips had their trains before this office started. */
  private async recall(nowMs: number): Promise<void> {
    const { earlyMs, lateMs } = LEEWAY.freight;
    const filter = { kinds: ['train'], fromMs: nowMs - earlyMs - lateMs };
    let next: number | undefined;
    do {
      const page = await this.journal.search(filter, { order: 'oldest', next, limit: 1000 });
      for (const event of page.events) this.roster.take(event);
      next = page.next;
    } while (next !== undefined);
    for (const train of Object.values(this.recorder.picture.trains))
      this.roster.take({ type: 'train', change: 'found', train });
  }

  private async keepUp(): Promise<void> {
    const nowMs = this.options.clock.nowMs();
    if (this.sources.isDue(nowMs)) {
      for (const err of await this.sources.read(nowMs)) this.log.error({ err }, 'A timetable cannot be read');
      this.roster.replace(this.sources.trips);
      this.owed = true;
    }
    await this.publish();
  }

  /** Each part is a commit of its own, so the code line is polled between them. */
  private async publish(): Promise<void> {
    if (!this.owed || this.recorder.down) return;
    const { territory, clock } = this.options;
    const today = localDay(clock.nowMs(), territory.timeZone);
    for (const { date, fromMs, toMs } of [today, localDay(today.toMs, territory.timeZone)]) {
      const sources = this.sources.names;
      const trips = this.between(fromMs, toMs - 1).filter(({ entersMs }) => entersMs >= fromMs);
      const digest = createHash('sha256')
        .update(JSON.stringify([sources, trips]))
        .digest('hex')
        .slice(0, 16);
      const last = this.journalled.get(date);
      if (last === digest || (last === undefined && sources.length === 0)) continue;
      for (const part of partsOf({ date, sources, digest, trips })) await this.recorder.record([part]);
      this.journalled.set(date, digest);
    }
    this.owed = false;
  }
}
