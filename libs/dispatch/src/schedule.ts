// What a zone's schedule calls for, and when. Reminders, the mode panel, the demo and the shift report all ask here.
import { WEEKDAYS, type Weekday, type Zone } from '@highball/territory';

const DAY_MS = 86_400_000;
/** A schedule repeats within this, even across a change of the clocks. */
export const SCHEDULE_REPEATS_MS = 8 * DAY_MS;

export interface ScheduledChange {
  mode: string;
  dueMs: number;
  /** As the schedule has it, in the territory's time zone. */
  date: string;
  day: Weekday;
  from: string;
}

/** The mode that is due at a moment and the change that follows. A zone with no schedule has neither. */
export function scheduleAt(
  zone: Zone,
  timeZone: string,
  nowMs: number,
): { due?: string; next?: ScheduledChange } {
  const changes = changesBetween(zone, timeZone, nowMs - SCHEDULE_REPEATS_MS, nowMs + SCHEDULE_REPEATS_MS);
  return {
    due: (changes.findLast(({ dueMs }) => dueMs <= nowMs) ?? zone.schedule[0])?.mode,
    next: changes.find(({ dueMs }) => dueMs > nowMs),
  };
}

/** The changes of mode that fall due after one moment and up to another, in order. */
export function changesBetween(
  { schedule }: Zone,
  timeZone: string,
  afterMs: number,
  toMs: number,
): ScheduledChange[] {
  const week = WEEKDAYS.flatMap((day) =>
    schedule.filter(({ days }) => days?.includes(day) ?? true).map(({ from, mode }) => ({ day, from, mode })),
  );
  // The week wraps: its first entry follows its last.
  const turns = week.filter(({ mode }, index) => mode !== week.at(index - 1)?.mode);
  const changes: ScheduledChange[] = [];
  // No time zone is a whole day from UTC, so these dates take in every local one.
  for (
    let midnightMs = (Math.floor(afterMs / DAY_MS) - 1) * DAY_MS;
    midnightMs <= toMs + DAY_MS;
    midnightMs += DAY_MS
  ) {
    const midnight = new Date(midnightMs);
    const date = midnight.toISOString().slice(0, 10);
    for (const turn of turns.filter(({ day }) => day === WEEKDAYS.at(midnight.getUTCDay() - 1))) {
      const dueMs = momentOf(Date.parse(`${date}T${turn.from}Z`), timeZone);
      // A change that the spring puts off must not undo one that was meant to follow it.
      while ((changes.at(-1)?.dueMs ?? -Infinity) >= dueMs) changes.pop();
      if (changes.at(-1)?.mode !== turn.mode) changes.push({ ...turn, date, dueMs });
    }
  }
  return changes.filter(({ dueMs }) => afterMs < dueMs && dueMs <= toMs);
}

/** A time that the autumn repeats is due the first time round; one that the spring skips, an hour on. */
function momentOf(wallMs: number, timeZone: string): number {
  const [before, after] = [offsetMs(wallMs - DAY_MS, timeZone), offsetMs(wallMs + DAY_MS, timeZone)];
  const holds = (offset: number) => offsetMs(wallMs - offset, timeZone) === offset;
  return wallMs - (before === after || holds(before) || !holds(after) ? before : after);
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** By Intl, to keep a date library out of the console's first download. */
function offsetMs(momentMs: number, timeZone: string): number {
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  const [, sign = '+', hours = '0', minutes = '0'] =
    /GMT([+-])(\d+):(\d+)/.exec(format.format(momentMs)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
