// A simulation in a few lines.
import { localDay, localTime } from '@highball/dispatch';
import type { SimulationResult, TripResult } from '@highball/planning';
import type { Territory } from '@highball/territory';
import { count } from '../output';

const ON_TIME_S = 120;
const MOST_LISTED = 8;

const minutes = (seconds: number) => `${(seconds / 60).toFixed(1)} min`;

function listed(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function clock({ start, timeZone, date, days }: SimulationResult, seconds: number): string {
  const timeMs = Date.parse(start) + seconds * 1000;
  const day = localDay(timeMs, timeZone).date;
  return (days > 1 || day !== date ? `${day} ` : '') + localTime(timeMs, timeZone, 'minutes');
}

function passengerLine(trips: readonly TripResult[]): string {
  const onTime = trips.filter(({ completed, lateSeconds }) => completed && lateSeconds <= ON_TIME_S);
  const worstS = trips.reduce((most, { lateSeconds }) => Math.max(most, lateSeconds), 0);
  return `${onTime.length} within 2 minutes, the latest ${minutes(worstS)} late`;
}

function freightLine(trips: readonly TripResult[]): string {
  const heldS = trips.flatMap(({ delays }) => delays).reduce((sum, { seconds }) => sum + seconds, 0);
  return `held for ${minutes(heldS / trips.length)} on average`;
}

/** The timetable and the modes' schedule disagree, which no routing can mend. */
function keptOutLines(trips: readonly TripResult[]): string[] {
  const waits = trips.flatMap(({ train, class: trainClass, delays }) => {
    const heldS = delays.reduce((sum, { cause, seconds }) => sum + (cause === 'mode' ? seconds : 0), 0);
    return trainClass === 'passenger' && heldS > ON_TIME_S ? `${train} (${minutes(heldS)})` : [];
  });
  return waits.length > 0 ? [`Waited for a mode that gave them a way: ${listed(waits)}.`] : [];
}

export function summaryOf(territory: Territory, result: SimulationResult): string[] {
  const { trips, days, date, seed, modeChanges, heldModes, encounters, violations, deadlock } = result;
  const ofClass = (trainClass: string, title: string, say: (trips: TripResult[]) => string) => {
    const some = trips.filter((trip) => trip.class === trainClass);
    const done = some.filter(({ completed }) => completed).length;
    return some.length > 0
      ? [`${title}: ${done} of ${count(some.length, 'trip')} completed, ${say(some)}.`]
      : [];
  };
  const meets = encounters.filter(({ kind }) => kind === 'meet').length;
  const changes = modeChanges.map(({ mode, atS }) => `${mode} at ${clock(result, atS)}`);
  return [
    `${territory.name}: ${count(days, 'day')} from ${date}, seed ${seed}.`,
    ...ofClass('passenger', 'Passenger', passengerLine),
    ...keptOutLines(trips),
    ...ofClass('freight', 'Freight', freightLine),
    `${count(meets, 'meet')} and ${count(encounters.length - meets, 'pass', 'passes')}.`,
    ...(changes.length > 0 ? [`Modes: ${listed(changes)}.`] : []),
    ...heldModes.map(({ dueS, untilS, reason }) => {
      const until = untilS === undefined ? 'altogether' : `until ${clock(result, untilS)}`;
      return `Held back from ${clock(result, dueS)} ${until}: ${reason}`;
    }),
    ...(violations.length === 0 && !deadlock ? ['No violation and no deadlock.'] : []),
  ];
}

export function failuresOf(result: SimulationResult): string[] {
  const { violations, deadlock, trips, endS } = result;
  const at = clock(result, endS);
  const unfinished = trips.filter(({ completed }) => !completed).map(({ id }) => id);
  const stuck = deadlock?.trains.map(({ id, track }) => `${id} on ${track}`);
  return [
    ...violations.map(({ monitor, text }) => `Unsafe at ${at} (${monitor}): ${text}`),
    ...(stuck ? [`Deadlock, found at ${at}: ${listed(stuck)}.`] : []),
    ...(unfinished.length > 0 ? [`Not completed: ${listed(unfinished)}.`] : []),
  ];
}
