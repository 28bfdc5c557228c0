import type { Bus } from '@highball/bus';
import type { EventBody } from '@highball/contracts';
import { BLANK_PICTURE, foresee, startEvents, type Picture } from '@highball/dispatch';
import type { Batch, Journal } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { repeat } from '../repeat';
import { Mandate } from '../standby/mandate';
import { BUS, JOURNAL, LOG, OPTIONS } from '../tokens';
import { Backlog } from './backlog';
import { CommitPace } from './commit-pace';
import { Disk, isOutOfRoom } from './disk';
import { Writer } from './writer';

const WATCH_MS = 1000;
/** One miss may be another program's brief lock. */
const MISSED_MARKS_FOR_OUTAGE = 2;

export class JournalDownError extends Error {
  constructor() {
    super(
      'The journal cannot be written, so nothing was done. Check the disk or the database that holds it.',
    );
  }
}

/** One commit in the making. `facts` are those of `bodies` that stand even if it fails. */
interface Gathering {
  bodies: EventBody[];
  facts: EventBody[];
  logged: Promise<boolean>;
}

/** The journal's one writer. While that cannot be written, it keeps what happens in a backlog. */
@Injectable()
export class Recorder extends EventEmitter<{ recovered: []; changed: [] }> {
  /** `shown`, with what is about to be committed. Decisions rest on this, so that two in one turn see each other. */
  ahead: Picture = BLANK_PICTURE;
  /** What the clock read at the last event of the office that ran before. */
  inheritedClockMs: number | undefined;

