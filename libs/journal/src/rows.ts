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
  const insertKey = store.prepare('INSERT INTO search_keys VALUES (?, ?, ?)');
  const { subjects, kinds } = searchKeys(event);
  for (const subject of subjects) for (const kind of kinds) insertKey.run(subject, kind, event.seq);
}
