import { DateTime } from 'luxon';

/** A calendar day, which has 23 or 25 hours when the clocks change. `day` is its date, or a moment in it. */
export function localDay(
  day: string | number,
  timeZone: string,
): { date: string; fromMs: number; toMs: number } {
  const zone = { zone: timeZone };
  const start = (
    typeof day === 'string' ? DateTime.fromISO(day, zone) : DateTime.fromMillis(day, zone)
  ).startOf('day');
  return {
    date: start.toISODate() ?? '',
    fromMs: start.toMillis(),
    toMs: start.plus({ days: 1 }).startOf('day').toMillis(),
  };
}
