import type { EventBody, EventOf, JournalEvent, Snapshot } from '@highball/contracts';

/** The fold of the journal up to `seq`. It only saves work: the events alone give the same. */
export type Checkpoint = Omit<Snapshot, 'time'>;

export interface Moment {
  clockMs: number;
  /** When recording stopped, if these are the first events since. */
  gapSinceMs?: number;
}

/** The record of all that happened, numbered from 1 with no gaps. Nothing in it is changed or removed. */
export interface Journal {
  /**
   * Commits all of the events or none, and resolves once they would survive a power cut. If the clock has
   * stepped back they take the time of the last event, so that order by time is always order by `seq`.
   */
  append(bodies: readonly EventBody[], moment: Moment): Promise<JournalEvent[]>;
  read(afterSeq: number, limit: number): Promise<JournalEvent[]>;
  last(): Promise<JournalEvent | undefined>;
  /** The last event at or before that time; 0 when there is none. */
  seqAt(timeMs: number): Promise<number>;

  outcomeOf(commandId: string): Promise<EventOf<'outcome'> | undefined>;
  commandsWithoutOutcome(): Promise<EventOf<'command'>[]>;
  hasReminder(reminderId: string): Promise<boolean>;
  hasLocalRecord(controlPoint: string, recordId: string): Promise<boolean>;

  saveCheckpoint(checkpoint: Checkpoint): Promise<void>;
  /** The latest checkpoint that goes no further than `seq`. */
  checkpointUpTo(seq: number): Promise<Checkpoint | undefined>;

  keepTerritory(fingerprint: string, json: string): Promise<void>;
  territory(fingerprint: string): Promise<string | undefined>;

  /** A quiet railroad and a dead office leave the same events. This mark tells them apart. */
  markWatchedUntil(timeMs: number): Promise<void>;
  watchedUntilMs(): Promise<number | undefined>;

  close(): Promise<void>;
}
