// Times as people type them: on the territory's clocks, whatever the browser's own zone.
import { DateTime } from 'luxon';

/** No moment, and why; one; or the two that a clock shows alike on the night that it goes back. */
export type Reading = { moments: number[]; problem?: string };

const TYPED =
  /^(?:(\d{4})[-/](\d\d?)[-/](\d\d?))?[\sT]*(?:(\d\d?):(\d\d)(?::(\d\d))?)?\s*([a-z]{2,5}(?:[+-][\d:]+)?)?$/i;
const WITH_OFFSET = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/i;

const inZone = (timeMs: number, zone: string) => DateTime.fromMillis(timeMs, { zone, locale: 'en-US' });
const refuse = (problem: string): Reading => ({ moments: [], problem });

export const writeWallTime = (timeMs: number, timeZone: string) =>
  inZone(timeMs, timeZone).toFormat('yyyy-MM-dd HH:mm:ss ZZZZ');

/** A time with no date falls on the day of `dayMs`, and a date with no time at its start. */
export function readWallTime(typed: string, timeZone: string, dayMs: number): Reading {
  const text = typed.trim();
  const exact = WITH_OFFSET.test(text) && DateTime.fromISO(text);
  if (exact && exact.isValid) return { moments: [exact.toMillis()] };

  const [, year, month, day, hour, minute = 0, second = 0, abbreviation] = TYPED.exec(text) ?? [];
  const usual = inZone(dayMs, timeZone);
  const wall = {
    year: Number(year ?? usual.year),
    month: Number(month ?? usual.month),
    day: Number(day ?? usual.day),
    hour: Number(hour ?? 0),
    minute: Number(minute),
    second: Number(second),
  };
  const time = DateTime.fromObject(wall, { zone: timeZone, locale: 'en-US' });
  if (!(year ?? hour) || !time.isValid || wall.hour > 23 || /^[ap]m$/i.test(abbreviation ?? '')) {
    return refuse(`Write a 24-hour time like 14:30, or ${usual.toISODate()} 14:30:05.`);
  }
  if (hour !== undefined && (time.hour !== wall.hour || time.minute !== wall.minute)) {
    return refuse(`There was no ${hour}:${minute} on ${time.toISODate()}: the clocks went forward past it.`);
  }
  // An abbreviation left over from another date chooses nothing.
  const all = time.getPossibleOffsets();
  const named = all.filter(({ offsetNameShort }) => offsetNameShort === abbreviation?.toUpperCase());
  const ours = [1, 7].map((month) => time.set({ month }).offsetNameShort);
  if (abbreviation && named.length === 0 && !ours.includes(abbreviation.toUpperCase())) {
    return refuse(`Times here are the railroad's own (${time.offsetNameShort}). Leave out ${abbreviation}.`);
  }
  return { moments: (named.length > 0 ? named : all).map((one) => one.toMillis()).sort((a, b) => a - b) };
}
