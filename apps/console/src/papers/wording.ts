import type { PaperHead } from '@highball/contracts';
import { DateTime } from 'luxon';

type Head = Pick<PaperHead, 'from' | 'timeZone'>;

export const onClock = (time: string, { timeZone }: Head) =>
  DateTime.fromISO(time, { zone: timeZone, locale: 'en-US' });

/** A time as a paper writes it: with its date if that is not the paper's, and its zone if it came twice. */
export function when(time: string, head: Head, style: 'minutes' | 'seconds' | 'full' = 'minutes'): string {
  const moment = onClock(time, head);
  if (style === 'full') return moment.toFormat('ccc LLL d yyyy, HH:mm ZZZZ');
  const first = onClock(head.from, head);
  const year = moment.year === first.year ? '' : 'yyyy ';
  const date = moment.toISODate() === first.toISODate() ? '' : `LLL d ${year}`;
  const zone = moment.getPossibleOffsets().length > 1 ? ' ZZZZ' : '';
  return moment.toFormat(`${date}${style === 'seconds' ? 'HH:mm:ss' : 'HH:mm'}${zone}`);
}

export function lasting(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  if (whole < 60) return `${whole} s`;
  if (whole < 600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
