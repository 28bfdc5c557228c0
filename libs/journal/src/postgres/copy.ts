// Whole journals, between a file and a database. Events and their hashes are copied as they are stored.
import type { JournalEvent } from '@highball/contracts';
import { JournalAudit } from '../audit';
import type { SealedEvent } from '../journal';
import { JOURNAL_FORMAT } from '../journal-format';
import { insertEvents } from '../rows';
import { Store } from '../store';
import { StoreError } from '../store-error';
import type { Session } from './database';
import { PostgresReader } from './postgres-reader';
import { rowsOf, territoryKey } from './rows';
import { EVENTS_PER_PAGE, Walk } from './walk';

/** Ends any tenure, and keeps the lease from being taken until the transaction is over. */
export async function shutOutOffices(session: Session, territoryId: string): Promise<void> {
  await session.query(
    `INSERT INTO highball.leases AS lease VALUES ($1, 1, 0) ON CONFLICT (territory)
      DO UPDATE SET epoch = lease.epoch + 1, holder = NULL, url = NULL`,
    [territoryKey(territoryId)],
  );
}

/** `session` is a transaction, in which the territory has no events. */
export async function copyToDatabase(
  file: string,
  session: Session,
  territoryId: string,
  onEvent?: (seq: number) => void,
): Promise<void> {
  const target = new Walk(session, territoryKey(territoryId));
  const source = new JournalAudit(file);
  const store = (page: SealedEvent[]) => {
    const sealed = page.map(({ json, hash }) => ({ event: JSON.parse(json) as JournalEvent, json, hash }));
    return target.rows('SELECT highball.store($1, $2, $3)', ...rowsOf(sealed));
  };
  try {
    const page: SealedEvent[] = [];
    for (const row of source.events()) {
      if (page.push(row) === EVENTS_PER_PAGE) await store(page.splice(0));
      onEvent?.(row.seq);
    }
    await store(page);
    for (const { seq, json } of source.checkpoints())
      await target.rows('INSERT INTO highball.checkpoints VALUES ($1, $2, $3)', seq, json);
    // An office that was stopped before its first event may have left these two.
    await target.rows('DELETE FROM highball.territories WHERE territory = $1');
    await target.rows('DELETE FROM highball.watch WHERE territory = $1');
    for (const { fingerprint, json } of source.territories())
      await target.rows('INSERT INTO highball.territories VALUES ($1, $2, $3)', fingerprint, json);
    const untilMs = source.watchedUntilMs();
    if (untilMs !== undefined) await target.rows('INSERT INTO highball.watch VALUES ($1, $2)', untilMs);
  } finally {
    source.close();
  }
}

/** `session` is a snapshot, and `file` is new. */
export async function copyToFile(session: Session, territoryId: string, file: string): Promise<void> {
  const source = new Walk(session, territoryKey(territoryId));
  const store = Store.open(file, JOURNAL_FORMAT);
  try {
    // A commit for each page keeps the write-ahead log small.
    for await (const page of source.eventPages())
      store.transaction(() => {
        insertEvents(
          store,
          page.map(({ json, hash }) => ({ event: JSON.parse(json) as JournalEvent, json, hash })),
        );
      });
    for (let each = await source.checkpointAfter(); each; each = await source.checkpointAfter(each))
      store.prepare('INSERT INTO checkpoints VALUES (?, ?)').run(each.seq, each.json);
    const reader = new PostgresReader(session, territoryId);
    const kept = 'SELECT fingerprint FROM highball.territories WHERE territory = $1 ORDER BY position';
    for (const { fingerprint } of await source.rows<{ fingerprint: string }>(kept))
      store
        .prepare('INSERT INTO territories VALUES (?, ?)')
        .run(fingerprint, await reader.territory(fingerprint));
    const untilMs = await reader.watchedUntilMs();
    if (untilMs !== undefined) store.prepare('INSERT INTO watch VALUES (1, ?)').run(untilMs);
  } catch (error) {
    throw StoreError.from(error, file, JOURNAL_FORMAT.name, 'copied');
  } finally {
    store.close();
  }
}
