import { InputError } from '@highball/documents';
import { DateTime } from 'luxon';

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d?):(\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** With no offset it is local to the territory. A date alone is its first moment, or for `--to` its last. */
export function parseTime(flag: '--from' | '--to', text: string, zone: string): number {
  const refuse = (message: string, mend: string) =>
    new InputError({ message: `${flag} ${JSON.stringify(text)} ${message}`, mend });
  const [, date = '', hour, rest = '', offset = ''] = TIME.exec(text.trim()) ?? [];
  const clock = hour === undefined ? '' : `T${hour.padStart(2, '0')}:${rest}`;
  const moment = DateTime.fromISO(date + clock + offset.toUpperCase(), { zone });
  if (!moment.isValid)
    throw refuse(
      'is not a time.',
      'Give one such as 2026-06-01, 2026-06-01T14:45 or 2026-06-01T14:45-04:00.',
    );
  if (!clock) return (flag === '--to' ? moment.endOf('day') : moment).toMillis();
  if (offset) return moment.toMillis();

  const asRead = DateTime.fromISO(date + clock, { zone: 'UTC' });
  if (!moment.setZone('UTC', { keepLocalTime: true }).equals(asRead))
    throw refuse(
      `never came in ${zone}, as the clocks went forward.`,
      'Give a time outside the skipped hour.',
    );
  const readings = moment.getPossibleOffsets().map((each) => each.toISO({ suppressMilliseconds: true }));
  if (readings.length > 1)
    throw refuse(`came twice in ${zone}, as the clocks went back.`, `Give ${readings.join(' or ')}.`);
  return moment.toMillis();
}

export const showTime = (time: string, zone: string) =>
  DateTime.fromISO(time, { zone }).toFormat('yyyy-MM-dd HH:mm:ss ZZ');
