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
} from './derived';
import { JOURNAL_FORMAT } from './journal-format';
import { searchKeys } from './search-keys';
import { Store } from './store';

/** A journal's file as it stood when it was first read. */
export class JournalAudit implements Audit {
  private readonly store: Store;
  private readonly filing = new Filing();
  private keyCount = 0;

  /** Throws a `StoreError` if the file cannot be read. */
  constructor(file: string) {
    this.store = Store.openToRead(file, JOURNAL_FORMAT);
    this.store.exec('BEGIN');
  }

  /** One at a time, so that damage stops it at the very event. */
  events(): Iterable<StoredEvent> {
    return this.each('SELECT seq, time_ms, type, ref, json, hash FROM events ORDER BY seq');
  }

  checkpoints(): IterableIterator<StoredCheckpoint, undefined> {
    return this.each('SELECT seq, json FROM checkpoints ORDER BY seq');
  }

  territory(fingerprint: string): string | undefined {
    return this.value('SELECT json AS value FROM territories WHERE fingerprint = ?', fingerprint) as
      string | undefined;
  }

  territories(): Iterable<{ fingerprint: string; json: string }> {
    return this.each('SELECT fingerprint, json FROM territories ORDER BY rowid');
  }

  watchedUntilMs(): number | undefined {
    return this.value('SELECT until_ms AS value FROM watch') as number | undefined;
  }

  mismatchOf(row: StoredEvent, event: JournalEvent): Mismatch | undefined {
    const misfiled = this.filing.mismatchOf(row, event);
    if (misfiled) return misfiled;
    const keys = searchKeys(event);
    this.keyCount += keys.length;
    const find = this.store.prepare('SELECT 1 FROM search_keys WHERE subject = ? AND kind = ? AND seq = ?');
    return keys.every(([subject, kind]) => find.get(subject, kind, row.seq)) ? undefined : hidden(row.seq);
  }

  mismatchAtEnd(): Mismatch | undefined {
    return this.strayKey() ?? this.strayCommand() ?? this.damage();
  }

  close(): void {
    this.store.close();
  }

  /** Every key that should be there has been found, so a count shows whether there are others. */
  private strayKey(): Mismatch | undefined {
    if (this.value('SELECT count(*) AS value FROM search_keys') === this.keyCount) return undefined;
    const counts = this.each<KeyCount>(
      `SELECT seq, keys, json FROM (SELECT seq, count(*) AS keys FROM search_keys GROUP BY seq)
        LEFT JOIN events USING (seq) ORDER BY seq`,
    );
    return strayKeyIn(counts) ?? INDEX_ALTERED;
  }

  private strayCommand(): Mismatch | undefined {
    return this.filing.strayCommandIn(this.each('SELECT ref, seq FROM open_commands'));
  }

  /** This covers SQLite's own indexes, by which a time is found. */
  private damage(): Mismatch | undefined {
    const verdict = this.value('SELECT integrity_check AS value FROM pragma_integrity_check LIMIT 1');
    return verdict === 'ok'
      ? undefined
      : { what: `The file is damaged (${String(verdict).replaceAll('\n', ' ')})` };
  }

  private each<T>(sql: string): IterableIterator<T, undefined> {
    return this.store.prepare(sql).iterate() as IterableIterator<T, undefined>;
  }

  private value(sql: string, ...parameters: string[]): unknown {
    return (this.store.prepare(sql).get(...parameters) as { value: unknown } | undefined)?.value;
  }
}
