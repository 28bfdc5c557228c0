import { InputError } from '@highball/documents';
// Which services run on which days, from either calendar file or both.
import { DAY_NAMES } from '@highball/territory';
import { IANAZone } from 'luxon';
import type { ServiceDay } from '../days';
import { codeIn, dateIn } from './cells';
import type { Feed } from './feed';

/** The feed is sound, and does not cover the days that were asked for. */
export class NoServiceError extends InputError {}

const DAY_COLUMNS = DAY_NAMES.map((name) => name.toLowerCase());

/** For each service that runs on any of these days, their dates. */
export async function readCalendar(feed: Feed, days: ServiceDay[]): Promise<Map<string, Set<string>>> {
  if (!feed.has('calendar.txt') && !feed.has('calendar_dates.txt'))
    feed.refuse('There is neither calendar.txt nor calendar_dates.txt.', 'Add one to the feed.');
  const services = new Map<string, Set<string>>();
  const add = (service: string, date: string) =>
    services.set(service, (services.get(service) ?? new Set<string>()).add(date));
  const bounds = new Set<string>();

  await feed.readIfThere('calendar.txt', ['service_id', 'start_date', 'end_date', ...DAY_COLUMNS], (row) => {
    const [start, end] = [dateIn(row, 'start_date'), dateIn(row, 'end_date')];
    const runs = DAY_COLUMNS.map((column) => codeIn(row, column, [0, 1], 0) === 1);
    if (runs.includes(true)) bounds.add(start).add(end);
    for (const { date, weekday } of days)
      if (runs[weekday] && start <= date && date <= end) add(row.needed('service_id'), date);
  });
  const wanted = new Set(days.map(({ date }) => date));
  await feed.readIfThere('calendar_dates.txt', ['service_id', 'date', 'exception_type'], (row) => {
    const [service, date] = [row.needed('service_id'), dateIn(row, 'date')];
    if (codeIn(row, 'exception_type', [1, 2]) === 2) services.get(service)?.delete(date);
    else {
      bounds.add(date);
      if (wanted.has(date)) add(service, date);
    }
  });

  const asked = days.filter(({ before }) => !before).map(({ date }) => date);
  if (![...services.values()].some((dates) => asked.some((date) => dates.has(date)))) {
    const sorted = [...bounds].sort();
    throw new NoServiceError({
      file: feed.path,
      message: `The feed has no service on ${[...new Set([asked[0], asked.at(-1)])].join(' to ')}.`,
      mend:
        sorted.length > 0
          ? `Choose another day: its dates run from ${[sorted[0], sorted.at(-1)].join(' to ')}.`
          : 'Its calendar is empty: fill it in.',
    });
  }
  return services;
}

/** The zone that the feed's times are in, if it says. */
export async function readTimeZone(feed: Feed): Promise<string | undefined> {
  let zone: string | undefined;
  const read = (text: string) => (IANAZone.isValidZone(text) ? text : undefined);
  await feed.readIfThere('agency.txt', ['agency_timezone'], (row) => {
    zone ??= row.as('agency_timezone', read, 'Write a zone such as America/New_York.');
  });
  return zone;
}
