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

/** The mode that each zone's schedule has at a moment. Before the day's first entry, yesterday's last stands. */
export function scheduledModes({ zones }: Territory, moment: DateTime): Record<string, string> {
  const time = moment.toFormat('HH:mm');
  const entries = Object.values(zones).flatMap(({ id, schedule }) => {
    const entry = schedule.findLast(({ from }) => from <= time) ?? schedule.at(-1);
    return entry ? [[id, entry.mode] as const] : [];
  });
  return Object.fromEntries(entries);
}
