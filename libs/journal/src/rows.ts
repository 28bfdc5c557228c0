import type { EventBody, JournalEvent } from '@highball/contracts';
import { searchKeys } from './search-keys';
import type { Store } from './store';

/** A caller's id may hold a NUL or half a surrogate pair, which survive in SQLite's text only when escaped. */
export const asRef = (id: string) => JSON.stringify(id);

export function refOf(body: EventBody): string | null {
  if ('commandId' in body) return asRef(body.commandId);
  if (body.type === 'local-action') return asRef(`${body.controlPoint} ${body.recordId}`);
  return 'reminderId' in body ? asRef(body.reminderId) : null;
}

/** Stores an event with all that is derived from it. */
export function insertEvent(store: Store, event: JournalEvent, json: string, hash: string): void {
  store
    .prepare('INSERT INTO events VALUES (?, ?, ?, ?, ?, ?)')
    .run(event.seq, Date.parse(event.time), event.type, refOf(event), json, hash);
  // Keys left by a tail that was cut off are for verification to find, and must not stop the office.
  const insertKey = store.prepare('INSERT OR IGNORE INTO search_keys VALUES (?, ?, ?)');
  for (const [subject, kind] of searchKeys(event)) insertKey.run(subject, kind, event.seq);
}
