import type { JournalEvent } from '@highball/contracts';
import {
  Filing,
  hidden,
  INDEX_ALTERED,
  strayKeyIn,
  type Audit,
  type KeyCount,
  type Mismatch,
  type StoredCheckpoint,
  type StoredEvent,
} from '../derived';
import type { Session } from './database';
import { PostgresReader } from './postgres-reader';
import { keysOf, shortened, territoryKey } from './rows';
import { EVENTS_PER_PAGE, Walk } from './walk';

/** The LIMIT keeps it to one look-up for each key, where a join might read the whole index for each page. */
const MISSING_KEYS = `
  SELECT wanted.seq FROM json_to_recordset($2) AS wanted (subject text, kind text, seq bigint)
  WHERE (SELECT 1 FROM highball.search_keys AS kept WHERE territory = $1
    AND (kept.subject, kept.kind, kept.seq) = (wanted.subject, wanted.kind, wanted.seq) LIMIT 1) IS NULL`;

const KEY_COUNTS = `
  DECLARE key_counts CURSOR FOR SELECT counted.seq, keys, json
  FROM (SELECT seq, count(*) AS keys FROM highball.search_keys WHERE territory = $1 GROUP BY seq) AS counted
  LEFT JOIN highball.events ON territory = $1 AND events.seq = counted.seq ORDER BY counted.seq`;

/** Whatever is asked about an event has been fetched by the time that `events` gives it. */
export class PostgresAudit implements Audit {
  private readonly filing = new Filing(shortened);
  private readonly territories = new Map<string, string | undefined>();
  private hiddenSeqs = new Set<number>();
  private keyCount = 0;
  /** The checkpoint to give next, and whether it has been given. */
  private upcoming: StoredCheckpoint | undefined;
  private given = false;
  private atEnd: Mismatch | undefined;

  static async open(session: Session, territoryId: string): Promise<PostgresAudit> {
    const audit = new PostgresAudit(session, new Walk(session, territoryKey(territoryId)));
    // Searches and replays read the indexes, so it is those that must agree with the chain.
    await session.query('SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off');
    audit.upcoming = await audit.walk.checkpointAfter();
    return audit;
  }

  private constructor(
    private readonly session: Session,
    private readonly walk: Walk,
  ) {}

  async *events(): AsyncGenerator<StoredEvent> {
    for await (const page of this.walk.eventPages()) {
      await this.prepare(page);
      for (const row of page) {
        if (this.given && this.upcoming) this.upcoming = await this.walk.checkpointAfter(this.upcoming);
        this.given = false;
        yield row;
      }
    }
  }

  /** To be awaited after the last event, and before `mismatchAtEnd`. */
  async finish(): Promise<void> {
    const open = 'SELECT ref, seq FROM highball.open_commands WHERE territory = $1';
    this.atEnd = (await this.strayKey()) ?? this.filing.strayCommandIn(await this.walk.rows(open));
  }

  /** Gives at most one for each event. */
  checkpoints(): Iterator<StoredCheckpoint, undefined> {
    return {
      next: () => {
        this.given = true;
        return this.upcoming ? { value: this.upcoming } : { done: true, value: undefined };
      },
    };
  }

  territory(fingerprint: string): string | undefined {
    return this.territories.get(fingerprint);
  }

  mismatchOf(row: StoredEvent, event: JournalEvent): Mismatch | undefined {
    return this.filing.mismatchOf(row, event) ?? (this.hiddenSeqs.has(row.seq) ? hidden(row.seq) : undefined);
  }

  mismatchAtEnd(): Mismatch | undefined {
    return this.atEnd;
  }

  private async prepare(page: StoredEvent[]): Promise<void> {
    const keys: ReturnType<typeof keysOf> = [];
    const fingerprints = new Set<string>();
    for (const { seq, type, json } of page) {
      try {
        // The type and the seq are those it is filed under, which the database is sure to take.
        const event = { ...(JSON.parse(json) as object), seq, type } as JournalEvent;
        keys.push(...keysOf(event));
        const { fingerprint } = event as { fingerprint?: unknown };
        if (typeof fingerprint === 'string') fingerprints.add(fingerprint);
      } catch {
        // The check of the chain stops at this event.
      }
    }
    this.keyCount += keys.length;
    const missing = await this.walk.rows<{ seq: number }>(MISSING_KEYS, JSON.stringify(keys));
    this.hiddenSeqs = new Set(missing.map(({ seq }) => seq));
    const reader = new PostgresReader(this.session, this.walk.key);
    this.territories.clear();
    for (const each of fingerprints) this.territories.set(each, await reader.territory(each));
  }

  /** Every key that should be there has been looked for, so a count shows whether there are others. */
  private async strayKey(): Promise<Mismatch | undefined> {
    const count = 'SELECT count(*) AS keys FROM highball.search_keys WHERE territory = $1';
    const [stored] = await this.walk.rows<{ keys: number }>(count);
    if (stored?.keys === this.keyCount) return undefined;
    await this.walk.rows(KEY_COUNTS);
    let counts: KeyCount[];
    let stray: Mismatch | undefined;
    do {
      counts = await this.session.query(`FETCH ${EVENTS_PER_PAGE} FROM key_counts`);
      stray = strayKeyIn(counts);
    } while (!stray && counts.length > 0);
    await this.session.query('CLOSE key_counts');
    return stray ?? INDEX_ALTERED;
  }
}
