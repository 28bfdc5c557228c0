// The router at a live desk, where a dispatcher works the same signals. It keeps no memory of what it has asked for.
import type { DescribedTrain, Trip } from '@highball/contracts';
import { headOf, heldSignals, isAutomatic, isSet, type Picture } from '@highball/dispatch';
import { get, spanOf, type Route } from '@highball/territory';
import { edgeOf, type Modes } from '../running/ways';
import { chooseHop, isReady } from './choice';
import type { Hop } from './itinerary';
import {
  barredRoutes,
  clearAgain,
  closedRoutes,
  doubtAbout,
  isOwn,
  objectionTo,
  sayHold,
} from './live-holds';
import { Progress } from './progress';
import { Router, type Desk } from './router';
import { isCleared, Survey, type Place } from './survey';

export interface LiveDesk {
  nowMs: number;
  picture: Picture;
  tripOf: (train: DescribedTrain) => Trip | undefined;
  expected: readonly Trip[];
  /** Routes that the field has lately refused, by id, with its reason. */
  refused: ReadonlyMap<string, string>;
}

/** What is to be done for one automatic train. With none of these, it needs nothing yet. */
export interface Decision {
  train: DescribedTrain;
  route?: Route;
  /** Why it is held, in words. */
  reason?: string;
  /** Another desk's signal, and the entrance that waits for it. */
  wants?: { signal: string; entrance: string };
}

interface Sighting {
  train: DescribedTrain;
  progress: Progress;
  /** Absent where it cannot be told where the train will go. */
  place?: Place;
}

export class LiveRouter extends Router {
  private readonly survey = new Survey(this.territory);
  private readonly exits = Object.values(this.territory.routes).map((route) => ({
    heading: route.heading,
    edge: edgeOf(this.territory, [route]),
  }));

  /** Each decision rests on this picture alone: act on one, and then ask again. The most pressing is first. */
  decisions(live: LiveDesk): Decision[] {
    const { nowMs, picture } = live;
    const desk: Desk = {
      nowMs,
      picture: () => picture,
      modes: this.modesIn(picture),
      trains: [],
      expected: live.expected,
      held: heldSignals(picture),
    };
    this.closed = closedRoutes(this.territory, picture);
    const sightings = this.sight(live, desk.modes);
    const rank = (each: Sighting) => (isAstride(each) ? 0 : each.train.class === 'passenger' ? 1 : 2);
    const since = ({ progress }: Sighting) => progress.heldSinceMs ?? nowMs;
    return sightings
      .filter(({ train }) => isAutomatic(picture, train))
      .sort((a, b) => rank(a) - rank(b) || since(a) - since(b))
      .map((sighting) => {
        const decision = this.decisionFor(live, desk, sighting);
        const { progress, train } = sighting;
        progress.heldSinceMs = decision.reason === undefined ? undefined : since(sighting);
        return { train, ...decision };
      });
  }

  private decisionFor(live: LiveDesk, desk: Desk, sighting: Sighting): Omit<Decision, 'train'> {
    const { territory } = this;
    const { picture, refused } = live;
    const { train, progress, place } = sighting;
    const { trip, berth } = progress;
    const doubt = doubtAbout(picture, train);
    // Such a train is marked as routed by hand, and waits for nothing that could be told.
    if (train.exit === undefined && doubt === undefined) return {};
    if (doubt !== undefined || !place) return { reason: doubt ?? 'It faces no signal.' };
    const dropped = place.ahead.find(({ route }) => !isCleared(picture, route.entrance));
    if (dropped) return clearAgain(territory, picture, train, dropped, refused);
    if (!berth) return {};
    const approach = this.approach(desk, trip, berth, progress);
    if (approach.atMs - approach.leadMs > desk.nowMs && !isAstride(sighting)) return {};

    const objection = (hop: Hop) => objectionTo(territory, picture, train, hop, refused);
    const situation = {
      ...this.situation(desk, trip, progress),
      shared: {
        bars: (hop: Hop) => objection(hop) !== undefined,
        carriedTo: (from: typeof berth) => this.survey.carriedTo(picture, desk.modes, trip, from),
      },
    };
    const leader = this.leaderOf(progress);
    const choice = leader ?? chooseHop(situation, approach);
    if ('cause' in choice) {
      const hops = approach.itinerary.from(berth.signal);
      const barred = leader ? undefined : barredRoutes(hops, objection);
      return { reason: barred ?? sayHold(territory, live, train, berth.signal, choice, hops) };
    }
    const barred = objection(choice);
    if (barred !== undefined) return { reason: barred };
    const unset = choice.steps.filter(({ route }) => !isSet(picture, route));
    const next = unset.find((step) => isReady(situation, step) && isOwn(picture, train, step.route));
    const [first, beyond] = unset.map(({ route }) => route);
    if (!first) return {};
    // Only a handshake is set from its far end.
    const awaits = get(territory.tracks, first.exit).handshake;
    if (next && (next.route === first || awaits)) return { route: next.route };
    const signal = get(first.legs, first.legs.length - 1).next;
    if (!awaits || signal === undefined) return {};
    const reason = `It waits for ${signal} to be cleared.`;
    return beyond ? { reason, wants: { signal, entrance: first.entrance } } : { reason };
  }

