// The trips as they will run: from edge to edge, with the day's luck drawn, and the timetable to judge them by.
import type { Trip } from '@highball/contracts';
import { berthOn, consistOf, courseOver, Itineraries, milepostAt, runOver } from '@highball/planning';
import { Random } from '@highball/railroad';
import { get, type Territory } from '@highball/territory';

const [FREIGHT_EARLY_S, FREIGHT_LATE_S] = [30 * 60, 90 * 60];
/** Running times vary by up to this many parts in ten thousand. */
const VARIATION = 300;
/** A train that starts at a station inside is brought there this long before it is due out. */
const POSITIONING_MS = 60_000;

export interface Booking {
  /** As the timetable has it. */
  timetabled: Trip;
  /** As it runs: between edges, and due out when it is ready. */
  trip: Trip;
  runningFactor: number;
  dueInMs: number;
  /** The station at which the trip ends. Without one, it ends as its head comes onto its exit. */
  terminus?: string;
  planned: [timeMs: number, milepost: number][];
}

export function book(territory: Territory, trips: readonly Trip[], seed: number): Booking[] {
  const random = new Random(seed);
  const planner = new Planner(territory);
  // Each class draws from its own sequence, so that a freight added to a day changes no passenger train's luck.
  const draws = { passenger: new Random(random.below(2 ** 31)), freight: new Random(random.below(2 ** 31)) };
  return trips
    .toSorted((a, b) => a.entersMs - b.entersMs || (a.id < b.id ? -1 : 1))
    .map((timetabled) => {
      const draw = draws[timetabled.class];
      const booking = planner.book(timetabled, 1 + draw.below(VARIATION + 1) / 10_000);
      if (timetabled.class === 'passenger') return booking;
      const offS = draw.below(FREIGHT_EARLY_S + FREIGHT_LATE_S + 1) - FREIGHT_EARLY_S;
      return { ...booking, trip: { ...booking.trip, entersMs: booking.trip.entersMs + offS * 1000 } };
    })
    .sort((a, b) => a.trip.entersMs - b.trip.entersMs);
}

/** Seconds from the start, and mileposts, of a train that nothing hinders. The last is its head at its exit. */
type Line = [seconds: number, milepost: number][];

class Planner {
  private readonly itineraries: Itineraries;
  private readonly lines = new Map<string, Line>();

  constructor(private readonly territory: Territory) {
    this.itineraries = new Itineraries(territory);
  }

  book(timetabled: Trip, runningFactor: number): Booking {
    const trip = this.betweenEdges(timetabled);
    const { calls, entersMs, leavesMs, endsInside, exit } = timetabled;
    const free = this.line(trip).map(([seconds, milepost]): [number, number] => [
      entersMs + seconds * 1000,
      milepost,
    ]);
    const last = calls.at(-1);
    const isOnExit = this.territory.landmarks.some(
      ({ name, tracks }) => name === last?.station && tracks.includes(exit),
    );
    const terminus = last?.stops && (isOnExit || endsInside) ? last : undefined;
    const dueInMs = terminus?.arrivesMs ?? leavesMs ?? free.at(-1)?.[0] ?? entersMs;
    const called = calls.flatMap(({ arrivesMs, departsMs, milepost }): Line => [
      [arrivesMs, milepost],
      [departsMs, milepost],
    ]);
    const planned: Line = [
      ...free.slice(0, timetabled.startsInside ? 0 : 1),
      ...called.filter(([timeMs]) => entersMs <= timeMs && timeMs <= dueInMs),
      ...free.slice(terminus ? free.length : -1).map(([, milepost]): [number, number] => [dueInMs, milepost]),
    ];
    return { timetabled, trip, runningFactor, dueInMs, terminus: terminus?.station, planned };
  }

  /** No car appears or vanishes under the signals: one that turns short runs empty from or to an edge. */
  private betweenEdges(trip: Trip): Trip {
    if (!trip.startsInside && !trip.endsInside) return trip;
    const edges = Object.values(this.territory.tracks).flatMap(({ id, edge }) => (edge ? id : []));
    const through = (trip.startsInside ? edges : [trip.entry])
      .flatMap((entry) => (trip.endsInside ? edges : [trip.exit]).map((exit) => ({ ...trip, entry, exit })))
      .find((each) => each.entry !== each.exit && this.line(each).length > 0);
    if (!through || !trip.startsInside) return through ?? trip;
    const line = this.line(through);
    const [[, from], [totalS, to]] = [get(line, 0), get(line, 1)];
    const share = ((trip.calls[0]?.milepost ?? from) - from) / (to - from);
    return { ...through, entersMs: trip.entersMs - Math.round(share * totalS) * 1000 - POSITIONING_MS };
  }

  private line(trip: Trip): Line {
    const key = [trip.class, trip.maxMph, trip.lengthFt, trip.heading, trip.entry, trip.exit].join();
    const line = this.lines.get(key) ?? this.workOut(trip);
    this.lines.set(key, line);
    return line;
  }

  private workOut(trip: Trip): Line {
    const { territory } = this;
    const berth = berthOn(territory, trip.entry, trip.heading);
    const zones = Object.values(territory.zones);
    const choices = zones.flatMap(({ modes }) =>
      modes.map((_, nth) =>
        Object.fromEntries(zones.map((zone) => [zone.id, (zone.modes[nth] ?? get(zone.modes, 0)).id])),
      ),
    );
    const routes = (zones.length > 0 ? choices : [{}])
      .map((modes) => (berth ? this.itineraries.of(trip, modes).best(berth.signal) : []))
      .find((steps) => steps.length > 0)
      ?.map(({ route }) => route);
    if (!routes) return [];
    // A train that changes ends makes two runs.
    const runs = [
      routes.filter(({ heading }) => heading === trip.heading),
      routes.filter(({ heading }) => heading !== trip.heading),
    ]
      .filter((chain) => chain.length > 0)
      .map((chain) => {
        const course = courseOver(territory, chain);
        const run = runOver(territory, course, consistOf(trip, territory));
        const endFt = course.rails.find(({ segment }) => segment.track === trip.exit)?.fromFt ?? run.toFt;
        return {
          from: milepostAt(course, run.fromFt),
          to: milepostAt(course, endFt),
          seconds: run.secondsTo(endFt),
        };
      });
    const totalS = Math.round(runs.reduce((sum, { seconds }) => sum + seconds, 0));
    return [
      [0, get(runs, 0).from],
      [totalS, get(runs, runs.length - 1).to],
    ];
  }
}
