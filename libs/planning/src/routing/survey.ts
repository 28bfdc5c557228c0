// Where each train is and where its routes end, read from the indications alone: anyone may have set them.
import type { DescribedTrain, Trip } from '@highball/contracts';
import { deviceIn, headOf, signalIn, trackIn, type Picture } from '@highball/dispatch';
import { beyondExit, find, get, type Route, type Territory } from '@highball/territory';
import type { Modes } from '../running/ways';
import { consistOf } from './itinerary';
import { berthOn, stepOver, type Berth, type Step } from './step';

export interface Place {
  /** The route that its head is on, unless it has yet to pass a signal. */
  current?: Step;
  ahead: Step[];
  /** Absent once its routes lead out of the territory. */
  berth?: Berth;
}

const least = <Item>(items: readonly Item[], cost: (item: Item) => number): Item | undefined =>
  items.toSorted((a, b) => cost(a) - cost(b))[0];

/** How many of its switches neither lie for it nor are called to. */
const misfits = (picture: Picture, { switches }: Route): number =>
  Object.entries(switches).filter(([id, position]) => {
    const device = deviceIn(picture, id);
    return (device?.requested ?? device?.state) !== position;
  }).length;

export function isCleared(picture: Picture, id: string): boolean {
  const signal = signalIn(picture, id);
  return signal?.state === 'clear' || signal?.requested === true;
}

/** Whether a train's head is on a route from this signal, as the switches lie. */
export function hasPassed(territory: Territory, picture: Picture, train: DescribedTrain, signal: string) {
  return Object.values(territory.routes).some(
    (route) =>
      route.plain &&
      route.entrance === signal &&
      route.heading === train.heading &&
      route.tracks.includes(headOf(train)) &&
      misfits(picture, route) === 0,
  );
}

export class Survey {
  private readonly routes: { route: Route; tracks: string[] }[];
  private readonly steps = new Map<string, Step>();

  constructor(private readonly territory: Territory) {
    this.routes = Object.values(territory.routes)
      .filter(({ plain }) => plain)
      .map((route) => ({ route, tracks: [...route.tracks, ...beyondExit(territory, route).tracks] }));
  }

  /** A signal serves one train, so ask for the leaders first: each adds those that it takes to `taken`. */
  placeOf(picture: Picture, modes: Modes, trip: Trip, head: string, taken: Set<string>): Place | undefined {
    const under = least(
      this.routes.filter(({ route, tracks }) => route.heading === trip.heading && tracks.includes(head)),
      ({ route }) => misfits(picture, route),
    );
    const current = under && this.stepOver(trip, modes, under.route);
    let berth = current ? current.berth : berthOn(this.territory, head, trip.heading);
    if (!current && !berth) return undefined;
    const ahead: Step[] = [];
    while (berth && !taken.has(berth.signal)) {
      const route = this.givenAt(picture, berth.signal, trip.id);
      if (!route) break;
      taken.add(berth.signal);
      const step = this.stepOver(trip, modes, route);
      ahead.push(step);
      berth = step.berth;
    }
    return { current, ahead, berth };
  }

  /** Where the signals that are clear, fleeted or stacked would take a train that came to this berth. */
  carriedTo(picture: Picture, modes: Modes, trip: Trip, from: Berth): Berth | undefined {
    const standing = [...Object.values(picture.stacks), ...Object.values(picture.fleets)];
    const passed = new Set<string>();
    let berth: Berth | undefined = from;
    while (berth && !passed.has(berth.signal)) {
      const signal: string = berth.signal;
      passed.add(signal);
      const exit = standing.find(({ entrance }) => entrance === signal)?.exit;
      const route = isCleared(picture, signal)
        ? this.lyingAt(picture, signal)
        : Object.values(this.territory.routes).find((each) => each.entrance === signal && each.exit === exit);
      if (!route) break;
      berth = this.stepOver(trip, modes, route).berth;
    }
    return berth;
  }

  /** A route stays a train's own while it is locked at Stop, and from the fall of its signal until the id has stepped. */
  private givenAt(picture: Picture, signal: string, trainId: string): Route | undefined {
    const route = this.lyingAt(picture, signal);
    if (!route) return undefined;
    const first = get(route.tracks, 0);
    const others = Object.values(picture.trains).filter((other) => other.trainId !== trainId);
    if (others.some(({ tracks }) => tracks.includes(first))) return undefined;
    if (isCleared(picture, signal) || signalIn(picture, signal)?.exit !== undefined) return route;
    // A track that is only lined tells nothing: it stays so for a moment behind the train ahead.
    const isEntered =
      trackIn(picture, first)?.state === 'occupied' &&
      !others.some(({ tracks }) => tracks.some((id) => route.tracks.includes(id)));
    return isEntered && signalIn(picture, signal)?.locked && misfits(picture, route) === 0
      ? route
      : undefined;
  }

  private lyingAt(picture: Picture, signal: string): Route | undefined {
    const exit = signalIn(picture, signal)?.exit;
    const routes = this.routes.flatMap(({ route }) => (route.entrance === signal ? route : []));
    const named = routes.filter((route) => route.exit === exit);
    const unlined = ({ tracks, heading }: Route) =>
      tracks.filter((id) => trackIn(picture, id)?.lined !== heading).length;
    return least(
      named.length > 0 ? named : routes,
      (route) => misfits(picture, route) * 100 + unlined(route),
    );
  }

  private stepOver(trip: Trip, modes: Modes, route: Route): Step {
    const consist = consistOf(trip, this.territory);
    const zone = find(this.territory.controlPoints, get(route.legs, 0).controlPoint)?.zone ?? '';
    const key = [route.id, consist.class, consist.maxMph, consist.lengthFt, find(modes, zone)].join();
    const step = this.steps.get(key) ?? stepOver(this.territory, consist, modes, route);
    this.steps.set(key, step);
    return step;
  }
}
