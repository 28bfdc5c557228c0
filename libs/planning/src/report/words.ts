// How the page says times, lengths of time and causes.
import { localDay, localTime } from '@highball/dispatch';
import { DateTime, Duration } from 'luxon';
import type { DelayCause, SimulationResult } from '../simulate/result';

export interface Clock {
  ms: (seconds: number) => number;
  time: (seconds: number) => string;
  /** YYYY-MM-DD. */
  date: (seconds: number) => string;
  /** With its day. */
  moment: (seconds: number) => string;
}

export function clockOf({ start, timeZone }: SimulationResult): Clock {
  const startMs = Date.parse(start);
  const ms = (seconds: number) => startMs + seconds * 1000;
  const time = (seconds: number) => localTime(ms(seconds), timeZone, 'minutes');
  const moment = (seconds: number) =>
    DateTime.fromMillis(ms(seconds), { zone: timeZone, locale: 'en-US' }).toFormat('ccc d LLL HH:mm');
  return { ms, time, moment, date: (seconds) => localDay(ms(seconds), timeZone).date };
}

export const sayDate = (date: string, format = 'ccc d LLL') =>
  DateTime.fromISO(date, { zone: 'utc', locale: 'en-US' }).toFormat(format);

export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Never rounded up to 100%, which would hide the one that failed. */
export const sayShare = (part: number, whole: number) => `${Math.floor((100 * part) / whole)}%`;

export function sayLength(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 600 && whole % 60 > 0) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 > 0 ? ` ${minutes % 60} min` : ''}`;
}

/** One unit for a whole table, chosen by its longest time. */
export function stopwatchFor(longestSeconds: number): { unit: string; say: (seconds: number) => string } {
  const [unit, format, grainS] =
    longestSeconds < 3600
      ? (['minutes:seconds', 'm:ss', 1] as const)
      : (['hours:minutes', 'h:mm', 60] as const);
  const say = (seconds: number) =>
    Duration.fromMillis(Math.round(seconds / grainS) * grainS * 1000, { locale: 'en-US' }).toFormat(format);
  return { unit, say };
}

export const CAUSE_NAMES: Record<DelayCause, string> = {
  meet: 'Meeting an opposing train',
  overtake: 'Held to be overtaken',
  following: 'Following a train ahead',
  window: 'Waiting for a window between passenger trains',
  mode: 'Waiting for the mode to change',
  route: 'Waiting for a route',
};

export function sayCause(cause: DelayCause, other?: string): string {
  if (other === undefined) return CAUSE_NAMES[cause];
  if (cause === 'meet') return `Meeting ${other}`;
  if (cause === 'overtake') return `Held for ${other} to overtake`;
  return cause === 'following' ? `Following ${other}` : `${CAUSE_NAMES[cause]} (${other})`;
}
