// A simulation's tables as plain data. The first three follow Tables C-2, C-4 and C-6 of the FRA's
// Richmond to Charlotte operations analysis. Times in seconds count from the result's `start`.
import type { Heading, TrainClass } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { DateTime } from 'luxon';
import { milepostsOf } from '../stringline';
import type { Delay, DelayCause, SimulationResult, TripResult } from '../simulate/result';
import { modeRows, type ModeRow } from './modes';

export interface TripTime {
  trip: string;
  date: string;
  /** From leaving to arriving. Absent for a trip that did not finish. */
  seconds?: number;
  sidingsEntered: number;
}

export interface TrainTimes {
  train: string;
  class: TrainClass;
  heading: Heading;
  plannedSeconds: number;
  /** Of the trips that finished. */
  times?: { fastestSeconds: number; averageSeconds: number; slowestSeconds: number };
  trips: TripTime[];
}

export interface SidingUse {
  track: string;
  name: string;
  /** The trains that entered it on each of the report's dates, in order. */
  trains: string[][];
  averagePerDay: number;
}

export interface DelayRow extends Omit<Delay, 'train'> {
  date: string;
  trip: string;
  train: string;
  class: TrainClass;
  /** The name of the train that it waited for. */
  waitedFor?: string;
}

export interface Punctuality {
  class: TrainClass;
  trips: number;
  completed: number;
  /** A trip that did not finish counts in none of these. */
  within2Minutes: number;
  within6Minutes: number;
  averageLateSeconds?: number;
  latest?: { train: string; date: string; lateSeconds: number };
}

export interface Report {
  dates: string[];
  punctuality: Punctuality[];
  tripTimes: TrainTimes[];
  sidingUse: SidingUse[];
  delays: DelayRow[];
  /** The costliest first. */
  delayCauses: { cause: DelayCause; class: TrainClass; count: number; seconds: number }[];
  modes: ModeRow[];
}

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]) => Math.round(sum(values) / values.length);

export function groupsOf<T>(items: T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

function punctualityOf(trips: [TripResult, ...TripResult[]]): Punctuality {
  const done = trips.filter(({ completed }) => completed);
  const within = (minutes: number) => done.filter(({ lateSeconds }) => lateSeconds <= minutes * 60).length;
  const [latest] = done.toSorted((one, other) => other.lateSeconds - one.lateSeconds);
  return {
    class: trips[0].class,
    trips: trips.length,
    completed: done.length,
    within2Minutes: within(2),
    within6Minutes: within(6),
    ...(latest && {
      averageLateSeconds: mean(done.map(({ lateSeconds }) => lateSeconds)),
      latest: { train: latest.train, date: latest.date, lateSeconds: latest.lateSeconds },
    }),
  };
}

function timesOf(runs: [TripResult, ...TripResult[]]): TrainTimes {
  const trips = runs.map(({ id, date, completed, departedS, arrivedS, sidings }): TripTime => {
    const isTimed = completed && departedS !== undefined && arrivedS !== undefined;
    const time = isTimed && { seconds: Math.round(arrivedS - departedS) };
    return { trip: id, date, ...time, sidingsEntered: sidings.length };
  });
  const seconds = trips.flatMap((trip) => trip.seconds ?? []);
  return {
    train: runs[0].train,
    class: runs[0].class,
    heading: runs[0].heading,
    plannedSeconds: mean(runs.map(({ dueInS, dueOutS }) => dueInS - dueOutS)),
    ...(seconds.length > 0 && {
      times: {
        fastestSeconds: Math.min(...seconds),
        averageSeconds: mean(seconds),
        slowestSeconds: Math.max(...seconds),
      },
    }),
    trips,
  };
}

function sidingUseOf(
  territory: Territory,
  tracks: string[],
  trips: TripResult[],
  dates: string[],
): SidingUse[] {
  const visits = trips
    .flatMap(({ train, date, sidings }) => sidings.map((visit) => ({ ...visit, train, date })))
    .sort((one, other) => one.fromS - other.fromS);
  const milepostOf = (track: string) => milepostsOf(territory, [track])[0];
  return [...new Set([...tracks, ...visits.map(({ track }) => track)])]
    .sort((one, other) => milepostOf(one) - milepostOf(other))
    .map((track) => {
      const own = visits.filter((visit) => visit.track === track);
      return {
        track,
        name: get(territory.tracks, track).name ?? track,
        trains: dates.map((date) => own.filter((visit) => visit.date === date).map(({ train }) => train)),
        averagePerDay: Math.round((100 * own.length) / dates.length) / 100,
      };
    });
}

function delaysOf(trips: TripResult[]): DelayRow[] {
  const names = new Map(trips.map(({ id, train }) => [id, train]));
  return trips
    .flatMap((trip) =>
      trip.delays.map(({ train: other, ...delay }) => ({
        ...{ date: trip.date, trip: trip.id, train: trip.train, class: trip.class },
        ...delay,
        ...(other !== undefined && { waitedFor: names.get(other) ?? other }),
      })),
    )
    .sort((one, other) => one.fromS - other.fromS);
}

export function reportOf(territory: Territory, result: SimulationResult): Report {
  const first = DateTime.fromISO(result.date, { zone: 'utc' });
  const dates = Array.from({ length: result.days }, (_, days) => first.plus({ days }).toISODate() ?? '');
  // What is left of the evening before the first day counts with that day.
  const trips = result.trips
    .map((trip) => (trip.date < result.date ? { ...trip, date: result.date } : trip))
    .sort(
      (one, other) =>
        Number(one.class === 'freight') - Number(other.class === 'freight') || one.dueOutS - other.dueOutS,
    );
  const delays = delaysOf(trips);
  return {
    dates,
    punctuality: groupsOf(trips, (trip) => trip.class).map(punctualityOf),
    tripTimes: groupsOf(trips, (trip) => `${trip.class} ${trip.heading} ${trip.train}`).map(timesOf),
    sidingUse: sidingUseOf(territory, result.sidings ?? [], trips, dates),
    delays,
    delayCauses: groupsOf(delays, (delay) => `${delay.class} ${delay.cause}`)
      .map((group) => ({
        cause: group[0].cause,
        class: group[0].class,
        count: group.length,
        seconds: Math.round(sum(group.map(({ seconds }) => seconds))),
      }))
      .sort((one, other) => other.seconds - one.seconds),
    modes: modeRows(territory, result),
  };
}
