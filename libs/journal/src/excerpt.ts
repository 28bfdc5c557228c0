import type { JournalEvent, TimetableEdition } from '@highball/contracts';
import type { Checkpoint } from './journal';
import { JOURNAL_FORMAT } from './journal-format';
import { insertEvents } from './rows';
import { SqliteReader } from './sqlite-reader';
import { Store } from './store';

/** SQLite's name for a file that no other process can see, and that goes however this one ends. */
const PRIVATE_FILE = '';

/** A stretch of some journal, held for as long as it is open. */
export class Excerpt extends SqliteReader {
  private readonly startSeq: number;

  /** `start` is the picture just before its first event. */
  constructor(
    start: Checkpoint,
    private readonly hashBefore: string,
    watchedUntilMs: number,
    readonly carriedTimetable: readonly TimetableEdition[] = [],
  ) {
    super(Store.open(PRIVATE_FILE, JOURNAL_FORMAT));
    this.startSeq = start.seq;
    // Nothing here has to last, so it is all one transaction that is never committed.
    this.store.exec('DROP TRIGGER events_in_order; BEGIN');
    this.store.prepare('INSERT INTO watch VALUES (1, ?)').run(watchedUntilMs);
    this.addCheckpoint(start);
  }

  addEvent(event: JournalEvent, json: string, hash: string): void {
    insertEvents(this.store, [{ event, json, hash }]);
  }

  addCheckpoint(checkpoint: Checkpoint): void {
    this.store
      .prepare('INSERT INTO checkpoints VALUES (?, ?)')
      .run(checkpoint.seq, JSON.stringify(checkpoint));
  }

  addTerritory(fingerprint: string, json: string): void {
    this.store.prepare('INSERT INTO territories VALUES (?, ?)').run(fingerprint, json);
  }

  override async hashAt(seq: number): Promise<string | undefined> {
    return seq === this.startSeq ? this.hashBefore : super.hashAt(seq);
  }

  override async seqAt(timeMs: number): Promise<number> {
    return Math.max(await super.seqAt(timeMs), this.startSeq);
  }
}
