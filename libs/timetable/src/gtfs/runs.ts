// The feed's trains that matter to a territory, each with all its stops.
import { InputError } from '@highball/documents';
import type { Landmark } from '@highball/territory';
import { limitTrips } from '../days';
import type { Row } from '../table';
import { codeIn, countIn, measureIn, timeIn } from './cells';
import type { Feed } from './feed';
import type { Stations } from './stations';

const MAX_RAIL_TRIPS = 1_000_000;
const MAX_KEPT_VISITS = 1_000_000;
const CUT_IT = "Load fewer days, or cut the feed down to the territory's routes.";
const STOP_TIMES = ['trip_id', 'stop_id', 'stop_sequence', 'arrival_time', 'departure_time'];

/** One row of stop_times.txt. Times are NaN until they have been interpolated. */
export interface Visit {
  stop: string;
  station?: Landmark;
  sequence: number;
  line: number;
  arrivesS: number;
  departsS: number;
  timed: boolean;
  stops: boolean;
  distance?: number;
}

/** One row of trips.txt. */
export interface Run {
  id: string;
  name: string;
  route: string;
  dates: Set<string>;
  visits: Visit[];
  /** From frequencies.txt: when each copy of it leaves its first stop. */
  startsS?: Set<number>;
}

/** Tram, metro, rail, cable tram and monorail, and their extended codes. */
const isRail = (type: number) =>
  [0, 1, 2, 5, 12].includes(type) || [1, 3, 4, 5, 6, 9].includes(Math.floor(type / 100));

export async function readRuns(
  feed: Feed,
  services: Map<string, Set<string>>,
  stations: Stations,
  warn: (message: string) => void,
): Promise<Run[]> {
  const notRail = new Set<string>();
  await feed.readIfThere('routes.txt', ['route_id'], (row) => {
    if (row.text('route_type') && !isRail(countIn(row, 'route_type'))) notRail.add(row.needed('route_id'));
  });
  const runs = new Map<string, Run>();
  await feed.read('trips.txt', ['route_id', 'service_id', 'trip_id'], (row) => {
    const [id, route] = [row.needed('trip_id'), row.needed('route_id')];
    const dates = services.get(row.needed('service_id'));
    if (!dates || notRail.has(route)) return;
    const twin = runs.get(id);
    if (twin && (twin.dates !== dates || twin.route !== route))
      row.refuse(`Trip ${id} is there twice.`, 'Give each its own trip_id.');
    runs.set(id, { id, name: row.text('trip_short_name') || id, route, dates, visits: [] });
    if (runs.size > MAX_RAIL_TRIPS) row.refuse(`Over ${MAX_RAIL_TRIPS} trains run on these days.`, CUT_IT);
  });

  // The rows may come in any order. One pass finds the routes that serve the territory, and one keeps theirs.
  const routesAt = new Map<string, Set<string>>();
  await feed.read('stop_times.txt', STOP_TIMES, (row) => {
    const [stop, run] = [row.text('stop_id'), runs.get(row.needed('trip_id'))];
    if (run && stations.candidateIds.has(stop))
      routesAt.set(stop, (routesAt.get(stop) ?? new Set<string>()).add(run.route));
  });
  const stationOf = stations.match(new Set(routesAt.keys()), warn);
  const routes = new Set([...stationOf.keys()].flatMap((stop) => [...(routesAt.get(stop) ?? [])]));
  for (const { id, route } of runs.values()) if (!routes.has(route)) runs.delete(id);
  let kept = 0;
  await feed.read('stop_times.txt', STOP_TIMES, (row) => {
    const run = runs.get(row.text('trip_id'));
    // A row with no stop is a zone of on-demand service.
    if (!run || row.text('location_id') || row.text('location_group_id')) return;
    if (++kept > MAX_KEPT_VISITS) row.refuse(`The routes have over ${MAX_KEPT_VISITS} stop times.`, CUT_IT);
    run.visits.push(visitIn(row, stationOf));
  });

  // Service that is not exact is planned as if it were: the headway is all that the feed promises.
  let copies = 0;
  await feed.readIfThere('frequencies.txt', ['trip_id', 'start_time', 'end_time', 'headway_secs'], (row) => {
    const run = runs.get(row.text('trip_id'));
    if (!run) return;
    const [startS, endS] = [timeIn(row, 'start_time'), timeIn(row, 'end_time')];
    const headwayS = countIn(row, 'headway_secs');
    if (headwayS === 0) row.refuse('headway_secs is 0.', 'Write the seconds between two trains.');
    if (endS < startS) row.refuse('end_time is before start_time.', 'After midnight, write 24:00:00 and on.');
    limitTrips((copies += Math.ceil((endS - startS) / headwayS)), row.file);
    run.startsS ??= new Set();
    for (let timeS = startS; timeS < endS; timeS += headwayS) run.startsS.add(timeS);
  });
  for (const run of runs.values()) putInOrder(run, feed.file('stop_times.txt'));
  return [...runs.values()].filter(({ visits }) => visits.length > 1);
}

