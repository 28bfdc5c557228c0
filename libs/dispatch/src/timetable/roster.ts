import type { DescribedTrain, EventBody, Heading, TrainClass, Trip } from '@highball/contracts';
import { iso } from '../reading';
import { runsBetween } from './editions';

const MINUTE_MS = 60_000;
/** A train is at its entry this long before it is due out, and is not early for that. */
const LEAD_MS = 2 * MINUTE_MS;
/** Trains run late far more often than early, so a minute early counts as this many late. */
const EARLY_WEIGHT = 4;
/** A name that recurs means the trip of that name within this time. */
const NAMED_WITHIN_MS = 12 * 60 * MINUTE_MS;

/** How far from its time a train is still taken for its trip. After `lateMs` the trip has lapsed. */
export interface Leeway {
  earlyMs: number;
  lateMs: number;
}

export const LEEWAY: Record<TrainClass, Leeway> = {
  passenger: { earlyMs: 10 * MINUTE_MS, lateMs: 30 * MINUTE_MS },
  freight: { earlyMs: 60 * MINUTE_MS, lateMs: 180 * MINUTE_MS },
};

/** What is known of a train that sets out. With `name`, it takes no trip of another name. */
interface Starter {
  track: string;
  heading?: Heading;
  class?: TrainClass;
  name?: string;
}

/** What a train takes from its trip as it sets out. */
export const boundTo = (trip: Trip) => ({
  class: trip.class,
  tripId: trip.id,
  exit: trip.exit,
  dueAt: iso(trip.entersMs),
  lateS: undefined,
});

/** The trips of these days, and which of them have had their train. */
export class Roster {
  private trips: readonly Trip[] = [];
  private byId = new Map<string, Trip>();
  private readonly run = new Set<string>();
  private readonly byTrain = new Map<string, string>();

  constructor(private readonly leeway?: Leeway) {}

  /** A trip that is unchanged, or that a train is still running, keeps its object. */
  replace(trips: readonly Trip[]): void {
    const before = this.byId;
    this.trips = trips
      .map((trip) => {
        const old = before.get(trip.id);
        return old && JSON.stringify(old) === JSON.stringify(trip) ? old : trip;
      })
      .sort((one, other) => one.entersMs - other.entersMs);
    const running = [...this.byTrain.values()].flatMap((id) => before.get(id) ?? []);
    this.byId = new Map([...running, ...this.trips].map((trip) => [trip.id, trip]));
    for (const id of this.run) if (!this.byId.has(id)) this.run.delete(id);
  }

  /** A trip is free again once a dispatcher has taken its train off it, or removed the id. */
  take(event: EventBody): void {
    if (event.type !== 'train') return;
    const { change, train, user } = event;
    const before = this.byTrain.get(train.trainId);
    if (before !== undefined && user !== undefined) this.run.delete(before);
    this.byTrain.delete(train.trainId);
    if (train.tripId === undefined || change === 'removed') return;
    this.run.add(train.tripId);
    if (change !== 'left') this.byTrain.set(train.trainId, train.tripId);
  }

  between(fromMs: number, toMs: number): Trip[] {
    return this.trips.filter((trip) => runsBetween(trip, fromMs, toMs));
  }

  tripOf({ tripId }: DescribedTrain): Trip | undefined {
    return tripId === undefined ? undefined : this.byId.get(tripId);
  }

  /** Those without a train yet. Passenger trains keep their order, so one that the next has passed is annulled. */
  expected(nowMs: number, untilMs: number): Trip[] {
    const near = this.trips.filter(
      (trip) => trip.entersMs <= untilMs && nowMs - trip.entersMs <= this.leewayOf(trip).lateMs,
    );
    const passenger = near.filter((trip) => trip.class === 'passenger' && this.run.has(trip.id));
    const lastMs = new Map(passenger.map(({ entry, entersMs }) => [entry, entersMs]));
    return near.filter(
      (trip) =>
        !this.run.has(trip.id) &&
        (trip.class !== 'passenger' || trip.entersMs >= (lastMs.get(trip.entry) ?? -Infinity)),
    );
  }

  /** The likeliest trip for a train that sets out now. */
  match(starter: Starter, nowMs: number, trains: readonly DescribedTrain[]): Trip | undefined {
    const doubt = ({ entersMs }: Trip) =>
      Math.max(nowMs - entersMs, (entersMs - LEAD_MS - nowMs) * EARLY_WEIGHT, 0);
    return this.trips
      .filter((trip) => {
        const { earlyMs, lateMs } = this.leewayOf(trip);
        return (
          trip.entry === starter.track &&
          trip.entersMs - earlyMs <= nowMs &&
          nowMs <= trip.entersMs + lateMs &&
          (starter.heading ?? trip.heading) === trip.heading &&
          (starter.class ?? trip.class) === trip.class &&
          (starter.name ?? trip.name) === trip.name &&
          !this.run.has(trip.id) &&
          !trains.some(({ tripId }) => tripId === trip.id)
        );
      })
      .sort((one, other) => doubt(one) - doubt(other))[0];
  }

  /** The trip that a dispatcher means by a name. */
  named(name: string, nowMs: number): Trip | undefined {
    const offMs = ({ entersMs }: Trip) => Math.abs(entersMs - nowMs);
    return this.trips
      .filter((trip) => trip.name.toLowerCase() === name.toLowerCase() && offMs(trip) <= NAMED_WITHIN_MS)
      .sort((one, other) => offMs(one) - offMs(other))[0];
  }

  private leewayOf(trip: Trip): Leeway {
    return this.leeway ?? LEEWAY[trip.class];
  }
}
