import type { EventBody, EventOf, JournalEvent } from '@highball/contracts';
import { escapeLiteral } from 'pg';
import type { Batch, Checkpoint, Journal, Moment } from '../journal';
import { asRef } from '../rows';
import { Appender } from './appender';
import type { Database } from './database';
import type { Tenure } from './lease';
import { EVENTS, PostgresReader } from './postgres-reader';
import { shortened, whole } from './rows';

/** A territory's journal for the length of one tenure. After that, every write throws a `DeposedError`. */
export class PostgresJournal extends PostgresReader implements Journal {
  private readonly appender: Appender;

  constructor(database: Database, territoryId: string, tenure: Tenure) {
    super(database, territoryId);
    this.appender = new Appender(database, this.key, tenure);
  }

  append(bodies: readonly EventBody[], moment: Moment): Promise<JournalEvent[]> {
    return this.appendBatches([{ ...moment, bodies }]);
  }

  appendBatches(batches: readonly Batch[]): Promise<JournalEvent[]> {
    return this.appender.append(batches);
  }

  outcomeOf(commandId: string): Promise<EventOf<'outcome'> | undefined> {
    return this.byRef('outcome', commandId);
  }

  commandsWithoutOutcome(): Promise<EventOf<'command'>[]> {
    const open = 'ARRAY(SELECT seq FROM highball.open_commands WHERE territory = $1)';
    return this.documents(`SELECT json FROM ${EVENTS} AND seq = ANY(${open}) ORDER BY seq`);
  }

  async hasReminder(reminderId: string): Promise<boolean> {
    return (await this.byRef('reminder', reminderId)) !== undefined;
  }

  async hasLocalRecord(controlPoint: string, recordId: string): Promise<boolean> {
    return (await this.byRef('local-action', `${controlPoint} ${recordId}`)) !== undefined;
  }

  async saveCheckpoint(checkpoint: Checkpoint): Promise<void> {
    const values = `${checkpoint.seq}, ${escapeLiteral(JSON.stringify(checkpoint))}`;
    await this.appender.insert('checkpoints', values, 'DO NOTHING');
  }

  keepTerritory(fingerprint: string, json: string): Promise<void> {
    return this.appender.insert(
      'territories',
      [fingerprint, json].map(escapeLiteral).join(', '),
      'DO NOTHING',
    );
  }

  markWatchedUntil(timeMs: number): Promise<void> {
    const replace = '(territory) DO UPDATE SET until_ms = excluded.until_ms';
    return this.appender.insert('watch', `${whole(timeMs)}`, replace);
  }

  private byRef<T>(type: string, id: string): Promise<T | undefined> {
    // Ordered by an expression, or the planner may walk the whole journal in the order of seq.
    const sql = `SELECT json FROM ${EVENTS} AND ref = $2 AND type = $3 ORDER BY seq + 0 LIMIT 1`;
    return this.document(sql, shortened(asRef(id)), type);
  }
}
