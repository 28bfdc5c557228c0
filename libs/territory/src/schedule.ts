// A zone's schedule. Once it is known to cover the week exactly, only the start of each entry matters.
import type { Path } from '@highball/documents';
import type { Draft } from './draft';
import { indexBy } from './group';
import { get } from './lookup';
import type { ScheduleEntry } from './model';
import type { ZoneEntry } from './schema';
import { DAY_NAMES, DAY_WORDS, WEEKDAYS } from './week';

const DAY_MIN = 24 * 60;
const WEEK_MIN = 7 * DAY_MIN;

type Entry = ZoneEntry['schedule'][number];

/** In minutes from Monday's midnight. With no end, it lasts until the next one starts. */
interface Stretch {
  index: number;
  startMin: number;
  endMin?: number;
}

interface Fault extends Stretch {
  endMin: number;
  /** The entry that it overlaps. Without one, it is a gap. */
  other?: number;
}

const minutesOf = (time: string) => Number(time.slice(0, -3)) * 60 + Number(time.slice(-2));
const clockOf = (minutes: number) =>
  [Math.floor((minutes % DAY_MIN) / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
const dayOf = (minutes: number) => get(DAY_NAMES, Math.floor(minutes / DAY_MIN) % 7);

function daysOf({ days = 'daily' }: Entry) {
  const named = [days].flat().flatMap((word) => get(DAY_WORDS, word));
  return WEEKDAYS.filter((day) => named.includes(day));
}

export function readSchedule(draft: Draft, path: Path, { schedule, modes }: ZoneEntry): ScheduleEntry[] {
  // An entry that could not be read would look like a gap.
  const whole = !draft.hasDiscarded(path);
  if (schedule.every(({ days, to }) => days === undefined && to === undefined))
    checkOrder(draft, path, schedule);
  else if (whole) reportFaults(draft, path, faultsIn(schedule.flatMap(stretchesOf)));

  const known = Object.fromEntries(modes.map(({ id }) => [id, id]));
  const entries = schedule.map((entry, index) => ({
    from: entry.from.padStart(5, '0'),
    mode: draft.resolve([...path, index], entry.mode, known, 'mode') ?? entry.mode,
    days: entry.days === undefined ? undefined : daysOf(entry),
  }));
  return entries.sort((one, other) => minutesOf(one.from) - minutesOf(other.from));
}

function checkOrder(draft: Draft, path: Path, schedule: Entry[]): void {
  schedule.forEach(({ from }, index) => {
    const before = schedule[index - 1];
    if (!before || minutesOf(from) > minutesOf(before.from)) return;
    const message = `${from.padStart(5, '0')} is not later than the entry before it.`;
    draft.report([...path, index], message, 'List the schedule in the order of the day.');
  });
}

function stretchesOf(entry: Entry, index: number): Stretch[] {
  const from = minutesOf(entry.from);
  const to = entry.to === undefined ? undefined : minutesOf(entry.to);
  return daysOf(entry).map((day) => {
    const midnight = WEEKDAYS.indexOf(day) * DAY_MIN;
    const endMin = to === undefined ? undefined : midnight + to + (to <= from ? DAY_MIN : 0);
    return { index, startMin: midnight + from, endMin };
  });
}

function faultsIn(stretches: Stretch[]): Fault[] {
  const week = stretches.toSorted((one, other) => one.startMin - other.startMin);
  const starts = [...new Set(week.map(({ startMin }) => startMin))];
  const closed = week.map((stretch) => ({
    ...stretch,
    endMin: stretch.endMin ?? starts.find((start) => start > stretch.startMin) ?? get(starts, 0) + WEEK_MIN,
  }));
  // Sunday night may run on into Monday.
  const last = closed.reduce((one, other) => (other.endMin > one.endMin ? other : one));
  let covered = { index: last.index, endMin: last.endMin - WEEK_MIN };
  const faults: Fault[] = [];
  for (const { index, startMin, endMin } of closed) {
    if (covered.endMin < startMin) {
      const shift = covered.endMin < 0 ? WEEK_MIN : 0;
      faults.push({ index: covered.index, startMin: covered.endMin + shift, endMin: startMin + shift });
    } else if (covered.endMin > startMin)
      faults.push({ index, startMin, endMin: Math.min(endMin, covered.endMin), other: covered.index });
    if (endMin > covered.endMin) covered = { index, endMin };
  }
  return faults.sort((one, other) => one.startMin - other.startMin);
}

/** The same fault on several days is told once. */
function reportFaults(draft: Draft, path: Path, faults: Fault[]): void {
  const kindOf = ({ index, other, startMin, endMin }: Fault) =>
    [index, other, startMin % DAY_MIN, endMin - startMin].join();
  const alike = indexBy(faults, (fault) => [kindOf(fault)]);
  for (const kind of new Set(faults.map(kindOf))) {
    const { index, other } = get(alike(kind), 0);
    const when = sayWhen(alike(kind));
    if (other === undefined)
      draft.report(
        [...path, index],
        `The schedule has a gap ${when}.`,
        'Extend "to", or add an entry for those hours.',
      );
    else {
      const message = `This entry overlaps the one on line ${draft.lineOf([...path, other])} ${when}.`;
      draft.report(
        [...path, index],
        message,
        'Change "from", "to" or "days" so that one mode is due at a time.',
      );
    }
  }
}

function sayWhen(faults: Fault[]): string {
  const { startMin, endMin } = get(faults, 0);
  const [from, to] = [clockOf(startMin), clockOf(endMin)];
  const reachMin = (startMin % DAY_MIN) + endMin - startMin;
  if (reachMin > DAY_MIN && (faults.length === 1 || reachMin >= 2 * DAY_MIN))
    return faults
      .map((each) => `from ${dayOf(each.startMin)} ${from} to ${dayOf(each.endMin)} ${to}`)
      .join(' and ');
  const days = faults.map((each) => dayOf(each.startMin)).join(', ');
  return `on ${days} from ${from} to ${reachMin === DAY_MIN ? '24:00' : to}${reachMin > DAY_MIN ? ' the next day' : ''}`;
}
