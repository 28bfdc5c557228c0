import type { EventFilter, JournalEvent, SearchPage } from '@highball/contracts';
import type { Checkpoint, JournalReader, Link, Paging, SealedEvent } from './journal';
import { JOURNAL_FORMAT } from './journal-format';
import { iso } from './seal';
import { IndexSearch, queryFor, type Found } from './search-index';
import { Store } from './store';

type Parameter = string | number | null;

/** SQLite answers at once; what it throws becomes a rejection, as it would over a network. */
export const promised = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

export class SqliteReader implements JournalReader {
  /** Never changes the file, and may be used while an office writes to it. Throws a `StoreError`. */
  static open(file: string): SqliteReader {
    return new SqliteReader(Store.openToRead(file, JOURNAL_FORMAT));
  }

  protected constructor(protected readonly store: Store) {}

  read(afterSeq: number, limit: number): Promise<JournalEvent[]> {
    return this.documents('SELECT json FROM events WHERE seq > ? ORDER BY seq LIMIT ?', afterSeq, limit);
  }

  readSealed(afterSeq: number, limit: number): Promise<SealedEvent[]> {
    return this.rows(
      'SELECT seq, json, hash FROM events WHERE seq > ? ORDER BY seq LIMIT ?',
      afterSeq,
      limit,
    );
  }

  last(): Promise<JournalEvent | undefined> {
    return this.document('SELECT json FROM events ORDER BY seq DESC LIMIT 1');
  }

  first(): Promise<Link | undefined> {
    return this.end('ASC');
  }

  head(): Promise<Link | undefined> {
    return this.end('DESC');
  }

  hashAt(seq: number): Promise<string | undefined> {
    return this.value('SELECT hash AS value FROM events WHERE seq = ?', seq);
  }

  async seqAt(timeMs: number): Promise<number> {
    const sql = 'SELECT seq AS value FROM events WHERE time_ms <= ? ORDER BY time_ms DESC, seq DESC LIMIT 1';
    return (await this.value<number>(sql, timeMs)) ?? 0;
  }

  async search(filter: EventFilter, paging: Paging): Promise<SearchPage> {
    const page = await this.searchSealed(filter, paging);
    return { ...page, events: page.events.map(({ json }) => JSON.parse(json) as JournalEvent) };
  }

  async searchSealed(filter: EventFilter, paging: Paging): Promise<{ events: SealedEvent[]; next?: number }> {
    const { seqs, ...rest } = await this.find(filter, paging);
    const events = await this.rows<SealedEvent>(
      'SELECT seq, events.json, hash FROM json_each(?) AS wanted CROSS JOIN events ON seq = wanted.value ORDER BY wanted.key',
      JSON.stringify(seqs),
    );
    return { events, ...rest };
  }

  async count(filter: EventFilter, most: number): Promise<number> {
    return (await this.find(filter, { order: 'oldest', limit: most })).seqs.length;
  }

  checkpointUpTo(seq: number): Promise<Checkpoint | undefined> {
    return this.document('SELECT json FROM checkpoints WHERE seq <= ? ORDER BY seq DESC LIMIT 1', seq);
  }

  territory(fingerprint: string): Promise<string | undefined> {
    return this.value('SELECT json AS value FROM territories WHERE fingerprint = ?', fingerprint);
  }

  watchedUntilMs(): Promise<number | undefined> {
    return this.value('SELECT until_ms AS value FROM watch');
  }

  close(): Promise<void> {
    return promised(() => this.store.close());
  }

  protected async value<T>(sql: string, ...parameters: Parameter[]): Promise<T | undefined> {
    return (await this.rows<{ value: T }>(sql, ...parameters))[0]?.value;
  }

  protected async document<T>(sql: string, ...parameters: Parameter[]): Promise<T | undefined> {
    return (await this.documents<T>(sql, ...parameters))[0];
  }

  protected async documents<T>(sql: string, ...parameters: Parameter[]): Promise<T[]> {
    return (await this.rows<{ json: string }>(sql, ...parameters)).map(({ json }) => JSON.parse(json) as T);
  }

  private async find(filter: EventFilter, paging: Paging): Promise<Found> {
    return new IndexSearch(this.store, await queryFor(this, filter, paging)).page();
  }

  private rows<T>(sql: string, ...parameters: Parameter[]): Promise<T[]> {
    return promised(() => this.store.prepare(sql).all(...parameters) as T[]);
  }

  private async end(order: 'ASC' | 'DESC'): Promise<Link | undefined> {
    const sql = `SELECT seq, time_ms, hash FROM events ORDER BY seq ${order} LIMIT 1`;
    const [row] = await this.rows<{ seq: number; time_ms: number; hash: string }>(sql);
    return row && { seq: row.seq, time: iso(row.time_ms), hash: row.hash };
  }
}
