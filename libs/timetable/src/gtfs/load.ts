import type { Trip } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { digitsOf, limitTrips, lineUp, serviceDays, shifted, wallClockMs, type Span } from '../days';
import { readCalendar, readTimeZone } from './calendar';
import { clip } from './clip';
import { openFeed } from './feed';
import { passesOf, placeStops } from './line';
import { readRuns } from './runs';
import { Stations } from './stations';

const NOON_S = 12 * 3600;

/** The feed's trips over the territory. `warn` hears of each station not found and each trip left out. */
export async function loadGtfs(
  path: string,
  territory: Territory,
  span: Span,
  warn: (message: string) => void = () => undefined,
): Promise<Trip[]> {
  const days = serviceDays(span);
  const feed = await openFeed(path);
  try {
    const zone = (await readTimeZone(feed)) ?? territory.timeZone;
    const services = await readCalendar(feed, days);
    const stations = await Stations.read(feed, territory);
    const passes = (await readRuns(feed, services, stations, warn)).flatMap(passesOf);
    const line = placeStops(territory, passes, stations.beyond);
    // GTFS counts from noon less 12 hours, which is not midnight on the days that the clocks change.
    const origins = days.map(({ date }) => ({ date, ms: wallClockMs(date, NOON_S, zone) - NOON_S * 1000 }));
    const trips: Trip[] = [];
    let leftOut: string | undefined;
    for (const pass of passes) {
      const { run, nth } = pass;
      const pattern = clip(territory, pass, line);
      if (typeof pattern === 'string') warn((leftOut = `Trip ${run.id} is left out: it ${pattern}.`));
      if (typeof pattern !== 'object') continue;
      const ownStartS = run.visits[0]?.departsS ?? 0;
      for (const { date, ms } of origins.filter((origin) => run.dates.has(origin.date)))
        for (const startS of run.startsS ?? [ownStartS]) {
          const suffix = (run.startsS ? `-${digitsOf(startS)}` : '') + (nth > 0 ? `.${nth + 1}` : '');
          const names = { id: `${date}/${run.id}${suffix}`, name: run.name + suffix, serviceDate: date };
          limitTrips(trips.push({ ...names, ...shifted(pattern, ms + (startS - ownStartS) * 1000) }), path);
        }
    }
    const linedUp = lineUp(trips, span, territory.timeZone);
    if (linedUp.length === 0)
      feed.refuse(
        `No train of the feed runs over ${territory.name} on the days from ${span.date}.${leftOut ? ` ${leftOut}` : ''}`,
        'Choose another day, or check each station\'s "gtfsStop" and each edge\'s "toward".',
      );
    return linedUp;
  } finally {
    feed.close();
  }
}
