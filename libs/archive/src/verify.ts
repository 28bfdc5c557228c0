import type { JournalEvent } from '@highball/contracts';
import { BLANK_PICTURE, fold } from '@highball/dispatch';
import {
  FIRST_HASH,
  JournalAudit,
  PostgresAudit,
  StoreError,
  type Audit,
  type Mismatch,
  type Session,
  type StoredCheckpoint,
  type StoredEvent,
} from '@highball/journal';
import { isDeepStrictEqual } from 'node:util';
import { Broken, ChainCheck, checkTerritory, type KeptHead, type Verdict } from './chain-check';

const EVENTS_PER_FOLD = 1000;

/** Checks a journal's file without changing it. Throws a `StoreError` if it is not one that can be checked. */
export function verifyJournal(file: string, kept?: KeptHead, onEvent?: (seq: number) => void): Verdict {
  const chain = new ChainCheck({ seq: 0, hash: FIRST_HASH }, kept);
  let audit: JournalAudit | undefined;
  try {
    audit = new JournalAudit(file);
    const derived = new DerivedCheck(audit);
    for (const row of audit.events()) {
      derived.take(row, chain.take(row.seq, row.json, row.hash));
      onEvent?.(row.seq);
    }
    chain.finish();
    derived.finish(chain.head.seq);
    return { ok: true, events: chain.events, head: chain.head };
  } catch (error) {
    if (error instanceof Broken) return error.verdict;
    if (error instanceof StoreError && error.trouble !== 'damaged') throw error;
    const why = (error as Error).message.replace(/\.$/, '');
    return Broken.at(chain.head.seq + 1, `cannot be read: ${why}`).verdict;
  } finally {
    audit?.close();
  }
}

/** The same for a journal in PostgreSQL. `session` is a transaction in which that does not change. */
export async function verifyInDatabase(
  session: Session,
  territoryId: string,
  kept?: KeptHead,
  onEvent?: (seq: number) => void,
): Promise<Verdict> {
  const chain = new ChainCheck({ seq: 0, hash: FIRST_HASH }, kept);
  const audit = await PostgresAudit.open(session, territoryId);
  const derived = new DerivedCheck(audit);
  try {
    for await (const row of audit.events()) {
      derived.take(row, chain.take(row.seq, row.json, row.hash));
      onEvent?.(row.seq);
    }
    chain.finish();
    await audit.finish();
    derived.finish(chain.head.seq);
    return { ok: true, events: chain.events, head: chain.head };
  } catch (error) {
    if (error instanceof Broken) return error.verdict;
    throw error;
  }
}

/** What replay and search rest on. A fault here is held back, since one in the events themselves is graver. */
class DerivedCheck {
  private broken: Broken | undefined;
  private picture = BLANK_PICTURE;
  private unfolded: JournalEvent[] = [];
  private checkpoints: Iterator<StoredCheckpoint, undefined> | undefined;
  private checkpoint: StoredCheckpoint | undefined;

  constructor(private readonly audit: Audit) {
    this.attempt(() => {
      this.checkpoints = audit.checkpoints();
      this.checkpoint = this.checkpoints.next().value;
    });
  }

  take(row: StoredEvent, event: JournalEvent): void {
    this.attempt(() => {
      raise(this.audit.mismatchOf(row, event));
      checkTerritory(event, (fingerprint) => this.audit.territory(fingerprint));
      this.refold(event);
    });
  }

  finish(lastSeq: number): void {
    this.attempt(() => {
      if (this.checkpoint)
        throw Broken.at(lastSeq + 1, `is missing, though there is a checkpoint at ${this.checkpoint.seq}`);
      raise(this.audit.mismatchAtEnd());
    });
    if (this.broken) throw this.broken;
  }

  private refold(event: JournalEvent): void {
    const due = this.checkpoint && this.checkpoint.seq <= event.seq ? this.checkpoint : undefined;
    if (this.unfolded.push(event) < EVENTS_PER_FOLD && !due) return;
    this.picture = fold(this.picture, this.unfolded);
    this.unfolded = [];
    if (!due) return;
    if (due.seq !== event.seq || !this.agrees(due.json))
      throw Broken.at(due.seq, 'has a checkpoint that is not the picture that the events give');
    this.checkpoint = this.checkpoints?.next().value;
  }

  private agrees(json: string): boolean {
    try {
      const stored = { ...BLANK_PICTURE, ...(JSON.parse(json) as object) };
      return isDeepStrictEqual(stored, JSON.parse(JSON.stringify(this.picture)));
    } catch {
      return false;
    }
  }

  private attempt(check: () => void): void {
    if (this.broken) return;
    try {
      check();
    } catch (error) {
      const message = `The chain holds, but the index or the checkpoints are damaged (${(error as Error).message}).`;
      this.broken = error instanceof Broken ? error : new Broken(undefined, message);
    }
  }
}

function raise(mismatch: Mismatch | undefined): void {
  if (!mismatch) return;
  const { seq, what } = mismatch;
  throw seq === undefined ? new Broken(undefined, `${what}.`) : Broken.at(seq, what);
}
