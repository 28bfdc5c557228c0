import type { EventBody, JournalEvent } from '@highball/contracts';
import type { Batch, Checkpoint, Journal, Moment } from '../journal';
import { Appender } from './appender';
import type { Database } from './database';
import type { Tenure } from './lease';
import { literal } from './literal';
import { PostgresReader } from './postgres-reader';
import { whole } from './rows';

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

  async hasReminder(reminderId: string): Promise<boolean> {
    return (await this.byRef('reminder', reminderId)) !== undefined;
  }

  async hasLocalRecord(controlPoint: string, recordId: string): Promise<boolean> {
    return (await this.byRef('local-action', `${controlPoint} ${recordId}`)) !== undefined;
  }

  async saveCheckpoint(checkpoint: Checkpoint): Promise<void> {
    const values = `${checkpoint.seq}, ${literal(JSON.stringify(checkpoint))}`;
    await this.appender.insert('checkpoints', values, 'DO NOTHING');
  }

  keepTerritory(fingerprint: string, json: string): Promise<void> {
    return this.appender.insert('territories', [fingerprint, json].map(literal).join(', '), 'DO NOTHING');
  }

  markWatchedUntil(timeMs: number): Promise<void> {
    const replace = '(territory) DO UPDATE SET until_ms = excluded.until_ms';
    return this.appender.insert('watch', `${whole(timeMs)}`, replace);
  }
}
