import type { JournalEvent } from '@highball/contracts';
import { sha256 } from '../chain';
import { refOf } from '../rows';
import type { Sealed } from '../seal';
import { searchKeys } from '../search-keys';

/** An entry of an index holds about 2,700 bytes, and a character may take three. */
const LONGEST_KEY = 400;

/** A subject or a `ref` as PostgreSQL keeps it. Neither begins with # by itself. */
export const shortened = (key: string) => (key.length > LONGEST_KEY ? `#${sha256(key)}` : key);

/** As in a data folder, letter case does not tell territories apart. */
export const territoryKey = (id: string) => id.toLowerCase();

/** A number as a bigint takes it. */
export const whole = (value: number) =>
  Math.max(Number.MIN_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, Math.floor(value)));

export const keysOf = (event: JournalEvent) =>
  searchKeys(event).map(([subject, kind]) => ({ subject: shortened(subject), kind, seq: event.seq }));

/** The two JSON lists that `highball.store` takes: the events, and their search keys. */
export function rowsOf(sealed: readonly Sealed[]): [events: string, keys: string] {
  const events = sealed.map(({ event, json, hash }) => {
    const ref = refOf(event);
    const { seq, time, type } = event;
    return { seq, time_ms: Date.parse(time), type, ref: ref && shortened(ref), json, hash };
  });
  return [JSON.stringify(events), JSON.stringify(sealed.flatMap(({ event }) => keysOf(event)))];
}