  /** Every train, automatic or not, with the leaders first. */
  private sight(live: LiveDesk, modes: Modes): Sighting[] {
    const { territory } = this;
    const { picture } = live;
    const along = (train: DescribedTrain) => {
      const [low, high] = spanOf(territory, headOf(train));
      return train.heading === territory.headings.increasing ? low + high : -low - high;
    };
    const before = new Map(this.trains);
    const taken = new Set<string>();
    this.trains.clear();
    return Object.values(picture.trains)
      .filter((train) => Object.hasOwn(territory.tracks, headOf(train)))
      .sort((a, b) => along(b) - along(a))
      .map((train) => {
        const trip = this.tripFor(live, train);
        const head = headOf(train);
        const unsure = train.heading === undefined || train.lost || train.irregular || train.switching;
        const place = unsure ? undefined : this.survey.placeOf(picture, modes, trip, head, taken);
        const signal = place?.berth?.signal;
        const bound =
          signal !== undefined && (train.exit === undefined || train.class === undefined)
            ? this.farthest(train, trip, modes, signal)
            : trip;
        // One that may go anywhere is taken to stay, in a berth that is nobody else's.
        const where = { signal: train.tracks.join(), heading: trip.heading, tracks: train.tracks };
        const progress = new Progress(bound, place ? place.berth : where);
        progress.stays = !place;
        progress.heldSinceMs = before.get(trip.id)?.heldSinceMs;
        if (place) progress.resume(place.current, place.ahead, head, Date.parse(train.since));
        this.trains.set(trip.id, progress);
        return { train, progress, place };
      });
  }

  private tripFor({ tripOf }: LiveDesk, train: DescribedTrain): Trip {
    const { trainId: id, name, dueAt } = train;
    const heading = train.heading ?? this.territory.headings.increasing;
    const booked = tripOf(train);
    const unbooked = { entry: '', serviceDate: '', entersMs: dueAt ? Date.parse(dueAt) : 0, calls: [] };
    return {
      ...(booked ?? unbooked),
      // The stations that lie behind a train which has changed ends hold it no longer.
      ...(booked?.heading !== heading && { calls: [] }),
      id,
      name,
      heading,
      class: train.class ?? 'freight',
      exit: train.exit ?? '',
    };
  }

  /** A train that is bound nowhere known is left room for the longest run that it could make. */
  private farthest(train: DescribedTrain, trip: Trip, modes: Modes, signal: string): Trip {
    const classes = train.class ? [train.class] : (['freight', 'passenger'] as const);
    const edges = this.exits.flatMap(({ heading, edge }) => (heading === trip.heading ? (edge ?? []) : []));
    const exits = train.exit === undefined ? [...new Set(edges)] : [train.exit];
    const costS = (each: Trip) => this.itineraries.of(each, modes).from(signal)[0]?.costS ?? -1;
    const trips = classes.flatMap((each) => exits.map((exit) => ({ ...trip, class: each, exit })));
    return trips.sort((a, b) => costS(b) - costS(a))[0] ?? trip;
  }

  /** While a zone changes, its trains will have to get out in the mode that comes. */
  private modesIn({ objects }: Picture): Modes {
    return Object.fromEntries(
      Object.keys(this.territory.zones).map((id) => {
        const zone = objects[id];
        return [id, (zone?.kind === 'zone' ? zone.requested : undefined) ?? zone?.state ?? ''];
      }),
    );
  }
}

/** Its routes end where it cannot stand clear, so the next is wanted at once. */
const isAstride = ({ place }: Sighting) => (place?.ahead.at(-1) ?? place?.current)?.fits === false;
