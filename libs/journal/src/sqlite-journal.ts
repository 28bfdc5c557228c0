import type { EventBody, EventOf, JournalEvent } from '@highball/contracts';
import { chainHash, FIRST_HASH, sha256 } from './chain';
import type { Batch, Checkpoint, Journal, Moment } from './journal';
import { JOURNAL_FORMAT } from './journal-format';
import { asRef, insertEvent } from './rows';
import { iso, promised, SqliteReader } from './sqlite-reader';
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
      .get() as { seq: number; time_ms: number; hash: string } | undefined;
    let { seq, time_ms: timeMs, hash } = last ?? { seq: 0, time_ms: -Infinity, hash: FIRST_HASH };
    const events: JournalEvent[] = [];
    for (const { bodies, clockMs, gapSinceMs } of batches) {
      if (bodies.length === 0) continue;
      const readMs = Math.floor(clockMs);
      timeMs = Math.max(readMs, timeMs);
      const times = { time: iso(timeMs), ...(readMs < timeMs && { clockTime: iso(readMs) }) };
      for (const [index, body] of bodies.entries()) {
        const gap = index === 0 &&
          gapSinceMs !== undefined && { gapSince: iso(Math.min(gapSinceMs, timeMs)) };
        const event = { seq: ++seq, ...times, ...gap, ...this.withTerritorySealed(body) };
        const json = JSON.stringify(event);
        hash = chainHash(hash, json);
        insertEvent(this.store, event, json, hash);
        events.push(event);
      }
    }
    return events;
  }

  /** A fingerprint is only a CRC, which anyone can match. */
  private withTerritorySealed(body: EventBody): EventBody {
    if (body.type !== 'office-started') return body;
    const kept = this.store
      .prepare('SELECT json FROM territories WHERE fingerprint = ?')
      .get(body.fingerprint) as { json: string } | undefined;
    return kept ? { ...body, territorySha256: sha256(kept.json) } : body;
  }

  private run(sql: string, ...parameters: (string | number)[]): Promise<void> {
    return promised(() => void this.store.prepare(sql).run(...parameters));
  }
}
