// The files that a schedule may come from.
import type { Trip } from '@highball/contracts';
import { MAX_DOCUMENT_BYTES, suggest, type Source } from '@highball/documents';
import { readDemo, type DemoPlan } from '@highball/railroad';
import { WEEKDAYS, type Territory } from '@highball/territory';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { digitsOf, type Span } from './days';
import { fileSource } from './files';
import { readSchedule, SCHEDULE_FORMAT, TrainEntry, tripsOf, type Service } from './schedule';
import { bare, readTable } from './table';

const COLUMNS = Object.keys(TrainEntry.shape).filter((key) => key !== 'stops');
const REMARKS = ['', 'note', 'notes', 'remarks', 'comment', 'comments'];

/** From a schedule file: YAML, or CSV if its name says so. */
export async function loadSchedule(file: string, territory: Territory, span: Span): Promise<Trip[]> {
  const source = await (/\.(csv|tsv)$/i.test(file) ? sheetAsYaml(file) : whole(file));
  return tripsOf(readSchedule(source, territory), territory, span, file);
}

/** From the timetable.yaml in a territory's folder, or else from its demo.yaml. */
export async function loadOwnTimetable(folder: string, territory: Territory, span: Span): Promise<Trip[]> {
  const [own, demo] = [join(folder, 'timetable.yaml'), join(folder, 'demo.yaml')];
  if (existsSync(own)) return loadSchedule(own, territory, span);
  if (!existsSync(demo)) return [];
  return demoTrips(readDemo(await whole(demo), territory), territory, span, demo);
}

/** The daily trains of a demo's plan. */
export function demoTrips(plan: DemoPlan, territory: Territory, span: Span, file: string): Trip[] {
  const services = plan.services.flatMap((service) =>
    [...new Set(service.minutes)].map((minutes): Service => {
      const { train, track: entry, exit, heading, lengthFt } = service;
      const name = train + digitsOf(minutes * 60);
      const times = { entersMs: minutes * 60_000, calls: [] };
      return {
        days: WEEKDAYS,
        trip: { name, class: service.class, lengthFt, heading, entry, exit, ...times },
      };
    }),
  );
  return tripsOf(services, territory, span, file);
}

async function whole(file: string): Promise<Source> {
  return { file, bytes: await buffer(fileSource(file, MAX_DOCUMENT_BYTES).open()) };
}

/** Each row stays on its line, so that one set of checks serves both forms and names the right place. */
async function sheetAsYaml(file: string): Promise<Source> {
  let [text, line] = [`{"format": ${SCHEDULE_FORMAT}, "trains": [`, 1];
  const known = [...COLUMNS.map(bare), ...REMARKS];
  await readTable(fileSource(file, MAX_DOCUMENT_BYTES), ['train', 'entry', 'exit', 'departs'], (row) => {
    // To pass over a misspelt "days" or "maxMph" would change the train in silence.
    const odd = row.headings.find((heading) => !known.includes(bare(heading)));
    if (odd !== undefined)
      row.refuse(`The column "${odd}" is not understood.`, suggest(odd, [...COLUMNS, 'notes']));
    const cells = COLUMNS.filter((column) => row.text(column)).map((column) => {
      const cell = row.text(column);
      return [column, column === 'days' ? cell.split(/[\s,;/]+/).filter(Boolean) : cell];
    });
    text += `${'\n'.repeat(row.line - line)}${JSON.stringify(Object.fromEntries(cells))},`;
    line = row.line;
  });
  return { file, bytes: Buffer.from(line > 1 ? `${text}]}` : '') };
}
