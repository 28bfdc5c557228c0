// Automatic route setting. It sees what a desk sees, and gives the commands that a dispatcher would.
import type { Command, Trip } from '@highball/contracts';
import { isSet, type Picture } from '@highball/dispatch';
import { feetPerSecond, type Territory } from '@highball/territory';
import type { Modes } from '../running/ways';
import { chooseHop, isReady, type Situation } from './choice';
import { DeadlockGuard } from './deadlock';
import { Itineraries, NOWHERE, type Itinerary } from './itinerary';
import { Progress, type Hold } from './progress';
import { notBeforeMs, type Approach } from './right-of-way';
import { berthOn, type Berth } from './step';

/** A train that starts from a stand has its route asked for this long before it is due out. */
export const START_LEAD_MS = 30_000;
const RETRY_MS = { passenger: 3000, freight: 10_000 };
/** A route that has not shown as set after this long was refused, and the choice is made again. */
const ANSWER_MS = 9000;
const RECHECK_MS = 60_000;
/** Passenger trains that are due within this time are kept clear of. */
const HORIZON_MS = 3 * 3600_000;
/** A freight inside the territory that has found no window for this long goes when it safely can. */
const PATIENCE_MS = 90 * 60_000;
/** A passenger train that has been held for this long may be waiting for the freight itself. */
const STALLED_MS = 15 * 60_000;
/** Cab codes step down over more blocks than an engineer needs for braking. */
const CAB_LEAD_S = 60;
const APPROACH_FT = 1000;

export interface RoutedTrain {
  trip: Trip;
  /** The track that its head is on, and since when. */
  head: string;
  sinceMs: number;
}

export interface Desk {
  nowMs: number;
  /** Read only when there is something to decide. */
  picture: () => Picture;
  /** The mode that each zone is in, or was in before it began to change. */
  modes: Modes;
  /** The trains that are routed automatically. */
  trains: readonly RoutedTrain[];
  /** The trips that have yet to enter, in the order that they are due. */
  expected: readonly Trip[];
  /** Signals that the dispatcher keeps at Stop. */
  held?: readonly string[];
}

export class Router {
  protected readonly itineraries: Itineraries;
  private readonly guard: DeadlockGuard;
  /** In the order in which they were given their last routes, which is their order in any queue. */
  protected readonly trains = new Map<string, Progress>();
  /** The ids of routes that a train goes round if it can. If it cannot, it runs up to them and waits. */
  protected closed: readonly string[] = [];
  private readonly berths = new Map<string, Berth | undefined>();

  constructor(protected readonly territory: Territory) {
    this.itineraries = new Itineraries(territory);
    this.guard = new DeadlockGuard(territory);
  }

  /** Unless a train moves onto another track, `decide` has nothing to do before then. */
  get nextLookMs(): number {
    return Math.min(...[...this.trains.values()].map(({ lookAtMs }) => lookAtMs));
  }

  holdOf(trip: Trip): Hold | undefined {
    return this.trains.get(trip.id)?.hold;
  }

  /** Whether these modes offer a trip a way to its exit, from wherever it is. */
  hasWay(trip: Trip, modes: Modes): boolean {
    const berth = (this.trains.get(trip.id) ?? { berth: this.berthOf(trip) }).berth;
    return berth ? this.itineraries.of(trip, modes).from(berth.signal).length > 0 : this.trains.has(trip.id);
  }

  /** Why a train should be kept outside for now. One that could not go on would only block its edge. */
  objectionToEntry(desk: Desk, trip: Trip): Hold | undefined {
    const berth = this.berthOf(trip);
    if (!berth) return { cause: 'route' };
    const train = this.approach(desk, trip, berth);
    const choice = chooseHop(this.situation(desk, trip), train);
    return 'cause' in choice ? choice : undefined;
  }

  decide(desk: Desk): Command[] {
    this.follow(desk);
    const due = [...this.trains.values()].filter(({ lookAtMs }) => lookAtMs <= desk.nowMs);
    const rank = ({ trip }: Progress) => (trip.class === 'passenger' ? 0 : 1);
    return due.sort((a, b) => rank(a) - rank(b)).flatMap((train) => this.route(desk, train));
  }

  private follow({ trains }: Desk): void {
    for (const id of this.trains.keys())
      if (!trains.some(({ trip }) => trip.id === id)) this.trains.delete(id);
    for (const { trip, head, sinceMs } of trains) {
      const known = this.trains.get(trip.id);
      if (known?.follow(head, sinceMs)) continue;
      // It is new, or the dispatcher has sent it another way. Within a move it keeps the routes that it has.
      const berth = this.berthOf(trip, head);
      if (!berth || (known && known.ahead.length === 0)) continue;
      const progress = new Progress(trip, berth);
      progress.follow(head, sinceMs);
      this.trains.set(trip.id, progress);
    }
  }

