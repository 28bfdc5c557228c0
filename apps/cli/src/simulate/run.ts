import type { Trip } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { reportOf, reportPage } from '@highball/planning';
import { placementFault } from '@highball/railroad';
import { simulate } from '@highball/simulation';
import type { Territory } from '@highball/territory';
import { loadOwnTimetable, loadSchedule } from '@highball/timetable';
import { dirname } from 'node:path';
import { loadFeed } from '../feed';
import { loadTerritory, territoryFile } from '../files';
import { EXIT, printJson } from '../output';
import { pageWriter } from '../page-file';
import { DEFAULT_DATE } from './default-date';
import { failuresOf, summaryOf } from './summary';

export interface Flags {
  gtfs?: string;
  date?: string;
  freight?: string;
  days: number;
  seed: number;
  html?: string;
  json?: boolean;
}

export async function runSimulation(name: string, flags: Flags): Promise<void> {
  const { days, seed, html, json, date = DEFAULT_DATE } = flags;
  const territory = loadTerritory(name);
  const writePage = html === undefined ? undefined : pageWriter(html);
  const trips = await loadTrips(name, territory, flags);
  const { isTTY } = process.stderr;
  const onProgress = (share: number) => process.stderr.write(`\rSimulating: ${Math.floor(share * 100)}%`);
  const result = simulate(territory, trips, { date, days, seed, ...(isTTY && { onProgress }) });
  if (isTTY) process.stderr.write('\r\x1b[K');

  if (json) printJson({ ...result, report: reportOf(territory, result) });
  else console.log(summaryOf(territory, result).join('\n'));
  const failures = failuresOf(result);
  if (failures.length > 0) {
    console.error(failures.join('\n'));
    process.exitCode = EXIT.checkFailed;
  }
  writePage?.(reportPage(territory, result));
}

async function loadTrips(
  name: string,
  territory: Territory,
  { gtfs, freight, date, days }: Flags,
): Promise<Trip[]> {
  if (gtfs !== undefined && date === undefined)
    throw new InputError({ message: 'A feed needs the day to run.', mend: 'Add --date YYYY-MM-DD.' });
  const span = { date: date ?? DEFAULT_DATE, days };
  const trips = [
    ...(await (gtfs === undefined
      ? loadOwnTimetable(dirname(territoryFile(name)), territory, span)
      : loadFeed(gtfs, territory, span))),
    ...(freight === undefined ? [] : await loadSchedule(freight, territory, span)),
  ];
  if (trips.length === 0)
    throw new InputError({
      message: `No train runs on ${territory.name} on ${days > 1 ? 'the days from ' : ''}${span.date}.`,
      mend: 'Give another --date, or trains with --gtfs or --freight.',
    });
  const ids = new Set<string>();
  for (const trip of trips) {
    const [message, mend] = ids.has(trip.id)
      ? ['It is in the timetable already.', 'Give the added train another name.']
      : (placementFault(territory, { ...trip, train: trip.id, track: trip.entry }) ?? []);
    if (message !== undefined && mend !== undefined && !trip.startsInside)
      throw new InputError({ message: `${trip.name} cannot run. ${message}`, mend });
    ids.add(trip.id);
  }
  return trips;
}
