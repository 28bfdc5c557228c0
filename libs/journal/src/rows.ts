import type { EventBody } from '@highball/contracts';
import type { Sealed } from './seal';
import { searchKeys } from './search-keys';
import type { Store } from './store';

/** A caller's id may hold a NUL or half a surrogate pair, which survive in SQLite's text only when escaped. */
export const asRef = (id: string) => JSON.stringify(id);

export function refOf(body: EventBody): string | null {
  if ('commandId' in body) return asRef(body.commandId);
  if (body.type === 'local-action') return asRef(`${body.controlPoint} ${body.recordId}`);
  return 'reminderId' in body ? asRef(body.reminderId) : null;
}

type Values = (string | number | null)[];

/** A statement costs more than a row, so rows go in lots. Only these few statements are ever prepared. */
const LOTS = [64, 16, 4, 1];

/** Stores events with all that is derived from them. */
export function insertEvents(store: Store, sealed: readonly Sealed[]): void {
  const events: Values = [];
  const keys: Values = [];
  for (const { event, json, hash } of sealed) {
    events.push(event.seq, Date.parse(event.time), event.type, refOf(event), json, hash);
    for (const [subject, kind] of searchKeys(event)) keys.push(subject, kind, event.seq);
  }
  insertEventRows(store, events);
  insertKeyRows(store, keys);
}

const insertEventRows = inserter('INSERT INTO events', 6);
// Keys left by a tail that was cut off are for verification to find, and must not stop the office.
const insertKeyRows = inserter('INSERT OR IGNORE INTO search_keys', 3);

/** The function that it gives takes the values of all the rows, one row after another. */
function inserter(verb: string, columns: number): (store: Store, values: Values) => void {
  const row = `(${Array(columns).fill('?').join(', ')})`;
  const lots = LOTS.map((rows) => ({
    size: rows * columns,
    sql: `${verb} VALUES ${Array(rows).fill(row).join(', ')}`,
  }));
  return (store, values) => {
    let at = 0;
    for (const { size, sql } of lots)
      for (; at + size <= values.length; at += size) store.prepare(sql).run(...values.slice(at, at + size));
  };
}
