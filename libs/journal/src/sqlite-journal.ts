import type { EventBody, EventOf, JournalEvent } from '@highball/contracts';
import type { Batch, Checkpoint, Journal, Moment } from './journal';
import { JOURNAL_FORMAT } from './journal-format';
import { asRef, insertEvents } from './rows';
import { BEFORE_FIRST, seal, type Tail } from './seal';
import { promised, SqliteReader } from './sqlite-reader';
import { Store } from './store';

export class SqliteJournal extends SqliteReader implements Journal {
  /** Throws a `StoreError` if the file cannot be used. */
  constructor(file: string) {
    super(Store.open(file, JOURNAL_FORMAT));
  }

  append(bodies: readonly EventBody[], moment: Moment): Promise<JournalEvent[]> {
    return this.appendBatches([{ ...moment, bodies }]);
  }

  appendBatches(batches: readonly Batch[]): Promise<JournalEvent[]> {
    return promised(() => this.store.transaction(() => this.insert(batches)));
  }

  outcomeOf(commandId: string): Promise<EventOf<'outcome'> | undefined> {
    const sql = "SELECT json FROM events WHERE ref = ? AND type = 'outcome' ORDER BY seq LIMIT 1";
    return this.document(sql, asRef(commandId));
  }

  commandsWithoutOutcome(): Promise<EventOf<'command'>[]> {
    return this.documents(
      'SELECT json FROM events WHERE seq IN (SELECT seq FROM open_commands) ORDER BY seq',
    );
  }

  async hasReminder(reminderId: string): Promise<boolean> {
    const sql = "SELECT seq AS value FROM events WHERE ref = ? AND type = 'reminder'";
    return (await this.value(sql, asRef(reminderId))) !== undefined;
  }

  async hasLocalRecord(controlPoint: string, recordId: string): Promise<boolean> {
    const sql = "SELECT seq AS value FROM events WHERE ref = ? AND type = 'local-action'";
    return (await this.value(sql, asRef(`${controlPoint} ${recordId}`))) !== undefined;
  }

  saveCheckpoint(checkpoint: Checkpoint): Promise<void> {
    return this.run(
      'INSERT OR IGNORE INTO checkpoints VALUES (?, ?)',
      checkpoint.seq,
      JSON.stringify(checkpoint),
    );
  }

  keepTerritory(fingerprint: string, json: string): Promise<void> {
    return this.run('INSERT OR IGNORE INTO territories VALUES (?, ?)', fingerprint, json);
  }

  markWatchedUntil(timeMs: number): Promise<void> {
    return this.run('INSERT OR REPLACE INTO watch VALUES (1, ?)', Math.floor(timeMs));
  }

  private insert(batches: readonly Batch[]): JournalEvent[] {
    const last = this.store
      .prepare('SELECT seq, time_ms, hash FROM events ORDER BY seq DESC LIMIT 1')
      .get() as Tail | undefined;
    const sealed = seal(last ?? BEFORE_FIRST, batches, (fingerprint) => this.keptTerritory(fingerprint));
    insertEvents(this.store, sealed);
    return sealed.map(({ event }) => event);
  }

  private keptTerritory(fingerprint: string): string | undefined {
    const select = this.store.prepare('SELECT json FROM territories WHERE fingerprint = ?');
    return (select.get(fingerprint) as { json: string } | undefined)?.json;
  }

  private run(sql: string, ...parameters: (string | number)[]): Promise<void> {
    return promised(() => void this.store.prepare(sql).run(...parameters));
  }
}