  private readonly writer: Writer;
  private readonly pace: CommitPace;
  private backlog: Backlog | undefined;
  private gathering: Gathering | undefined;
  private idle: Promise<unknown> = Promise.resolve();
  private missedMarks = 0;
  private stopWatching: (() => Promise<void>) | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    @Inject(BUS) bus: Bus,
    @Inject(LOG) private readonly log: Logger,
    private readonly disk: Disk,
    private readonly mandate: Mandate,
  ) {
    super();
    this.writer = new Writer(journal, bus, log);
    this.pace = new CommitPace(options.pollMs);
  }

  /** The fold of all that is committed. */
  get picture(): Picture {
    return this.writer.picture;
  }

  /** What consoles see: `picture`, with the backlog if there is one. */
  get shown(): Picture {
    return this.backlog?.shown ?? this.picture;
  }

  get lastTimeMs(): number {
    return this.writer.lastTimeMs;
  }

  /** Set for as long as the journal cannot be written: it holds nothing from after this moment. */
  get downSinceMs(): number | undefined {
    return this.backlog?.sinceMs;
  }

  get down(): boolean {
    return this.backlog !== undefined;
  }

  async start(): Promise<void> {
    const { territory, clock } = this.options;
    const last = await this.journal.last();
    await this.writer.resume(last?.seq ?? 0);
    this.inheritedClockMs = last && Date.parse(last.clockTime ?? last.time);
    const gapSinceMs = last && Math.max(Date.parse(last.time), (await this.journal.watchedUntilMs()) ?? 0);
    await this.journal.keepTerritory(territory.fingerprint, JSON.stringify(territory));
    const bodies = [...startEvents(territory, this.picture), ...this.speedChange(this.picture)];
    const named = bodies.map((body) =>
      body.type === 'office-started' ? { ...body, ...this.mandate.opening } : body,
    );
    const opening = { bodies: named, clockMs: clock.nowMs(), gapSinceMs };
    await this.writer.write([opening]).catch((err: unknown) => {
      if (this.options.dbUrl !== undefined || !isOutOfRoom(err)) throw err;
      this.fail(err, opening);
    });
    this.ahead = this.shown;
    await this.watch();
    this.stopWatching = repeat(WATCH_MS, this.log, () => this.watch());
  }

  async stop(): Promise<void> {
    if (!this.stopWatching) return;
    await this.stopWatching();
    await this.recordOrOwe([]);
    if (this.down) this.disk.giveUpReserve();
    await this.recover();
    const deeds = this.backlog?.deeds() ?? [];
    if (deeds.length > 0 || (this.down && !this.mandate.deposed))
      this.log.error({ events: deeds }, 'These events never reached the journal');
    if (this.down && this.options.dbUrl !== undefined) return;
    await this.journal
      .markWatchedUntil(this.downSinceMs ?? this.options.clock.nowMs())
      .catch(() => undefined);
  }

  /** For what is done only if it is logged. Resolves once they are committed. */
  async record(bodies: readonly EventBody[]): Promise<void> {
    this.pace.hurry();
    if (this.down || !(await this.gather(bodies, []))) throw new JournalDownError();
  }

  /** For what has happened whether or not it can be written now. False if it waits in the backlog. */
  recordOrOwe(bodies: readonly EventBody[]): Promise<boolean> {
    this.pace.hurry();
    return this.gather(bodies, bodies);
  }

  /** The same, for a caller that does not wait. On a busy railroad it may gather for a few milliseconds. */
  note(bodies: readonly EventBody[]): void {
    if (bodies.length > 0) void this.gather(bodies, bodies);
  }

  /** All that is asked for in one turn shares one write to the disk. */
  private gather(bodies: readonly EventBody[], facts: readonly EventBody[]): Promise<boolean> {
    const gathering: Gathering = (this.gathering ??= {
      bodies: [],
      facts: [],
      logged: this.inTurn(() => this.pace.rest().then(() => this.commit(gathering))),
    });
    for (const body of bodies) gathering.bodies.push(body);
    for (const fact of facts) gathering.facts.push(fact);
    this.ahead = foresee(this.ahead, bodies);
    if (bodies.length > 0) this.emit('changed');
    return gathering.logged;
  }

  /** Whatever changes the journal or the backlog does so here, one thing at a time. */
  private inTurn<Result>(work: () => Promise<Result> | Result): Promise<Result> {
    const result = this.idle.then(async () => {
      await nextTurn();
      const wasDown = this.down;
      const done = await work();
      this.ahead = foresee(this.shown, this.gathering?.bodies ?? []);
      if (this.down !== wasDown) this.emit(wasDown ? 'recovered' : 'changed');
      return done;
    });
    this.idle = result.catch((err: unknown) => this.log.error({ err }, 'Events could not be recorded'));
    return result;
  }

  private async commit({ bodies, facts }: Gathering): Promise<boolean> {
    this.gathering = undefined;
    this.pace.committing(bodies.length);
    const clockMs = this.options.clock.nowMs();
    if (this.mandate.deposed) this.fail(undefined);
    if (!this.down) await this.writer.write([{ bodies, clockMs }]).catch((err: unknown) => this.fail(err));
    const lost = this.backlog?.add({ bodies: facts, clockMs }) ?? [];
    if (lost.length > 0) this.log.error({ events: lost }, 'These events never reached the journal');
    return !this.down;
  }

  private fail(err: unknown, opening?: Batch): void {
    this.mandate.onRefusal(err);
    if (this.down) return;
    if (!this.mandate.deposed) this.log.error({ err }, 'The journal cannot be written; only cancel is sent');
    this.backlog = new Backlog(this.picture, this.options.clock.nowMs(), opening);
  }

  /** Writes as much of the backlog as the journal takes. */
  private async recover(): Promise<void> {
    if (this.down && this.options.dbUrl !== undefined && !(await this.databaseAnswers())) return;
    while (this.down && (await this.inTurn(() => this.writeBacklog())));
  }

  /** Asked out of turn, so that a server that is silent holds up neither the picture nor a cancel. */
  private async databaseAnswers(): Promise<boolean> {
    if (this.mandate.deposed) return false;
    try {
      await this.journal.markWatchedUntil(this.downSinceMs ?? this.lastTimeMs);
      return true;
    } catch (err) {
      this.mandate.onRefusal(err);
      return false;
    }
  }

  private async writeBacklog(): Promise<boolean> {
    if (!this.backlog || this.mandate.deposed) return false;
    const { batches, last } = this.backlog.next(this.options.clock.nowMs());
    try {
      await this.writer.write(batches);
    } catch (err) {
      this.mandate.onRefusal(err);
      return false;
    }
    this.backlog.written(batches.length, this.picture.seq);
    if (last) {
      this.backlog = undefined;
      this.log.warn('The journal can be written again');
    }
    return true;
  }

  /** Tries again a journal that is down, and otherwise vouches for the time until the next call. */
  private async watch(): Promise<void> {
    const { clock } = this.options;
    await this.recordOrOwe(this.speedChange(this.ahead));
    await this.recover();
    if (this.down) return;
    try {
      await this.journal.markWatchedUntil(clock.nowMs() + WATCH_MS * clock.speed());
      this.missedMarks = 0;
    } catch (err) {
      // On a quiet railroad nothing else would find the disk full.
      if (++this.missedMarks >= MISSED_MARKS_FOR_OUTAGE) await this.inTurn(() => this.fail(err));
    }
  }

  private speedChange(picture: Picture): EventBody[] {
    const speed = this.options.clock.speed();
    return speed === picture.speed ? [] : [{ type: 'clock', speed }];
  }
}
