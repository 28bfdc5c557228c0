import type { Trip } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { DateTime } from 'luxon';

const MAX_DAYS = 366;
export const MAX_TRIPS = 200_000;
/** A time may run this many days past the day that it belongs to. */
export const OVERHANG_DAYS = 3;
export const DAY_S = 86_400;

export interface Span {
  /** The first day, `YYYY-MM-DD`. */
  date: string;
  days?: number;
}

export interface ServiceDay {
  date: string;
  /** 0 is Monday. */
  weekday: number;
  /** It lies before the span, into which its late trips may run. */
  before: boolean;
}

export function serviceDays({ date, days = 1 }: Span): ServiceDay[] {
  const first = DateTime.fromFormat(date, 'yyyy-MM-dd', { zone: 'utc' });
  if (!first.isValid)
    throw new InputError({ message: `${JSON.stringify(date)} is not a date.`, mend: 'Write YYYY-MM-DD.' });
  if (!Number.isInteger(days) || days < 1 || days > MAX_DAYS)
    throw new InputError({ message: `${days} days cannot be loaded.`, mend: `Ask for 1 to ${MAX_DAYS}.` });
  return Array.from({ length: OVERHANG_DAYS + days }, (_, index) => {
    const day = first.plus({ days: index - OVERHANG_DAYS });
    return { date: day.toISODate(), weekday: day.weekday - 1, before: index < OVERHANG_DAYS };
  });
}

/** Seconds from `H:MM` or `H:MM:SS`, which may pass 24:00 or end in AM or PM. */
export function secondsOf(time: string): number | undefined {
  const [, hours, minutes, seconds, half] =
    /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?\s*(?:([ap])\.?m\.?)?$/i.exec(time.trim()) ?? [];
  if (hours === undefined || (half !== undefined && Number(hours) > 12)) return undefined;
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0);
  const total = hour * 3600 + Number(minutes) * 60 + Number(seconds ?? 0);
  return total < (OVERHANG_DAYS + 1) * DAY_S ? total : undefined;
}

/** `HHMM`, with the seconds if there are any. */
export function digitsOf(timeS: number): string {
  const parts = [Math.floor(timeS / 3600), Math.floor(timeS / 60) % 60, ...(timeS % 60 ? [timeS % 60] : [])];
  return parts.map((part) => String(part).padStart(2, '0')).join('');
}

/** The instant at which the clock on the wall shows this time. */
export function wallClockMs(date: string, timeS: number, zone: string): number {
  const shown = DateTime.fromISO(date, { zone: 'utc' }).plus({ seconds: timeS });
  return shown.setZone(zone, { keepLocalTime: true }).toMillis();
}

export function limitTrips(count: number, file: string): void {
  if (count > MAX_TRIPS)
    throw new InputError({ file, message: `There are over ${MAX_TRIPS} trips.`, mend: 'Load fewer days.' });
}

/** Those that enter on the span's first day or later, in the order that they do. */
export function lineUp(trips: Trip[], { date }: Span, zone: string): Trip[] {
  const startMs = wallClockMs(date, 0, zone);
  return trips
    .filter(({ serviceDate, entersMs }) => serviceDate >= date || entersMs >= startMs)
    .sort((a, b) => a.entersMs - b.entersMs || (a.id < b.id ? -1 : 1));
}

export function shifted<T extends Pick<Trip, 'entersMs' | 'leavesMs' | 'calls'>>(trip: T, byMs: number): T {
  return {
    ...trip,
    entersMs: trip.entersMs + byMs,
    leavesMs: trip.leavesMs === undefined ? undefined : trip.leavesMs + byMs,
    calls: trip.calls.map((call) => ({
      ...call,
      arrivesMs: call.arrivesMs + byMs,
      departsMs: call.departsMs + byMs,
    })),
  };
}
