// The timetable as the journal has it, which is what replay and the papers go by.
import type {
  EventFilter,
  SearchPage,
  TimetableBody,
  TimetableEdition,
  TimetableView,
  Trip,
} from '@highball/contracts';

const DAY_MS = 86_400_000;
/** A day is journalled up to two days before its end, and its last trip may run for a day more. */
const LOOK_BACK_MS = 4 * DAY_MS;
const PAGE = 20;
/** A part closes once it has this many trips and calls together. */
const PART_SIZE = 200;

interface Searchable {
  readonly carriedTimetable?: readonly TimetableEdition[];
  search(filter: EventFilter, paging: { order: 'oldest'; next?: number; limit: number }): Promise<SearchPage>;
}

/** Whether any of its run falls in this period. */
export const runsBetween = (trip: Trip, fromMs: number, toMs: number): boolean =>
  trip.entersMs <= toMs && (trip.leavesMs ?? trip.calls.at(-1)?.departsMs ?? trip.entersMs) >= fromMs;

export function partsOf({ trips, ...day }: Omit<TimetableEdition, 'time'>): TimetableBody[] {
  let [part, size]: [Trip[], number] = [[], 0];
  const parts = [part];
  for (const trip of trips) {
    if (size >= PART_SIZE) {
      [part, size] = [[], 0];
      parts.push(part);
    }
    part.push(trip);
    size += 1 + trip.calls.length;
  }
  return parts.map((trips, index) => ({
    type: 'timetable',
    ...day,
    part: index + 1,
    parts: parts.length,
    trips,
  }));
}

/** Those that may bear on a period, oldest first. One that a stop of the office cut short is left out. */
export async function editionsIn(
  record: Searchable,
  fromMs: number,
  toMs: number,
): Promise<TimetableEdition[]> {
  const editions = [...(record.carriedTimetable ?? [])];
  const filter = { kinds: ['timetable'], fromMs: fromMs - LOOK_BACK_MS, toMs };
  let gathered: Trip[][] = [];
  let next: number | undefined;
  do {
    const page = await record.search(filter, { order: 'oldest', next, limit: PAGE });
    for (const event of page.events) {
      if (event.type !== 'timetable') continue;
      const { date, sources, digest, time, part, parts, trips } = event;
      gathered = part === 1 ? [trips] : [...gathered, trips];
      if (part === parts && gathered.length === parts)
        editions.push({ date, sources, digest, time, trips: gathered.flat() });
    }
    next = page.next;
  } while (next !== undefined);
  return editions;
}

/** A new edition of a day does not rewrite the part of it that had passed. */
export async function timetableIn(record: Searchable, fromMs: number, toMs: number): Promise<TimetableView> {
  const days = new Map<string, { trip: Trip; sources: string[] }[]>();
  for (const { date, time, trips, sources } of await editionsIn(record, fromMs, toMs)) {
    const before = days.get(date);
    const sinceMs = before ? Date.parse(time) : -Infinity;
    const past = (before ?? []).filter(({ trip }) => trip.entersMs < sinceMs);
    const ids = new Set(past.map(({ trip }) => trip.id));
    const coming = trips.filter(({ id, entersMs }) => entersMs >= sinceMs && !ids.has(id));
    days.set(date, [...past, ...coming.map((trip) => ({ trip, sources }))]);
  }
  const found = [...days.values()]
    .flat()
    .filter(({ trip }) => runsBetween(trip, fromMs, toMs))
    .sort((one, other) => one.trip.entersMs - other.trip.entersMs);
  return {
    sources: [...new Set(found.flatMap(({ sources }) => sources))],
    trips: found.map(({ trip }) => trip),
  };
}

export const tripsIn = async (record: Searchable, fromMs: number, toMs: number): Promise<Trip[]> =>
  (await timetableIn(record, fromMs, toMs)).trips;
