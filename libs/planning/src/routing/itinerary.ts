// Every way by which one kind of train can reach its exit in the present modes.
import type { Trip } from '@highball/contracts';
import { get, type Route, type Territory } from '@highball/territory';
import type { Consist } from '../running/run';
import { edgeOf, reversesOf, routesOpenTo, type Modes } from '../running/ways';
import { stepOver, type Berth, type Step } from './step';

/** What a reversed switch weighs against running time, so that trains keep to the straight track. */
const REVERSE_S = 20;
const MAX_ITINERARIES = 2000;

/** The routes from one place where a train can stand to the next. They are given together or not at all. */
export interface Hop {
  steps: Step[];
  tracks: string[];
  /** Those, and any others that must be clear. */
  needsClear: string[];
  /** Absent where the train leaves the territory. */
  berth?: Berth;
  /** To the exit, by the best way on. */
  costS: number;
}

export const consistOf = ({ class: trainClass, maxMph, lengthFt }: Trip, { trains }: Territory): Consist => ({
  class: trainClass,
  maxMph: Math.min(maxMph ?? Infinity, trains[trainClass].maxMph),
  lengthFt,
});

export interface Itinerary {
  readonly key: string;
  /** Best first. Empty if the exit cannot be reached from this signal. */
  from(signal: string): Hop[];
}

/** Of a train that is not expected to move. */
export const NOWHERE: Itinerary = { key: 'nowhere', from: () => [] };

class Ways implements Itinerary {
  private readonly hops = new Map<string, Hop[]>();
  private readonly routes: Route[];
  /** Its exit lies behind it, so it has to change ends on the way. */
  private readonly turns: boolean;

  constructor(
    readonly key: string,
    private readonly territory: Territory,
    private readonly trip: Trip,
    private readonly modes: Modes,
    closed: readonly string[],
  ) {
    this.routes = routesOpenTo(territory, trip.class, modes).filter(({ id }) => !closed.includes(id));
    this.turns = !Object.values(territory.routes).some(
      (route) => route.heading === trip.heading && edgeOf(territory, [route]) === trip.exit,
    );
  }

  from(signal: string): Hop[] {
    const known = this.hops.get(signal);
    if (known) return known;
    this.hops.set(signal, []);
    const steps = this.stepsFrom(signal);
    const onward = steps.map((step) => ({ step, hops: this.hopsOver(step) })).filter(({ hops }) => hops[0]);
    const reverses = (step: Step) => reversesOf(this.territory, [step.route]);
    const straightest = Math.min(...onward.map(({ step }) => reverses(step)));
    const hops = onward
      // A train enters no siding that it does not fit.
      .filter(({ step }) => step.fits || reverses(step) === straightest)
      .flatMap((each) => each.hops)
      .sort((a, b) => a.costS - b.costS);
    this.hops.set(signal, hops);
    return hops;
  }

  /** The routes of the best way to the exit. */
  best(signal: string): Step[] {
    const [hop] = this.from(signal);
    return hop ? [...hop.steps, ...(hop.berth ? this.best(hop.berth.signal) : [])] : [];
  }

  private stepsFrom(signal: string): Step[] {
    const { territory, trip, modes } = this;
    const { approach, governs } = get(territory.signals, signal);
    const step = (route: Route) => stepOver(territory, consistOf(trip, territory), modes, route);
    const ahead = this.routes.filter(({ entrance }) => entrance === signal).map(step);
    if (!this.turns || governs !== trip.heading) return ahead;
    const back = this.routes
      .filter(
        ({ entrance, heading }) =>
          heading !== governs && get(territory.signals, entrance).approach === approach,
      )
      .map(step);
    return [...ahead, ...back.filter(({ move }) => move?.turnsBack)];
  }

  private hopsOver(step: Step): Hop[] {
    const { berth, tracks, move, route } = step;
    const hop: Hop = {
      steps: [step],
      tracks,
      needsClear: [...tracks, ...(move?.clear ?? [])],
      berth,
      costS: step.flying.totalS + REVERSE_S * reversesOf(this.territory, [route]),
    };
    if (!berth) return tracks.at(-1) === this.trip.exit ? [hop] : [];
    const onward = this.from(berth.signal);
    if (step.fits) return onward.slice(0, 1).map(({ costS }) => ({ ...hop, costS: hop.costS + costS }));
    return onward.map((next) => ({
      steps: [step, ...next.steps],
      tracks: [...tracks, ...next.tracks],
      needsClear: [...hop.needsClear, ...next.needsClear],
      berth: next.berth,
      costS: hop.costS + next.costS,
    }));
  }
}

/** Trains of one kind with one exit share an itinerary. */
export class Itineraries {
  private readonly known = new Map<string, Ways>();

  constructor(private readonly territory: Territory) {}

  of(trip: Trip, modes: Modes, closed: readonly string[] = []): Ways {
    if (this.known.size > MAX_ITINERARIES) this.known.clear();
    const key = [
      trip.class,
      trip.maxMph,
      trip.lengthFt,
      trip.heading,
      trip.exit,
      ...Object.values(modes),
      ...closed,
    ].join();
    const itinerary = this.known.get(key) ?? new Ways(key, this.territory, trip, modes, closed);
    this.known.set(key, itinerary);
    return itinerary;
  }
}
