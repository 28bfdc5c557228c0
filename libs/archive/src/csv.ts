import type { EventFilter, JournalEvent } from '@highball/contracts';
import { sayEvent } from '@highball/dispatch';
import { namesIn, type Facet, type JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { stringify } from 'csv-stringify/sync';
import { DateTime } from 'luxon';
import { pagesMatching } from './pages';
import { territoryAt } from './territories';

const COLUMNS = 'seq time local_time type object train user reason description clock_time gap_since hash';

/** Without it, Excel reads the file in the machine's own code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Some spreadsheets trim a cell before they look at it, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|[\s\0]*[=+\-@＝＋－＠])/;

const csv = (rows: string[][]) =>
  stringify(
    rows.map((row) => row.map((cell) => (FORMULA.test(cell) ? `'${cell}` : cell))),
    { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  );

export async function* writeCsv(reader: JournalReader, filter: EventFilter): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + csv([COLUMNS.split(' ')]);
  const clock = new LocalClock();
  let run: Awaited<ReturnType<typeof territoryAt>> | undefined;
  for await (const page of pagesMatching(reader, filter)) {
    const rows: string[][] = [];
    for (const { seq, json, hash } of page) {
      if (!run || seq > run.untilSeq) run = await territoryAt(reader, seq);
      const event = JSON.parse(json) as JournalEvent;
      const { time, type, clockTime = '', gapSince = '' } = event;
      const localTime = clock.read(Date.parse(time), run.territory?.timeZone ?? 'UTC');
      const words = [reasonIn(event), describe(run.territory, event)];
      rows.push([String(seq), time, localTime, type, ...namesOf(event), ...words, clockTime, gapSince, hash]);
    }
    yield csv(rows);
  }
}

function namesOf(event: JournalEvent): [object: string, train: string, user: string] {
  const names = namesIn(event);
  const all = (wanted: Facet) => [
    ...new Set(names.flatMap(([facet, name]) => (facet === wanted ? name : []))),
  ];
  const actor = 'user' in event ? event.user : undefined;
  return [all('object').join(' '), all('train').join(', '), actor ?? all('user')[0] ?? ''];
}

function reasonIn(event: JournalEvent): string {
  if ('reason' in event && event.reason) return event.reason;
  if ('command' in event) return ('reason' in event.command ? event.command.reason : undefined) ?? '';
  if ('block' in event) return event.block.reason;
  return event.type === 'alarm' ? (event.alarm.shelved?.reason ?? '') : '';
}

function describe(territory: Territory | undefined, event: JournalEvent): string {
  if (!territory) return '';
  const { subject, text } = sayEvent(territory, event);
  return `${subject}: ${text}`;
}

/** Clocks change only on a quarter of an hour, and looking up an offset costs more than the rest of a row. */
const QUARTER_HOUR_MS = 900_000;

class LocalClock {
  private known = { key: '', offsetMs: 0, offset: '' };

  /** As `2026-11-01 01:30:00.000 -05:00`. */
  read(timeMs: number, zone: string): string {
    const key = `${zone} ${Math.floor(timeMs / QUARTER_HOUR_MS)}`;
    if (key !== this.known.key) {
      const moment = DateTime.fromMillis(timeMs, { zone });
      this.known = { key, offsetMs: moment.offset * 60_000, offset: moment.toFormat('ZZ') };
    }
    const { offsetMs, offset } = this.known;
    return new Date(timeMs + offsetMs).toISOString().replace('T', ' ').replace('Z', ` ${offset}`);
  }
}