function visitIn(row: Row, stationOf: Map<string, Landmark>): Visit {
  const stop = row.needed('stop_id');
  const times = ['arrival_time', 'departure_time'].flatMap((column) =>
    row.text(column) ? [timeIn(row, column)] : [],
  );
  return {
    stop,
    station: stationOf.get(stop),
    sequence: countIn(row, 'stop_sequence'),
    line: row.line,
    arrivesS: times[0] ?? NaN,
    departsS: times.at(-1) ?? NaN,
    timed: times.length > 0 && codeIn(row, 'timepoint', [0, 1], 1) === 1,
    stops: ['pickup_type', 'drop_off_type'].some((column) => codeIn(row, column, [0, 1, 2, 3], 0) !== 1),
    distance: measureIn(row, 'shape_dist_traveled'),
  };
}

/** Sorts a run's visits, checks them, and fills in the empty times. */
function putInOrder(run: Run, file: string): void {
  const refuse = ({ line }: Visit, message: string, mend: string) =>
    new InputError({ file, line, message: `Trip ${run.id} ${message}`, mend });
  run.visits = run.visits
    .sort((a, b) => a.sequence - b.sequence)
    .filter((visit, index, all) => {
      const before = all[index - 1];
      if (before?.sequence !== visit.sequence) return true;
      if (before.stop === visit.stop && Object.is(before.departsS, visit.departsS)) return false;
      throw refuse(visit, `has stop_sequence ${visit.sequence} on line ${before.line} too.`, 'Renumber one.');
    });
  let from: Visit | undefined;
  let gap: Visit[] = [];
  for (const visit of run.visits) {
    if (Number.isNaN(visit.arrivesS)) {
      if (!from || visit === run.visits.at(-1))
        throw refuse(visit, 'has no time at its first or last stop.', 'Fill it in.');
      gap.push(visit);
      continue;
    }
    if (visit.departsS < visit.arrivesS || visit.arrivesS < (from?.departsS ?? 0))
      throw refuse(visit, 'goes back in time here.', 'Mend the time. After midnight, write 24:00:00 and on.');
    if (from && gap.length > 0) interpolate(from, gap, visit);
    [from, gap] = [visit, []];
  }
}

/** By the feed's distances, or else by mileposts, or else evenly. */
function interpolate(from: Visit, gap: Visit[], to: Visit): void {
  const all = [from, ...gap, to];
  const mileposts = all.map(({ station }) => station?.milepost ?? NaN);
  const scale =
    [all.map(({ distance }) => distance ?? NaN), mileposts, mileposts.map((milepost) => -milepost)].find(
      (marks) => marks.every((mark, index) => mark > (marks[index - 1] ?? -Infinity)),
    ) ?? all.map((_, index) => index);
  const [start = 0, end = 0] = [scale[0], scale.at(-1)];
  for (const [index, visit] of gap.entries()) {
    const share = ((scale[index + 1] ?? start) - start) / (end - start);
    visit.arrivesS = visit.departsS = Math.round(from.departsS + share * (to.arrivesS - from.departsS));
  }
}
