import type { EventBody, EventOf, JournalEvent } from '@highball/contracts';
import type { Checkpoint, Journal, Moment } from './journal';
import { JOURNAL_FORMAT } from './journal-format';
import { Store } from './store';

type Parameter = string | number | null;

export class SqliteJournal implements Journal {
  private readonly store: Store;

  /** Throws a `StoreError` if the file cannot be used. */
  constructor(file: string) {
    this.store = Store.open(file, JOURNAL_FORMAT);
  }

  append(bodies: readonly EventBody[], { clockMs, gapSinceMs }: Moment): Promise<JournalEvent[]> {
    const insert = () => {
      const last = this.store.prepare('SELECT seq, time_ms FROM events ORDER BY seq DESC LIMIT 1').get() as
        { seq: number; time_ms: number } | undefined;
      const readMs = Math.floor(clockMs);
      const timeMs = Math.max(readMs, last?.time_ms ?? readMs);
      const times = { time: iso(timeMs), ...(readMs < timeMs && { clockTime: iso(readMs) }) };
      const insertRow = this.store.prepare('INSERT INTO events VALUES (?, ?, ?, ?, ?)');
      return bodies.map((body, index): JournalEvent => {
        const gap = index === 0 &&
          gapSinceMs !== undefined && { gapSince: iso(Math.min(gapSinceMs, timeMs)) };
        const event = { seq: (last?.seq ?? 0) + index + 1, ...times, ...gap, ...body };
        const row = [event.seq, timeMs, event.type, refOf(body), JSON.stringify(event)];
        insertRow.run(...row);
        return event;
      });
    };
    return promised(() => this.store.transaction(insert));
  }

  read(afterSeq: number, limit: number): Promise<JournalEvent[]> {
    return this.documents('SELECT json FROM events WHERE seq > ? ORDER BY seq LIMIT ?', afterSeq, limit);
  }

  last(): Promise<JournalEvent | undefined> {
    return this.document('SELECT json FROM events ORDER BY seq DESC LIMIT 1');
  }

  async seqAt(timeMs: number): Promise<number> {
    const sql = 'SELECT seq AS value FROM events WHERE time_ms <= ? ORDER BY time_ms DESC, seq DESC LIMIT 1';
    return (await this.value<number>(sql, timeMs)) ?? 0;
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

  checkpointUpTo(seq: number): Promise<Checkpoint | undefined> {
    return this.document('SELECT json FROM checkpoints WHERE seq <= ? ORDER BY seq DESC LIMIT 1', seq);
  }

  keepTerritory(fingerprint: string, json: string): Promise<void> {
    return this.run('INSERT OR IGNORE INTO territories VALUES (?, ?)', fingerprint, json);
  }

  territory(fingerprint: string): Promise<string | undefined> {
    return this.value('SELECT json AS value FROM territories WHERE fingerprint = ?', fingerprint);
  }

  markWatchedUntil(timeMs: number): Promise<void> {
    return this.run('INSERT OR REPLACE INTO watch VALUES (1, ?)', Math.floor(timeMs));
  }

  watchedUntilMs(): Promise<number | undefined> {
    return this.value('SELECT until_ms AS value FROM watch');
  }

  close(): Promise<void> {
    return promised(() => this.store.close());
  }

  private run(sql: string, ...parameters: Parameter[]): Promise<void> {
    return promised(() => void this.store.prepare(sql).run(...parameters));
  }

  private value<T>(sql: string, ...parameters: Parameter[]): Promise<T | undefined> {
    return promised(() => (this.store.prepare(sql).get(...parameters) as { value: T } | undefined)?.value);
  }

  private async document<T>(sql: string, ...parameters: Parameter[]): Promise<T | undefined> {
    return (await this.documents<T>(sql, ...parameters))[0];
  }

  private documents<T>(sql: string, ...parameters: Parameter[]): Promise<T[]> {
    return promised(() =>
      (this.store.prepare(sql).all(...parameters) as { json: string }[]).map(
        ({ json }) => JSON.parse(json) as T,
      ),
    );
  }
}

/** SQLite answers at once; what it throws becomes a rejection, as it would over a network. */
const promised = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

const iso = (timeMs: number) => new Date(timeMs).toISOString();

/** A caller's id may hold a NUL or half a surrogate pair, which survive in SQLite's text only when escaped. */
const asRef = (id: string) => JSON.stringify(id);

function refOf(body: EventBody): string | null {
  if ('commandId' in body) return asRef(body.commandId);
  if (body.type === 'local-action') return asRef(`${body.controlPoint} ${body.recordId}`);
  return 'reminderId' in body ? asRef(body.reminderId) : null;
}
