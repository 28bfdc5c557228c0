// The files from which an office, or a demo, takes its trains.
import type { TimetableSource } from '@highball/office';
import type { Territory } from '@highball/territory';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

export interface TimetableFiles {
  gtfs?: string;
  freight?: string;
}

// Loaded only when needed, as the readers would slow down every other command.
const readers = () => import('@highball/timetable');

/** The feed, or else the timetable.yaml beside the territory's file; and the trains to add. */
export function timetableSources(
  territoryPath: string,
  territory: Territory,
  { gtfs, freight }: TimetableFiles,
): TimetableSource[] {
  const own = join(dirname(territoryPath), 'timetable.yaml');
  const schedule = (file: string): TimetableSource => ({
    name: basename(file),
    load: async (span) => (await readers()).loadSchedule(file, territory, span),
  });
  const main = gtfs === undefined ? (existsSync(own) ? [schedule(own)] : []) : [feed(gtfs, territory)];
  const twice = gtfs === undefined && resolve(freight ?? '') === resolve(own);
  return freight === undefined || (twice && main.length > 0) ? main : [...main, schedule(freight)];
}

/** One that has run out must not keep an office from starting. The office raises an alarm for it. */
function feed(path: string, territory: Territory): TimetableSource {
  const warned = new Set<string>();
  const warn = (message: string) => {
    if (!warned.has(message)) console.error(message);
    warned.add(message);
  };
  return {
    name: basename(resolve(path)),
    async load(span) {
      const { loadGtfs, NoServiceError } = await readers();
      return loadGtfs(path, territory, span, warn).catch((error: unknown) => {
        if (!(error instanceof NoServiceError)) throw error;
        warn(error.message);
        return [];
      });
    },
  };
}
