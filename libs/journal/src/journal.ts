import type {
  EventBody,
  EventFilter,
  EventOf,
  JournalEvent,
  SearchPage,
  Snapshot,
  TimetableEdition,
} from '@highball/contracts';

/** The fold of the journal up to `seq`. It only saves work: the events alone give the same. */
export type Checkpoint = Omit<Snapshot, 'time'>;

export interface Moment {
  clockMs: number;
  /** When recording stopped, if these are the first events since. */
  gapSinceMs?: number;
}

/** Events that happened at one moment. */
export interface Batch extends Moment {
  bodies: readonly EventBody[];
}

/** An event's place in the chain. Its hash seals it and every event before it. */
export interface Link {
  seq: number;
  time: string;
  hash: string;
}

/** An event exactly as it is stored and hashed. */
export interface SealedEvent {
  seq: number;
  json: string;
  hash: string;
}

export interface Paging {
  order: 'newest' | 'oldest';
  /** The `seq` to go on from, which is included. */
  next?: number;
  limit: number;
}

/** A record whose events are numbered with no gaps: from 1 in an office, and from further on in a shift file. */
export interface JournalReader {
  /** In a shift file, the timetable that was journalled before its first event. */
  readonly carriedTimetable?: readonly TimetableEdition[];

  read(afterSeq: number, limit: number): Promise<JournalEvent[]>;
  readSealed(afterSeq: number, limit: number): Promise<SealedEvent[]>;
  last(): Promise<JournalEvent | undefined>;
  first(): Promise<Link | undefined>;
  head(): Promise<Link | undefined>;
  hashAt(seq: number): Promise<string | undefined>;
  /** The last event at or before that time; 0 when there is none. */
  seqAt(timeMs: number): Promise<number>;

  /** The work for one page is bounded, so a page may be short. The search is over when `next` is absent. */
  search(filter: EventFilter, paging: Paging): Promise<SearchPage>;
  searchSealed(filter: EventFilter, paging: Paging): Promise<{ events: SealedEvent[]; next?: number }>;
  /** How many events the first page of that search would hold, with `most` as its limit. */
  count(filter: EventFilter, most: number): Promise<number>;

  /** The latest checkpoint that goes no further than `seq`. */
  checkpointUpTo(seq: number): Promise<Checkpoint | undefined>;
  territory(fingerprint: string): Promise<string | undefined>;
  watchedUntilMs(): Promise<number | undefined>;

  close(): Promise<void>;
}

/** The record of all that happened. Nothing in it is changed or removed. */
export interface Journal extends JournalReader {
  /**
   * Commits all of the events or none, and resolves once they would survive a power cut. If the clock has
   * stepped back they take the time of the last event, so that order by time is always order by `seq`.
   *
   * Over a network an append can fail and have been committed. The next one that succeeds then resolves with
   * those events first, and does not write again the bodies, known by their identity, that are among them.
   */
  append(bodies: readonly EventBody[], moment: Moment): Promise<JournalEvent[]>;
  /** As `append`, in one commit, with each batch at its own time. */
  appendBatches(batches: readonly Batch[]): Promise<JournalEvent[]>;

  outcomeOf(commandId: string): Promise<EventOf<'outcome'> | undefined>;
  commandsWithoutOutcome(): Promise<EventOf<'command'>[]>;
  hasReminder(reminderId: string): Promise<boolean>;
  hasLocalRecord(controlPoint: string, recordId: string): Promise<boolean>;

  saveCheckpoint(checkpoint: Checkpoint): Promise<void>;
  /** An `office-started` that names it from then on is given its SHA-256, which seals it in the chain. */
  keepTerritory(fingerprint: string, json: string): Promise<void>;
  /** A quiet railroad and a dead office leave the same events. This mark tells them apart. */
  markWatchedUntil(timeMs: number): Promise<void>;
}
