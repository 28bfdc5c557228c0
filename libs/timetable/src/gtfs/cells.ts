// The kinds of value that a feed's cells hold.
import { DateTime } from 'luxon';
import { secondsOf } from '../days';
import type { Row } from '../table';

export const timeIn = (row: Row, column: string) =>
  row.as(column, secondsOf, 'Write a time as HH:MM:SS, below 96:00:00.');

export const countIn = (row: Row, column: string) =>
  row.as(
    column,
    (text) => (/^\d+([.,]0+)?$/.test(text) ? parseInt(text) : undefined),
    'Write a whole number.',
  );

export function codeIn(row: Row, column: string, codes: number[], ifEmpty?: number): number {
  if (ifEmpty !== undefined && row.text(column) === '') return ifEmpty;
  const read = (text: string) => codes.find((code) => code === Number(text));
  return row.as(column, read, `Write ${codes.join(' or ')}.`);
}

/** For figures that the feed can do without. */
export function measureIn(row: Row, column: string): number | undefined {
  const value = Number(row.text(column).replace(',', '.') || NaN);
  return Number.isFinite(value) ? value : undefined;
}

/** As `YYYY-MM-DD`. */
export function dateIn(row: Row, column: string): string {
  const read = (text: string) => {
    const [, year, month, day] = /^(\d{4})[-/]?(\d\d)[-/]?(\d\d)$/.exec(text) ?? [];
    if (year === undefined) return undefined;
    return DateTime.utc(Number(year), Number(month), Number(day)).toISODate() ?? undefined;
  };
  return row.as(column, read, 'Write a date as YYYYMMDD.');
}
