import type { EventBody, JournalEvent } from '@highball/contracts';
import type { Batch } from '../journal';
import { BEFORE_FIRST, seal, type Tail } from '../seal';
import type { Database } from './database';
import { DatabaseError, DeposedError } from './errors';
import { DEPOSED } from './format';
import type { Tenure } from './lease';
import { literal } from './literal';
import { rowsOf } from './rows';

interface Commit {
  /** The very objects that the caller gave. */
  bodies: EventBody[];
  events: JournalEvent[];
  tail: Tail;
}

/**
 * Writes to one journal during one tenure. It remembers the tail, so that an append is one round trip.
 *
 * A commit whose answer is lost is sent again, which the server takes only once. If that too goes unanswered the
 * append fails, though it may have landed, or may yet. The server writes only on top of the tail that it is told,
 * so of all the commits built on one tail at most one lands, and the next append finds out which.
 */
export class Appender {
  private readonly territory: string;
  /** The first three arguments of every write. */
  private readonly credentials: string;
  private tail: Tail | undefined;
  /** Commits on top of `tail` with no answer, by the hash that each would leave. */
  private readonly doubts = new Map<string, Commit>();
  /** Commits that landed after their append had failed. */
  private late: Commit[] = [];
  private idle: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    key: string,
    { epoch, holder }: Tenure,
  ) {
    this.territory = literal(key);
    this.credentials = `${this.territory}, ${epoch}, ${literal(holder)}`;
  }

  append(batches: readonly Batch[]): Promise<JournalEvent[]> {
    const events = this.idle.then(() => this.appendNow(batches));
    this.idle = events.catch(() => undefined);
    return events;
  }

  /** Adds a row that begins with the territory. `values` are SQL. */
  async insert(table: string, values: string, onConflict: string): Promise<void> {
    await this.write(`SELECT highball.hold(${this.credentials});
      INSERT INTO highball.${table} VALUES (${this.territory}, ${values}) ON CONFLICT ${onConflict}`);
  }

  private async appendNow(batches: readonly Batch[]): Promise<JournalEvent[]> {
    const kept = await this.territoriesStartedIn(batches);
    let tail = this.tail && this.doubts.size === 0 ? this.tail : await this.findTail();
    for (;;) {
      const unwritten = this.withoutLate(batches);
      const sealed = seal(tail, unwritten, (fingerprint) => kept.get(fingerprint));
      const last = sealed.at(-1);
      if (!last) return this.withLate([]);
      const commit: Commit = {
        bodies: unwritten.flatMap(({ bodies }) => bodies),
        events: sealed.map(({ event }) => event),
        tail: { seq: last.event.seq, time_ms: Date.parse(last.event.time), hash: last.hash },
      };
      const rows = [tail.hash, ...rowsOf(sealed)].map(literal).join(', ');
      const head = await this.send(commit, `SELECT highball.append(${this.credentials}, ${rows}) AS head`);
      if (head === last.hash) {
        this.moveTo(commit.tail);
        return this.withLate(commit.events);
      }
      tail = this.landedLate(head);
    }
  }

  /** Gives the hash with which the journal then ends. */
  private async send(commit: Commit, sql: string): Promise<string | undefined> {
    const attempt = async () => {
      try {
        return (await this.write<{ head: string | null }>(sql))[0]?.head ?? undefined;
      } catch (error) {
        if (error instanceof DatabaseError && error.inDoubt) this.doubts.set(commit.tail.hash, commit);
        throw error;
      }
    };
    return attempt().catch((error: unknown) => {
      if (error instanceof DatabaseError && error.inDoubt) return attempt();
      throw error;
    });
  }

  private async findTail(): Promise<Tail> {
    const [found = BEFORE_FIRST] = await this.database.urgently<Tail>(
      `SELECT seq, time_ms, hash FROM highball.events WHERE territory = ${this.territory} ORDER BY seq DESC LIMIT 1`,
    );
    this.tail ??= found;
    return found.hash === this.tail.hash ? this.tail : this.landedLate(found.hash);
  }

  private landedLate(head: string | undefined): Tail {
    const commit = this.doubts.get(head ?? '');
    if (!commit) throw new DeposedError(this.database.name, 'The journal is not as this office left it.');
    this.late.push(commit);
    this.moveTo(commit.tail);
    return commit.tail;
  }

  private moveTo(tail: Tail): void {
    this.tail = tail;
    this.doubts.clear();
  }

  /** The caller was told that these were not written, and so gives them again. */
  private withoutLate(batches: readonly Batch[]): readonly Batch[] {
    if (this.late.length === 0) return batches;
    const written = new Map<EventBody, number>();
    for (const body of this.late.flatMap(({ bodies }) => bodies))
      written.set(body, (written.get(body) ?? 0) + 1);
    const isNew = (body: EventBody) => {
      const times = written.get(body) ?? 0;
      written.set(body, times - 1);
      return times <= 0;
    };
    return batches.map((batch) => ({ ...batch, bodies: batch.bodies.filter(isNew) }));
  }

  private withLate(events: JournalEvent[]): JournalEvent[] {
    const { late } = this;
    this.late = [];
    return [...late.flatMap((commit) => commit.events), ...events];
  }

  private async territoriesStartedIn(batches: readonly Batch[]): Promise<Map<string, string>> {
    const fingerprints = batches.flatMap(({ bodies }) =>
      bodies.flatMap((body) => (body.type === 'office-started' ? literal(body.fingerprint) : [])),
    );
    if (fingerprints.length === 0) return new Map();
    const rows = await this.database.query<{ fingerprint: string; json: string }>(
      `SELECT fingerprint, json FROM highball.territories
        WHERE territory = ${this.territory} AND fingerprint IN (${fingerprints.join(', ')})`,
    );
    return new Map(rows.map(({ fingerprint, json }) => [fingerprint, json]));
  }

  private async write<Row>(sql: string): Promise<Row[]> {
    try {
      return await this.database.urgently<Row>(sql);
    } catch (error) {
      throw error instanceof DatabaseError && error.code === DEPOSED ? new DeposedError(error.file) : error;
    }
  }
}
