import type { OfficeReport } from '@highball/contracts';
import { allStale, type Picture } from '@highball/dispatch';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { asOfNow } from '../commands/as-of';
import type { OfficeOptions } from '../options';
import type { Present } from '../record/present';
import type { Duty } from './duty';
import { Errands } from './errands';
import type { Lookout } from './lookout';
import type { Mirror } from './mirror';
import type { RemoteLeader } from './remote-leader';
import type { Stalls } from './stalls';
import type { Term } from './term';

/** A database that has stopped answering holds up a picture no longer than this. */
const CATCH_UP_MS = 1000;

/** One territory as this office shows it, for the office's whole life: from its own term, or else from the mirror. */
export class Post implements Present, Duty {
  readonly file = undefined;
  readonly errands: Errands;
  /** Known once the office listens. */
  url: string | undefined;
  term: Term | undefined;
  /** The lease's, when that was last read. */
  epoch = 0;
  closing = false;
  private ledUntilMs = 0;
  /** A feed sends each new unlogged picture, so one that has not changed must keep its identity. */
  private unlogged: { base: Picture; seq: number; picture: Picture } | undefined;

  constructor(
    private readonly options: OfficeOptions,
    private readonly mirror: Mirror,
    private readonly lookout: Lookout,
    private readonly stalls: Stalls,
    log: Logger,
  ) {
    this.errands = new Errands(() => this.leader, log);
  }

  get leader(): Term | RemoteLeader | undefined {
    return this.term ?? this.remote;
  }

  get remote(): RemoteLeader | undefined {
    return this.lookout.leader;
  }

  get territory() {
    return this.term ? this.options.territory : this.mirror.territory;
  }

  get picture(): Picture {
    return this.term?.present.picture ?? this.mirror.picture;
  }

  get shown(): Picture {
    if (this.acting) return this.acting.present.shown;
    const { remote } = this;
    if (!remote) return this.asUnlogged(this.picture, allStale);
    const { unlogged } = remote.pulse;
    return unlogged ? this.asUnlogged(unlogged.picture) : this.picture;
  }

  get timeMs(): number {
    return this.term?.present.timeMs ?? Math.max(this.options.clock.nowMs(), this.mirror.lastTimeMs);
  }

  get blindSinceMs(): number | undefined {
    if (this.term) return this.term.present.blindSinceMs;
    const { remote } = this;
    return remote ? remote.pulse.unlogged?.sinceMs : Math.max(this.ledUntilMs, this.mirror.lastTimeMs);
  }

  get journalDown(): boolean {
    return this.leader ? this.blindSinceMs !== undefined : this.mirror.unreadable;
  }

  async catchUp(): Promise<void> {
    if (this.remote && !this.journalDown) await Promise.race([this.mirror.readToEnd(), sleep(CATCH_UP_MS)]);
  }

  asOf(): string {
    return this.remote?.pulse.asOf ?? asOfNow();
  }

  report(): OfficeReport {
    const { url, epoch, acting } = this;
    if (acting) return { role: 'active', url, epoch, active: url, standbys: acting.standbys };
    const { remote } = this;
    return {
      role: 'standby',
      url,
      epoch,
      active: remote?.at.url,
      standbys: remote?.pulse.standbys ?? [],
      ...(this.territory.fingerprint !== this.options.territory.fingerprint && { territoryDiffers: true }),
    };
  }

  /** The chores of a moment. Never rejects. */
  async tend(): Promise<void> {
    if (this.leader) this.ledUntilMs = this.options.clock.nowMs();
    this.term?.countStandbys();
    await this.errands.run();
  }

  /** Just after a stall, the term's picture is old, and the term may be over. */
  get acting(): Term | undefined {
    return this.stalls.thawing && !this.term?.mandate.sure ? undefined : this.term;
  }

  /** No events lead to such a picture, so it takes its place after the last one that this office has. */
  private asUnlogged(base: Picture, make = (same: Picture) => same): Picture {
    const { seq } = this.picture;
    if (this.unlogged?.base !== base || this.unlogged.seq !== seq)
      this.unlogged = { base, seq, picture: { ...make(base), seq, unlogged: true } };
    return this.unlogged.picture;
  }
}
