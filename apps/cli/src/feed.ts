// A GTFS feed, for the commands that plan whole days.
import type { Trip } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { loadGtfs } from '@highball/timetable';

const DAY_MS = 86_400_000;
const MOST_LISTED = 4;

/** Warns of days without trains: past the end of a feed the line looks empty, and it is not. */
export async function loadFeed(
  path: string,
  territory: Territory,
  span: { date: string; days: number },
): Promise<Trip[]> {
  const trips = await loadGtfs(path, territory, span, console.error);
  const served = new Set(trips.map(({ serviceDate }) => serviceDate));
  const empty = Array.from({ length: span.days }, (_, nth) =>
    new Date(Date.parse(span.date) + nth * DAY_MS).toISOString().slice(0, 10),
  ).filter((date) => !served.has(date));
  if (empty.length > 0) {
    const more = empty.length > MOST_LISTED ? ` and ${empty.length - MOST_LISTED} more` : '';
    console.error(
      `${path}: The feed has no train here on ${empty.slice(0, MOST_LISTED).join(', ')}${more}. ` +
        'Freight is planned as if none ran then: check that the feed covers those days.',
    );
  }
  return trips;
}
