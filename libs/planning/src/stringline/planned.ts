// The timetable's trips as lines.
import type { Trip } from '@highball/contracts';
import { localTime } from '@highball/dispatch';
import { find, modeIdsOf, startingIn, type Territory } from '@highball/territory';
import { wayOf } from '../advice/booked';
import { remember } from '../advice/remember';
import { courseOver, milepostAt, runOver } from '../running';
import type { ChartPoint, ChartRun } from './chart';

/** From its first signal to its exit with nothing in its way, timed from 0. Empty if no mode gives it a way. */
function freeRun(territory: Territory, trip: Trip): ChartPoint[] {
  if (!find(territory.tracks, trip.entry)) return [];
  const starts = modeIdsOf(territory).map((id) => startingIn(territory, id));
  const courses = (starts.length > 0 ? starts : [{}])
    .map((modes) => wayOf(territory, trip, modes))
    .filter((routes) => routes !== undefined)
    .map((routes) => courseOver(territory, routes));
  const course =
    courses.find(({ rails }) => rails.some(({ segment }) => segment.track === trip.exit)) ?? courses[0];
  if (!course) return [];
  const run = runOver(territory, course, { class: trip.class, maxMph: trip.maxMph, lengthFt: trip.lengthFt });
  const exitFt = course.rails.find(({ segment }) => segment.track === trip.exit)?.fromFt ?? Infinity;
  const endFt = Math.max(run.fromFt, Math.min(exitFt, run.toFt, course.lengthFt));
  const stops = run.stops.flatMap(({ atFt }) =>
    run.fromFt < atFt && atFt < endFt - 1 ? [atFt, atFt + 1] : [],
  );
  return [run.fromFt, ...stops, endFt].map((atFt) => [
    Math.round(run.secondsTo(atFt) * 1000),
    milepostAt(course, atFt),
  ]);
}

/** Through its calls, and out to the ends of its run where they lie beyond the first and the last. */
function pointsOf(
  { calls, entersMs, leavesMs, startsInside, endsInside }: Trip,
  free: ChartPoint[],
): ChartPoint[] {
  const called = calls.flatMap(({ arrivesMs, departsMs, milepost }): ChartPoint[] =>
    [...new Set([arrivesMs, departsMs])].map((timeMs) => [timeMs, milepost]),
  );
  const [start, end, first, last] = [free[0], free.at(-1), called[0], called.at(-1)];
  if (!start || !end) return called;
  if (!first || !last) {
    const stretch = leavesMs === undefined || end[0] === 0 ? 1 : (leavesMs - entersMs) / end[0];
    return free.map(([afterMs, milepost]) => [entersMs + Math.round(afterMs * stretch), milepost]);
  }
  return [
    ...(!startsInside && entersMs < first[0] ? [[entersMs, start[1]] as const] : []),
    ...called,
    ...(!endsInside && leavesMs !== undefined && leavesMs > last[0] ? [[leavesMs, end[1]] as const] : []),
  ];
}

export function plannedRuns(territory: Territory, trips: readonly Trip[]): ChartRun[] {
  const say = (point?: ChartPoint) => localTime(point?.[0] ?? 0, territory.timeZone, 'minutes');
  return trips.flatMap((trip): ChartRun[] => {
    const key = ['free run', trip.class, trip.maxMph, trip.lengthFt, trip.heading, trip.entry, trip.exit];
    const free = remember(territory, key, () => freeRun(territory, trip));
    const points = pointsOf(trip, free);
    const title = `${trip.name}, ${trip.heading}ward ${trip.class}, planned ${say(points[0])} to ${say(points.at(-1))}`;
    return points.length > 1
      ? [{ trip: trip.id, train: trip.name, class: trip.class, kind: 'planned', points, title }]
      : [];
  });
}
