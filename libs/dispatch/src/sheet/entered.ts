// Which entries belong on a sheet. A chain is shown whole wherever any of its entries belongs.
import type { SheetEntry, WeatherPeriod } from '@highball/contracts';
import { DateTime } from 'luxon';
import { iso } from '../reading';
import { lastOf, type Chain, type EntryBook } from './entry-book';
import type { Span } from './scene';

const WEATHER_HOURS = [0, 6, 12, 18];
/** Nobody may be on duty this long. A crew with no time off is carried no further. */
const LONGEST_DUTY_MS = 16 * 3_600_000;

const stands = ({ correctedBy, note }: SheetEntry) => correctedBy === undefined && note.kind !== 'void';
const byTime = (one: Chain, other: Chain) => lastOf(one).at.localeCompare(lastOf(other).at);
const within = (from: string, to: string) => (entry: SheetEntry) => from <= entry.at && entry.at < to;

const shown = (chains: Chain[], belongs: (entry: SheetEntry) => boolean) =>
  chains
    .filter((chain) => chain.some(belongs))
    .sort(byTime)
    .flat();

export const unusualIn = (book: EntryBook, { from, to }: Span) =>
  shown(book.chains('unusual'), within(from, to));

/** The one in effect at the start, and any that followed. */
export function timetablesIn(book: EntryBook, { from, to }: Span): SheetEntry[] {
  const chains = book.chains('timetable').sort(byTime);
  const inEffect = chains.map(lastOf).findLast((entry) => stands(entry) && entry.at <= from);
  return shown(chains, (entry) => entry === inEffect || within(inEffect?.at ?? '', to)(entry));
}

export function crewsIn(book: EntryBook, { from, to }: Span): SheetEntry[] {
  const earliest = iso(Date.parse(from) - LONGEST_DUTY_MS);
  return shown(book.chains('crew'), (entry) => {
    const { at, note, correctedBy } = entry;
    if (within(from, to)(entry)) return true;
    if (note.kind !== 'crew' || at >= to || correctedBy !== undefined) return false;
    return note.offDutyAt === undefined ? at > earliest : note.offDutyAt > from;
  });
}

/** One observation is wanted in each quarter of the local day. */
export function weatherIn(book: EntryBook, { from, to, asOf }: Span, timeZone: string): WeatherPeriod[] {
  const starts: string[] = [];
  let day = DateTime.fromISO(from, { zone: timeZone }).startOf('day');
  for (; (starts.at(-1) ?? '') < to; day = day.plus({ days: 1 }).startOf('day')) {
    starts.push(...WEATHER_HOURS.map((hour) => iso(day.set({ hour }).toMillis())));
  }
  const chains = book.chains('weather');
  return starts.flatMap((start, index) => {
    const end = starts[index + 1];
    if (end === undefined || end <= from || start >= to) return [];
    const entries = shown(chains, within(start, end));
    const unmet = end <= asOf ? 'missing' : start <= asOf ? 'due' : 'later';
    const status = entries.filter(stands).some(within(start, end)) ? 'entered' : unmet;
    return [{ from: start, to: end, status, entries }];
  });
}
