export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const DAY_NAMES = [
  'Monday',
  'Tuesday',
  'Wednesday',
  'Thursday',
  'Friday',
  'Saturday',
  'Sunday',
] as const;

/** What a schedule may write under `days`, and the days that each word means. */
export const DAY_WORDS: Record<string, readonly Weekday[]> = {
  ...Object.fromEntries(WEEKDAYS.map((day) => [day, [day]])),
  weekdays: WEEKDAYS.slice(0, 5),
  weekends: WEEKDAYS.slice(5),
  daily: WEEKDAYS,
  ...Object.fromEntries(DAY_NAMES.map((name, day) => [name.toLowerCase(), WEEKDAYS.slice(day, day + 1)])),
};