  private route(desk: Desk, train: Progress): Command[] {
    const { nowMs } = desk;
    const { trip, berth } = train;
    const retryMs = nowMs + RETRY_MS[trip.class];
    let unset = train.ahead.filter(({ route }) => !isSet(desk.picture(), route));
    train.lookAtMs = nowMs + RECHECK_MS;
    if (unset.length > 0) {
      train.unsetSinceMs ??= nowMs;
      if (nowMs - train.unsetSinceMs >= ANSWER_MS && train.takeBack(unset)) unset = [];
      train.lookAtMs = retryMs;
    } else if (berth) {
      train.unsetSinceMs = undefined;
      const approach = this.approach(desk, trip, berth, train);
      const askMs = approach.atMs - approach.leadMs;
      train.lookAtMs = askMs > nowMs ? Math.min(askMs, train.lookAtMs) : retryMs;
      if (askMs > nowMs) return [];
      const choice = this.leaderOf(train) ?? chooseHop(this.situation(desk, trip, train), approach);
      if ('cause' in choice) {
        train.hold = choice;
        train.heldSinceMs ??= nowMs;
        return [];
      }
      train.give(choice);
      this.trains.delete(trip.id);
      this.trains.set(trip.id, train);
      unset = choice.steps;
    }
    if (unset.length === 0) return [];
    const situation = this.situation(desk, trip, train);
    return unset
      .filter((step) => isReady(situation, step))
      .map(({ route: { entrance, exit } }) => ({ type: 'route', entrance, exit }));
  }

  private itineraryOf(trip: Trip, modes: Modes, signal: string): Itinerary {
    const round = this.itineraries.of(trip, modes, this.closed);
    return this.closed.length === 0 || round.from(signal).length > 0
      ? round
      : this.itineraries.of(trip, modes);
  }

  protected leaderOf(train: Progress): Hold | undefined {
    const first = [...this.trains.values()].find(({ berth }) => berth?.signal === train.berth?.signal);
    return first === train ? undefined : { cause: 'following', train: first?.trip.id };
  }

  protected situation(desk: Desk, trip: Trip, train?: Progress): Situation {
    const { nowMs, modes } = desk;
    const others = [...this.trains.values()].filter((other) => other !== train);
    const yields = trip.class === 'freight' && nowMs - (train?.heldSinceMs ?? nowMs) < PATIENCE_MS;
    return {
      territory: this.territory,
      picture: desk.picture(),
      guard: this.guard,
      held: desk.held ?? [],
      others: others.map((progress) => ({
        progress,
        standing: progress.berth && {
          class: progress.trip.class,
          berth: progress.berth,
          itinerary: progress.stays ? NOWHERE : this.itineraryOf(progress.trip, modes, progress.berth.signal),
        },
      })),
      superiors: yields ? this.passengers(desk, others) : [],
    };
  }

  private passengers(desk: Desk, inside: readonly Progress[]): Approach[] {
    const { nowMs, expected, modes } = desk;
    const running = inside
      .filter(
        ({ trip, heldSinceMs = nowMs }) => trip.class === 'passenger' && nowMs - heldSinceMs < STALLED_MS,
      )
      .flatMap((train) =>
        train.berth && !train.stays ? this.approach(desk, train.trip, train.berth, train) : [],
      );
    const beyond = expected.findIndex(({ entersMs }) => entersMs > nowMs + HORIZON_MS);
    const coming = expected.slice(0, beyond < 0 ? undefined : beyond).flatMap((trip) => {
      const berth = trip.class === 'passenger' && this.hasWay(trip, modes) && this.berthOf(trip);
      return berth ? this.approach(desk, trip, berth) : [];
    });
    return [...running, ...coming];
  }

  protected approach({ nowMs, modes }: Desk, trip: Trip, berth: Berth, train?: Progress): Approach {
    const { trains, timing, cabSignals } = this.territory;
    const atMs = Math.max(train?.reachesMs(nowMs) ?? nowMs, notBeforeMs(this.territory, trip, berth.signal));
    const starts = berth.tracks.includes(trip.entry);
    const { maxMph, brakeMphPerS } = trains[trip.class];
    const mph = Math.min(maxMph, trip.maxMph ?? maxMph);
    // The signal is to be clear before the engineer would touch the brake for it.
    const leadS =
      mph / brakeMphPerS / 2 +
      APPROACH_FT / feetPerSecond(mph) +
      3 * timing.throwS +
      (cabSignals ? CAB_LEAD_S : 0);
    return {
      trip,
      itinerary: this.itineraryOf(trip, modes, berth.signal),
      berth,
      atMs,
      stands: starts || atMs <= nowMs,
      outside: !train,
      leadMs: starts && trip.class === 'passenger' ? START_LEAD_MS : Math.max(START_LEAD_MS, leadS * 1000),
    };
  }

  private berthOf({ entry, heading }: Trip, track = entry): Berth | undefined {
    const key = `${track} ${heading}`;
    if (!this.berths.has(key)) this.berths.set(key, berthOn(this.territory, track, heading));
    return this.berths.get(key);
  }
}
