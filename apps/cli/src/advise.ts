// What `highball advise` does, loaded only when it runs.
import type { Heading } from '@highball/contracts';
import { localDay, localTime, nearestMoment } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import {
  freightEntrances,
  freightWindows,
  lookAheadAt,
  nextWindow,
  overtakesOf,
  sidingsOf,
  type WindowQuestion,
} from '@highball/planning';
import { modeIdsOf, startingIn, type Territory } from '@highball/territory';
import { loadGtfs, loadOwnTimetable } from '@highball/timetable';
import { dirname } from 'node:path';
import { loadFeed } from './feed';
import { loadTerritory, territoryFile } from './files';
import { count, printJson, printTable } from './output';

export interface Options {
  gtfs?: string;
  date?: string;
  at?: string;
  from?: string;
  to?: string;
  heading?: Heading;
  mode?: string;
  length?: number;
  mph?: number;
  spare?: number;
  wait?: number;
  json?: boolean;
}

const HOUR_MS = 3_600_000;
const secondsIn = (minutes?: number) => (minutes === undefined ? undefined : minutes * 60);

export async function advise(name: string, options: Options): Promise<void> {
  const territory = loadTerritory(name);
  const { timeZone } = territory;
  const modes = modeIdsOf(territory);
  if (options.mode !== undefined && !modes.includes(options.mode))
    throw new InputError({
      message: `${territory.name} has no mode ${options.mode}.`,
      mend: modes.length > 0 ? `Give one of ${modes.join(', ')}.` : 'Leave out --mode.',
    });
  const day = localDay(options.date ?? Date.now(), timeZone);
  // A freight that leaves late in the day meets the next day's trains.
  const span = { date: day.date, days: 2 };
  const trips = await (options.gtfs === undefined
    ? loadOwnTimetable(dirname(territoryFile(name)), territory, span)
    : loadFeed(options.gtfs, territory, span));
  const passengerTrips = trips.filter(
    (trip) => trip.class === 'passenger' && trip.serviceDate === day.date,
  ).length;
  // A day outside the feed is refused, though the next lies within it.
  if (passengerTrips === 0 && options.gtfs !== undefined)
    await loadGtfs(options.gtfs, territory, { ...span, days: 1 });
  const atMs = options.at === undefined ? undefined : momentIn(day.fromMs, options.at, timeZone);
  const consist = { lengthFt: options.length, maxMph: options.mph };
  const asked = {
    to: options.to,
    heading: options.heading,
    consist,
    trips,
    fromMs: atMs ?? day.fromMs,
    toMs: atMs === undefined ? day.toMs : atMs + 24 * HOUR_MS,
    spareS: secondsIn(options.spare),
    maxWaitS: secondsIn(options.wait),
    modes: startingIn(territory, options.mode),
  };
  const origins = options.from === undefined ? freightEntrances(territory, options.heading) : [options.from];
  const freights = origins.map((from) => answer(territory, { ...asked, from }, atMs !== undefined));
  const sidings = sidingsOf(territory).flatMap((siding) => lookAheadAt(territory, siding, { consist }) ?? []);
  const overtakes = overtakesOf(territory);
  if (options.json) {
    const data = freights.map(({ data }) => data);
    printJson({
      format: 1,
      territory: territory.id,
      date: day.date,
      passengerTrips,
      freights: data,
      sidings,
      overtakes,
    });
    return;
  }
  console.log(`${territory.name}, ${day.date}: ${count(passengerTrips, 'passenger trip')}.`);
  for (const { data, lines } of freights)
    console.log([`\nA freight waiting on ${data.from}`, ...lines].join('\n  '));
  if (sidings.length > 0) {
    console.log('\nHold a freight at a siding for a passenger train within these distances');
    printTable(
      ['siding', 'heading', 'room ft', 'fits', 'next', 'min to clear', 'opposing mi', 'following mi'],
      sidings.map((look) => [
        look.siding,
        look.heading,
        String(look.roomFt),
        look.fits ? 'yes' : 'no',
        look.next,
        ...[look.clearS / 60, look.opposingMiles, look.followingMiles].map((value) => value.toFixed(1)),
      ]),
    );
  }
  if (overtakes.length > 0)
    console.log(['\nOvertakes', ...overtakes.map(({ sentence }) => sentence)].join('\n  '));
}

function momentIn(midnightMs: number, time: string, timeZone: string): number {
  return Date.parse(nearestMoment(time, midnightMs + parseInt(time, 10) * HOUR_MS, timeZone));
}

function answer(territory: Territory, question: WindowQuestion, nextOnly: boolean) {
  const { from } = question;
  if (nextOnly) {
    const next = nextWindow(territory, question);
    return { data: { from, ...next }, lines: [next.sentence] };
  }
  const { windows, gaps } = freightWindows(territory, question);
  const clock = (timeMs: number) => localTime(timeMs, territory.timeZone, 'minutes');
  const lines = [...windows, ...gaps]
    .sort((a, b) => a.fromMs - b.fromMs)
    .map(
      (span) =>
        `${clock(span.fromMs)}-${clock(span.toMs)}  ${'legs' in span ? 'GO  ' : 'wait'}  ${span.sentence}`,
    );
  return { data: { from, windows, gaps }, lines };
}
