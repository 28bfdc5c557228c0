import type { StoredCheckpoint, StoredEvent } from '../derived';
import type { Session } from './database';

export const EVENTS_PER_PAGE = 1000;
/** Below any `seq`, even one that should not be there. */
const BEFORE_ALL = Number.MIN_SAFE_INTEGER;

/** All of one territory's rows, a little at a time, for a transaction in which they do not change. */
export class Walk {
  constructor(
    private readonly session: Session,
    readonly key: string,
  ) {}

  /** In `sql`, `$1` is the territory. */
  rows<Row>(sql: string, ...parameters: unknown[]): Promise<Row[]> {
    return this.session.query<Row>(sql, [this.key, ...parameters]);
  }

  async *eventPages(): AsyncGenerator<StoredEvent[]> {
    for (let after = BEFORE_ALL; ;) {
      const page = await this.rows<StoredEvent>(
        `SELECT seq, time_ms, type, ref, json, hash FROM highball.events
          WHERE territory = $1 AND seq > $2 ORDER BY seq LIMIT ${EVENTS_PER_PAGE}`,
        after,
      );
      const last = page.at(-1);
      if (!last) return;
      yield page;
      after = last.seq;
    }
  }

  async checkpointAfter(before?: StoredCheckpoint): Promise<StoredCheckpoint | undefined> {
    const sql =
      'SELECT seq, json FROM highball.checkpoints WHERE territory = $1 AND seq > $2 ORDER BY seq LIMIT 1';
    const [checkpoint] = await this.rows<StoredCheckpoint>(sql, before?.seq ?? BEFORE_ALL);
    return checkpoint;
  }
}
