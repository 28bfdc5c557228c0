// What is checked besides the chain, wherever a journal is kept.
import type { JournalEvent } from '@highball/contracts';
import type { SealedEvent } from './journal';
import { refOf } from './rows';
import { searchKeys } from './search-keys';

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

export interface StoredCheckpoint {
  seq: number;
  json: string;
}

/** A journal as it stood at one moment, with all that it holds besides the events. */
export interface Audit {
  checkpoints(): Iterator<StoredCheckpoint, undefined>;
  territory(fingerprint: string): string | undefined;
  /** To be called for every event in order, before `mismatchAtEnd`. */
  mismatchOf(row: StoredEvent, event: JournalEvent): Mismatch | undefined;
  mismatchAtEnd(): Mismatch | undefined;
}

export const hidden = (seq: number): Mismatch => ({
  seq,
  what: 'is hidden from a search that should find it',
});

export const INDEX_ALTERED: Mismatch = { what: 'The search index has been altered' };

/** How many search keys are stored for a `seq`, and the event that has it. */
export interface KeyCount {
  seq: number;
  keys: number;
  json: string | null;
}

export function strayKeyIn(counts: Iterable<KeyCount>): Mismatch | undefined {
  for (const { seq, keys, json } of counts) {
    if (json === null) return { seq, what: 'is missing, though the search index still lists it' };
    if (keys !== searchKeys(JSON.parse(json) as JournalEvent).length)
      return { seq, what: 'is listed in the search index under something that it does not name' };
  }
  return undefined;
}

/** Follows what events are filed under, and which commands should be open. */
export class Filing {
  private readonly openCommands = new Map<string | null, number>();

  constructor(private readonly asStored = (ref: string) => ref) {}

  mismatchOf({ seq, time_ms, type, ref }: StoredEvent, event: JournalEvent): Mismatch | undefined {
    const own = refOf(event);
    if (time_ms !== Date.parse(event.time) || type !== event.type || ref !== (own && this.asStored(own)))
      return { seq, what: 'is filed under a time, type or id that is not its own' };
    if (type === 'command') this.openCommands.set(ref, seq);
    if (type === 'outcome') this.openCommands.delete(ref);
    return undefined;
  }

  strayCommandIn(listed: Iterable<{ ref: string; seq: number }>): Mismatch | undefined {
    const what = 'does not agree with the list of commands that await an outcome';
    for (const { ref, seq } of listed) {
      if (this.openCommands.get(ref) !== seq) return { seq, what };
      this.openCommands.delete(ref);
    }
    const [seq] = this.openCommands.values();
    return seq === undefined ? undefined : { seq, what };
  }
}
