import { scheduleAt } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import type { Territory } from '@highball/territory';
import { DateTime } from 'luxon';

/** A time of day today, or a date and time. Without an offset, it is in the territory's zone. */
export function parseMoment(text: string, { timeZone }: Territory): DateTime {
  const moment = DateTime.fromISO(
    text
      .trim()
      .replace(/^(\d):/, '0$1:')
      .replace(' ', 'T'),
    { zone: timeZone },
  );
  if (moment.isValid && text.includes(':')) return moment;
  throw new InputError({
    message: `--at cannot be ${JSON.stringify(text)}.`,
    mend: 'Give a time such as 14:45 or 2026-06-01T14:45.',
  });
}

/** The mode that each zone's schedule has at a moment. */
export function scheduledModes({ zones, timeZone }: Territory, moment: DateTime): Record<string, string> {
  const entries = Object.values(zones).flatMap((zone) => {
    const { due } = scheduleAt(zone, timeZone, moment.toMillis());
    return due === undefined ? [] : [[zone.id, due] as const];
  });
  return Object.fromEntries(entries);
}
