import type { JournalEvent } from '@highball/contracts';
import type { SealedEvent } from './journal';
import { JOURNAL_FORMAT } from './journal-format';
import { refOf } from './rows';
import { searchKeys } from './search-keys';
import { Store } from './store';

export interface StoredEvent extends SealedEvent {
  time_ms: number;
  type: string;
  ref: string | null;
}

/** Something derived from the events that does not agree with them. */
export interface Mismatch {
  seq?: number;
  what: string;
}

/** A journal's file as it stood when this was opened, with all that it holds besides the events. */
export class JournalAudit {
  private readonly store: Store;
  private readonly openCommands = new Map<string | null, number>();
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

  checkpoints(): IterableIterator<{ seq: number; json: string }> {
    return this.each('SELECT seq, json FROM checkpoints ORDER BY seq');
  }

  territory(fingerprint: string): string | undefined {
    return this.value('SELECT json AS value FROM territories WHERE fingerprint = ?', fingerprint) as
      string | undefined;
  }

  /** To be called for every event in order, before `mismatchAtEnd`. */
  mismatchOf(row: StoredEvent, event: JournalEvent): Mismatch | undefined {
    const { seq, ref } = row;
    if (row.time_ms !== Date.parse(event.time) || row.type !== event.type || ref !== refOf(event))
      return { seq, what: 'is filed under a time, type or id that is not its own' };
    if (event.type === 'command') this.openCommands.set(ref, seq);
    if (event.type === 'outcome') this.openCommands.delete(ref);

    const keys = searchKeys(event);
    this.keyCount += keys.length;
    const find = this.store.prepare('SELECT 1 FROM search_keys WHERE subject = ? AND kind = ? AND seq = ?');
    if (keys.every(([subject, kind]) => find.get(subject, kind, seq))) return undefined;
    return { seq, what: 'is hidden from a search that should find it' };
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
    const counts = this.each<{ seq: number; keys: number; json: string | null }>(
      `SELECT seq, keys, json FROM (SELECT seq, count(*) AS keys FROM search_keys GROUP BY seq)
        LEFT JOIN events USING (seq) ORDER BY seq`,
    );
    for (const { seq, keys, json } of counts) {
      if (json === null) return { seq, what: 'is missing, though the search index still lists it' };
      if (keys !== searchKeys(JSON.parse(json) as JournalEvent).length)
        return { seq, what: 'is listed in the search index under something that it does not name' };
    }
    return { what: 'The search index has been altered' };
  }

  private strayCommand(): Mismatch | undefined {
    const what = 'does not agree with the list of commands that await an outcome';
    for (const { ref, seq } of this.each<{ ref: string; seq: number }>(
      'SELECT ref, seq FROM open_commands',
    )) {
      if (this.openCommands.get(ref) !== seq) return { seq, what };
      this.openCommands.delete(ref);
    }
    const [seq] = this.openCommands.values();
    return seq === undefined ? undefined : { seq, what };
  }

  /** This covers SQLite's own indexes, by which a time is found. */
  private damage(): Mismatch | undefined {
    const verdict = this.value('SELECT integrity_check AS value FROM pragma_integrity_check LIMIT 1');
    return verdict === 'ok'
      ? undefined
      : { what: `The file is damaged (${String(verdict).replaceAll('\n', ' ')})` };
  }

  private each<T>(sql: string): IterableIterator<T> {
    return this.store.prepare(sql).iterate() as IterableIterator<T>;
  }

  private value(sql: string, ...parameters: string[]): unknown {
    return (this.store.prepare(sql).get(...parameters) as { value: unknown } | undefined)?.value;
  }
}
