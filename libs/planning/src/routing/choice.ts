// Which way a train is sent next, or why it is held.
import { awaitedSignal, isFree, isSet, obstacleTo, type Picture } from '@highball/dispatch';
import { get, type Territory } from '@highball/territory';
import { bars, type DeadlockGuard, type Standing } from './deadlock';
import type { Hop } from './itinerary';
import type { Hold, Progress } from './progress';
import { RightOfWay, type Approach } from './right-of-way';
import type { Berth, Step } from './step';

export interface Situation {
  territory: Territory;
  picture: Picture;
  guard: DeadlockGuard;
  /** Signals that the dispatcher keeps at Stop. */
  held: readonly string[];
  /** The other trains, in the order in which they were given their last routes. */
  others: readonly { progress: Progress; standing?: Standing }[];
  /** The passenger trains that this one must not delay. */
  superiors: readonly Approach[];
  /** Present where a dispatcher works the same signals. */
  shared?: {
    bars(hop: Hop): boolean;
    /** Where the dispatcher's own routes would take the train on to. Undefined if out of the territory. */
    carriedTo(berth: Berth): Berth | undefined;
  };
}

const isOpen = ({ territory, picture, held }: Situation, { route }: Step): boolean =>
  !route.legs.some(({ entrance }) => held.includes(entrance)) &&
  !obstacleTo(territory, picture, route.entrance, route) &&
  isFree(territory, picture, route);

/** A route may be asked for now. One that ends on a handshake track waits for the signal beyond. */
export const isReady = (situation: Situation, step: Step): boolean =>
  isOpen(situation, step) && awaitedSignal(situation.territory, situation.picture, step.route) === undefined;

export function chooseHop(situation: Situation, train: Approach): Hop | Hold {
  const { territory, picture, others, superiors, shared } = situation;
  const { berth, itinerary, trip } = train;
  const hops = itinerary.from(berth.signal);
  if (hops.length === 0) return { cause: 'mode' };
  const leader = others.find(
    ({ progress }) =>
      progress.ahead.some(({ route }) => route.entrance === berth.signal) ||
      (train.outside && progress.tracks.some((track) => berth.tracks.includes(track))),
  );
  if (leader) return behind(train, leader.progress);
  // The dispatcher has chosen already.
  const set = hops.find(({ steps }) => isSet(picture, get(steps, 0).route));
  if (set) return set;

  const standing = others.flatMap((other) => other.standing ?? []);
  const rightOfWay = superiors.length > 0 ? new RightOfWay(territory, train, superiors, standing) : undefined;
  const objection = (hop: Hop): Hold | undefined => {
    if (shared?.bars(hop)) return { cause: 'route' };
    const inTheWay = others.find((other) => obstructs(territory, other, hop, standing));
    if (inTheWay) return behind(train, inTheWay.progress);
    if (!hop.steps.every((step) => isOpen(situation, step) || (shared && isSet(picture, step.route)))) {
      const near = others.find(({ progress }) => progress.isNear(hop));
      return near ? behind(train, near.progress) : { cause: 'route' };
    }
    const trap = hop.berth && deadlockAt(situation, train, hop.berth, standing);
    if (trap) return trap;
    if (!rightOfWay || rightOfWay.allows(hop)) return undefined;
    const superior = rightOfWay.superior?.trip;
    const passing = superior?.heading === trip.heading ? 'overtake' : 'meet';
    return { cause: hop.steps.some(({ move }) => move) ? 'window' : passing, train: superior?.id };
  };

  // The train that will have to wait takes the siding, and leaves the main to the one that runs through.
  const best = get(hops, 0);
  const waits = hops.length > 1 && willWait(situation, train, best, standing);
  const holds: Hold[] = [];
  for (const hop of waits ? [...hops.slice(1), best] : hops) {
    const hold = objection(hop);
    if (!hold) return hop;
    holds.push(hold);
  }
  return (
    holds.find((hold) => hold.deadlock) ?? holds.find((hold) => hold.train !== undefined) ?? get(holds, 0)
  );
}

function deadlockAt(
  { guard, shared, others }: Situation,
  { trip, itinerary }: Approach,
  berth: Berth,
  standing: readonly Standing[],
): Hold | undefined {
  const at = (place: Berth): Standing => ({ class: trip.class, berth: place, itinerary });
  if (!shared) return guard.allGetOut([...standing, at(berth)]) ? undefined : { cause: 'meet' };
  const places = [berth, shared.carriedTo(berth) ?? berth];
  const isSafe = (among: readonly Standing[]) => places.every((each) => guard.leavesWayOut(at(each), among));
  if (isSafe(standing)) return undefined;
  const blamed = others.find((other) => isSafe(standing.filter((each) => each !== other.standing)));
  return { cause: 'meet', train: blamed?.progress.trip.id, deadlock: true };
}

function willWait(
  { territory, superiors }: Situation,
  train: Approach,
  { berth, steps }: Hop,
  standing: readonly Standing[],
): boolean {
  if (!berth) return false;
  const atMs = steps.reduce((sum, { flying }) => sum + flying.totalS * 1000, train.atMs);
  const there = { ...train, berth, atMs, stands: false, outside: false };
  const rightOfWay = new RightOfWay(territory, there, superiors, standing);
  const isOpposed = (hop: Hop) =>
    standing.some((other) => other.berth.heading !== berth.heading && bars(territory, other, hop));
  return train.itinerary.from(berth.signal).every((hop) => isOpposed(hop) || !rightOfWay.allows(hop));
}

function behind({ berth }: Approach, other: Progress): Hold {
  const heading = other.berth?.heading ?? other.trip.heading;
  return { cause: heading === berth.heading ? 'following' : 'meet', train: other.trip.id };
}

function obstructs(
  territory: Territory,
  { progress, standing }: Situation['others'][number],
  hop: Hop,
  all: readonly Standing[],
): boolean {
  if (progress.ahead.some(({ route }) => route.tracks.some((track) => hop.tracks.includes(track))))
    return true;
  if (!standing || !bars(territory, standing, hop)) return false;
  // Trains follow each other through automatic blocks, for as long as there is a block for each.
  const queue = all.filter(({ berth }) => berth.signal === hop.berth?.signal);
  return !(
    queue.includes(standing) &&
    hop.steps.length === 1 &&
    queue.length < get(hop.steps, 0).blocks.length
  );
}
