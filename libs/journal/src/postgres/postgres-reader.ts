import type { EventFilter, EventOf, JournalEvent, SearchPage } from '@highball/contracts';
import type { Checkpoint, JournalReader, Link, Paging, SealedEvent } from '../journal';
import { asRef } from '../rows';
import { iso, type Tail } from '../seal';
import { queryFor, type Found } from '../search-index';
import type { Session } from './database';
import { POSTGRES_JOURNAL } from './format';
import { shortened, territoryKey, whole } from './rows';
import { searchIndex } from './search';
import { hasTables } from './tables';

/** The ids, in lower case, of the territories that have a journal here. */
export async function journalsOf(session: Session): Promise<string[]> {
  if (!(await hasTables(session, POSTGRES_JOURNAL))) return [];
  // Any one table would do, but for a journal that has been tampered with.
  const rows = await session.query<{ territory: string }>(
    `WITH RECURSIVE written (territory) AS (
        SELECT min(territory) FROM highball.events
        UNION ALL SELECT (SELECT min(territory) FROM highball.events WHERE territory > written.territory)
          FROM written WHERE territory IS NOT NULL
      )
      SELECT territory FROM written WHERE territory IS NOT NULL
      UNION SELECT territory FROM highball.territories ORDER BY territory`,
  );
  return rows.map(({ territory }) => territory);
}

export const EVENTS = 'highball.events WHERE territory = $1';

/** One territory's journal in a database. In every statement `$1` is the territory. */
export class PostgresReader implements JournalReader {
  protected readonly key: string;

  constructor(
    private readonly session: Session,
    territoryId: string,
  ) {
    this.key = territoryKey(territoryId);
  }

  read(afterSeq: number, limit: number): Promise<JournalEvent[]> {
    const sql = `SELECT json FROM ${EVENTS} AND seq > $2 ORDER BY seq LIMIT $3`;
    return this.documents(sql, whole(afterSeq), whole(limit));
  }

  readSealed(afterSeq: number, limit: number): Promise<SealedEvent[]> {
    const sql = `SELECT seq, json, hash FROM ${EVENTS} AND seq > $2 ORDER BY seq LIMIT $3`;
    return this.rows(sql, whole(afterSeq), whole(limit));
  }

  last(): Promise<JournalEvent | undefined> {
    return this.document(`SELECT json FROM ${EVENTS} ORDER BY seq DESC LIMIT 1`);
  }

  first(): Promise<Link | undefined> {
    return this.end('ASC');
  }

  head(): Promise<Link | undefined> {
    return this.end('DESC');
  }

  hashAt(seq: number): Promise<string | undefined> {
    return this.value(`SELECT hash AS value FROM ${EVENTS} AND seq = $2`, whole(seq));
  }

  async seqAt(timeMs: number): Promise<number> {
    const sql = `SELECT seq AS value FROM ${EVENTS} AND time_ms <= $2 ORDER BY time_ms DESC, seq DESC LIMIT 1`;
    return (await this.value<number>(sql, whole(timeMs))) ?? 0;
  }

  async search(filter: EventFilter, paging: Paging): Promise<SearchPage> {
    const { events, ...rest } = await this.searchSealed(filter, paging);
    return { events: events.map(({ json }) => JSON.parse(json) as JournalEvent), ...rest };
  }

  async searchSealed(filter: EventFilter, paging: Paging): Promise<{ events: SealedEvent[]; next?: number }> {
    const { seqs, ...rest } = await this.find(filter, paging);
    const order = paging.order === 'oldest' ? 'ASC' : 'DESC';
    const sql = `SELECT seq, json, hash FROM ${EVENTS} AND seq = ANY($2) ORDER BY seq ${order}`;
    return { events: seqs.length > 0 ? await this.rows(sql, seqs) : [], ...rest };
  }

  async count(filter: EventFilter, most: number): Promise<number> {
    return (await this.find(filter, { order: 'oldest', limit: most })).seqs.length;
  }

  checkpointUpTo(seq: number): Promise<Checkpoint | undefined> {
    const sql =
      'SELECT json FROM highball.checkpoints WHERE territory = $1 AND seq <= $2 ORDER BY seq DESC LIMIT 1';
    return this.document(sql, whole(seq));
  }

  async territory(fingerprint: string): Promise<string | undefined> {
    if (fingerprint.includes('\0')) return undefined;
    const sql = 'SELECT json AS value FROM highball.territories WHERE territory = $1 AND fingerprint = $2';
    return this.value(sql, fingerprint);
  }

  watchedUntilMs(): Promise<number | undefined> {
    return this.value('SELECT until_ms AS value FROM highball.watch WHERE territory = $1');
  }

  /** The database is shared, and is closed by whoever opened it. */
  outcomeOf(commandId: string): Promise<EventOf<'outcome'> | undefined> {
    return this.byRef('outcome', commandId);
  }

  commandsWithoutOutcome(): Promise<EventOf<'command'>[]> {
    const open = 'ARRAY(SELECT seq FROM highball.open_commands WHERE territory = $1)';
    return this.documents(`SELECT json FROM ${EVENTS} AND seq = ANY(${open}) ORDER BY seq`);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  protected byRef<T>(type: string, id: string): Promise<T | undefined> {
    // Ordered by an expression, or the planner may walk the whole journal in the order of seq.
    const sql = `SELECT json FROM ${EVENTS} AND ref = $2 AND type = $3 ORDER BY seq + 0 LIMIT 1`;
    return this.document(sql, shortened(asRef(id)), type);
  }

  protected async value<T>(sql: string, ...parameters: unknown[]): Promise<T | undefined> {
    const [row] = await this.rows<{ value: T }>(sql, ...parameters);
    return row?.value;
  }

  protected async document<T>(sql: string, ...parameters: unknown[]): Promise<T | undefined> {
    const [document] = await this.documents<T>(sql, ...parameters);
    return document;
  }

  protected async documents<T>(sql: string, ...parameters: unknown[]): Promise<T[]> {
    const rows = await this.rows<{ json: string }>(sql, ...parameters);
    return rows.map(({ json }) => JSON.parse(json) as T);
  }

  private async find(filter: EventFilter, paging: Paging): Promise<Found> {
    return searchIndex(this.session, this.key, await queryFor(this, filter, paging));
  }

  private rows<T>(sql: string, ...parameters: unknown[]): Promise<T[]> {
    return this.session.query(sql, [this.key, ...parameters]);
  }

  private async end(order: 'ASC' | 'DESC'): Promise<Link | undefined> {
    const [row] = await this.rows<Tail>(
      `SELECT seq, time_ms, hash FROM ${EVENTS} ORDER BY seq ${order} LIMIT 1`,
    );
    return row && { seq: row.seq, time: iso(row.time_ms), hash: row.hash };
  }
}
