// The schedule file: trains by the day of the week.
import { ObjectId, TrainClass, TrainName, type Call, type Heading, type Trip } from '@highball/contracts';
import { readDocument, type Document, type Path, type Source } from '@highball/documents';
import { DAY_WORDS, find, get, WEEKDAYS, type Territory, type Weekday } from '@highball/territory';
import * as z from 'zod';
import {
  DAY_S,
  digitsOf,
  limitTrips,
  lineUp,
  secondsOf,
  serviceDays,
  shifted,
  wallClockMs,
  type Span,
} from './days';
import { canRun, signOf } from './ways';

export const SCHEDULE_FORMAT = 1;
const MAX_TRAINS = 5000;

const Time = z.string().refine((text) => secondsOf(text) !== undefined, 'Write a time such as "13:05"');
const Day = z.enum(Object.keys(DAY_WORDS));

export const TrainEntry = z.strictObject({
  train: TrainName,
  class: TrainClass.default('freight'),
  kind: z.string().min(1).max(64).optional(),
  days: z.union([Day, z.array(Day).min(1)]).default('daily'),
  entry: ObjectId,
  exit: ObjectId,
  departs: Time,
  arrives: Time.optional(),
  maxMph: z.number().min(1).max(220).optional(),
  lengthFt: z.number().min(1).max(30_000).optional(),
  stops: z
    .array(z.strictObject({ station: z.string(), arrives: Time.optional(), departs: Time.optional() }))
    .default([]),
});
type TrainEntry = z.infer<typeof TrainEntry>;

const ScheduleFile = z.strictObject({ format: z.int().min(1), trains: z.array(TrainEntry).max(MAX_TRAINS) });

/** A train on no day yet: its times count from midnight. */
export interface Service {
  days: readonly Weekday[];
  trip: Omit<Trip, 'id' | 'serviceDate'>;
}

export function readSchedule(source: Source, territory: Territory): Service[] {
  const document = readDocument(source, ScheduleFile, SCHEDULE_FORMAT);
  const seen = new Set<string>();
  const services = document.value.trains.flatMap((entry, index) => {
    const service = serviceOf(document, ['trains', index], entry, territory);
    for (const day of service?.days ?? []) {
      const key = `${entry.train} leaves at ${digitsOf(secondsOf(entry.departs) ?? 0)}`;
      if (seen.has(day + key)) document.report(['trains', index], `${key} twice on one day.`, 'Remove one.');
      seen.add(day + key);
    }
    return service ?? [];
  });
  document.failOnProblems();
  return services;
}

function serviceOf(document: Document<unknown>, path: Path, train: TrainEntry, territory: Territory) {
  const edges = Object.keys(territory.tracks).filter((id) => get(territory.tracks, id).edge);
  const entry = document.resolve([...path, 'entry'], train.entry, edges, 'edge track');
  const exit = document.resolve([...path, 'exit'], train.exit, edges, 'edge track');
  if (!edges.includes(entry) || !edges.includes(exit)) return undefined;
  const heading = Object.values(territory.headings).find(
    (each) => entry !== exit && canRun(territory, train.class, each, [[entry], [exit]]),
  );
  if (!heading) {
    const message = `A ${train.class} train has no way from ${entry} to ${exit}.`;
    document.report(path, message, 'Check its class, entry and exit.');
    return undefined;
  }
  const days = new Set([train.days].flat().flatMap((word) => find(DAY_WORDS, word) ?? []));
  const { kind, maxMph, lengthFt } = train;
  const own = { name: train.train, class: train.class, kind, maxMph, lengthFt };
  const times = timesOf(document, path, { ...train, entry, exit }, territory, heading);
  return { days: [...days], trip: { ...own, heading, entry, exit, ...times } };
}

function timesOf(
  document: Document<unknown>,
  path: Path,
  train: TrainEntry,
  territory: Territory,
  heading: Heading,
) {
  const stations = territory.landmarks.filter(({ kind }) => kind === 'station');
  const names = stations.map(({ name }) => name);
  const entersS = secondsOf(train.departs) ?? 0;
  let latestS = entersS;
  const nextMs = (at: Path, time: string) => {
    let timeS = secondsOf(time) ?? 0;
    // 00:10 after 23:50 is the next day's.
    while (latestS - timeS > DAY_S / 2) timeS += DAY_S;
    if (timeS < latestS)
      document.report(at, `${train.train} goes back in time at ${time}.`, 'Mend the time.');
    return (latestS = timeS) * 1000;
  };
  const calls: Call[] = [];
  for (const [index, stop] of train.stops.entries()) {
    const at = [...path, 'stops', index];
    const typed = document.resolve([...at, 'station'], stop.station, names, 'station');
    const station = stations.find(({ name }) => name === typed);
    const time = stop.arrives ?? stop.departs;
    if (time === undefined) document.report(at, 'This stop has no time.', 'Give it "arrives" or "departs".');
    if (!station || time === undefined) continue;
    const { name, milepost, tracks } = station;
    const isBehind = (milepost - (calls.at(-1)?.milepost ?? NaN)) * signOf(territory, heading) <= 0;
    if (isBehind || !canRun(territory, train.class, heading, [[train.entry], tracks, [train.exit]]))
      document.report(at, `${name} is not next on the way of ${train.train}.`, 'List its stops in order.');
    const arrivesMs = nextMs(at, time);
    const departsMs = nextMs(at, stop.departs ?? time);
    calls.push({ station: name, milepost, arrivesMs, departsMs, stops: true, timed: true });
  }
  const leavesMs = train.arrives === undefined ? undefined : nextMs([...path, 'arrives'], train.arrives);
  return { entersMs: entersS * 1000, leavesMs, calls };
}

/** A train leaves by the clock on the wall, and then takes as long as on any other day. */
export function tripsOf(services: Service[], { timeZone }: Territory, span: Span, file: string): Trip[] {
  const trips: Trip[] = [];
  for (const { date, weekday } of serviceDays(span))
    for (const { trip } of services.filter(({ days }) => days.includes(get(WEEKDAYS, weekday)))) {
      const byMs = wallClockMs(date, trip.entersMs / 1000, timeZone) - trip.entersMs;
      const id = `${date}/${trip.name}@${digitsOf(trip.entersMs / 1000)}`;
      limitTrips(trips.push({ id, serviceDate: date, ...shifted(trip, byMs) }), file);
    }
  return lineUp(trips, span, timeZone);
}
