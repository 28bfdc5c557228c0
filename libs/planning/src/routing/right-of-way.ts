// Whether a freight can reach a place where it is out of the way before any passenger train needs its track.
import type { Heading, Trip } from '@highball/contracts';
import { spanOf, type Territory } from '@highball/territory';
import { bars, type Standing } from './deadlock';
import type { Hop, Itinerary } from './itinerary';
import { milepostOf, type Berth, type Step } from './step';

/** A freight may run this much slower than its running time, and is to be clear this long before it must. */
const [SLOW_FACTOR, SPARE_MS] = [1.04, 30_000];
/** A freight that stops is taken to stand for this long. */
const STAY_MS = 45 * 60_000;
/** How long a train takes up the track on which it enters, before and after its time. */
const ENTRY_MS = 90_000;

/** A train as it comes up to the first signal that it has yet to be given. */
export interface Approach {
  trip: Trip;
  itinerary: Itinerary;
  berth: Berth;
  atMs: number;
  /** It starts from a stand there. */
  stands: boolean;
  /** It has yet to enter the territory. */
  outside: boolean;
  /** How long before it reaches a signal that must be asked for. */
  leadMs: number;
}

/** A track, or a device in one position, taken for a time. */
interface Claim {
  id: string;
  position?: string;
  fromMs: number;
  toMs: number;
  /** In automatic blocks, a train that goes the same way finds it taken only from this time. */
  follows?: { heading: Heading; fromMs: number };
}

function clash(a: Claim, b: Claim): boolean {
  if (a.id !== b.id || (a.position !== undefined && a.position === b.position)) return false;
  if (a.follows && a.follows.heading === b.follows?.heading)
    return a.follows.fromMs < b.toMs && b.follows.fromMs < a.toMs;
  return a.fromMs < b.toMs && b.fromMs < a.toMs;
}

const taken = (tracks: readonly string[], fromMs: number, toMs: number): Claim[] =>
  tracks.map((id) => ({ id, fromMs, toMs }));

/** The timetable keeps a train from a signal until it has left the stations before it. */
export function notBeforeMs(territory: Territory, trip: Trip, signal: string): number {
  const sign = trip.heading === territory.headings.increasing ? 1 : -1;
  const milepost = milepostOf(territory, signal);
  const call = trip.calls.findLast(
    (each) => each.stops && each.timed && sign * (milepost - each.milepost) > 0,
  );
  return Math.max(trip.entersMs, call?.departsMs ?? 0);
}

function claimsOver(steps: readonly Step[], train: Approach, startMs: number, stands: boolean) {
  const [factor, spareMs] = train.trip.class === 'freight' ? [SLOW_FACTOR, SPARE_MS] : [1, 0];
  const claims: Claim[] = [];
  let atMs = startMs;
  for (const [index, step] of steps.entries()) {
    const { tracks, totalS, freeS } = stands && index === 0 ? step.starting : step.flying;
    const fromMs = atMs - train.leadMs;
    const after = (seconds: number) => atMs + seconds * 1000 * factor;
    for (const { track, enterS, leaveS } of tracks) {
      const follows = step.blocks.includes(track)
        ? { heading: step.route.heading, fromMs: after(enterS) - train.leadMs }
        : undefined;
      claims.push({ id: track, fromMs, toMs: after(leaveS) + spareMs, follows });
    }
    for (const [id, position] of Object.entries(step.devices))
      claims.push({ id, position, fromMs, toMs: after(freeS) + spareMs });
    atMs = after(totalS);
  }
  return { claims, endMs: atMs };
}

const entryClaims = ({ outside, berth, atMs }: Approach) =>
  outside ? taken(berth.tracks, atMs - ENTRY_MS, atMs + ENTRY_MS) : [];

export class RightOfWay {
  /** The passenger train that last stood in the way of a plan. */
  superior: Approach | undefined;
  private readonly passengers: Approach[];

  constructor(
    private readonly territory: Territory,
    private readonly freight: Approach,
    passengers: readonly Approach[],
    private readonly others: readonly Standing[],
  ) {
    // To wait for a train that cannot get by would only hold it longer.
    this.passengers = passengers.filter((passenger) => {
      const isBehind = !passenger.outside && passenger.berth.signal === freight.berth.signal;
      if (isBehind && !freight.outside) return false;
      const inItsWay = this.beside(freight.berth, (other) =>
        other.berth.heading === passenger.berth.heading
          ? other.class === 'freight' && this.isPinned(other, passengers)
          : other.class === 'freight' || this.waitsFor(other, passenger),
      );
      const tracks = freight.outside ? [] : [freight.berth, ...inItsWay].flatMap((berth) => berth.tracks);
      return this.runsFreely(passenger, taken(tracks, -Infinity, Infinity));
    });
  }

  /** Whether some run that begins with this hop delays nobody. */
  allows(first: Hop): boolean {
    const { freight } = this;
    const tried = new Set<Hop>();
    const goes = (hop: Hop, atMs: number, before: Claim[]): boolean => {
      if (tried.has(hop)) return false;
      tried.add(hop);
      const { claims, endMs } = claimsOver(hop.steps, freight, atMs, hop === first && freight.stands);
      const all = [...before, ...claims];
      if (!this.delaysNobody(all)) return false;
      const { berth } = hop;
      if (!berth) return true;
      const filled = [berth, ...this.beside(berth)].flatMap(({ tracks }) => tracks);
      if (this.delaysNobody([...all, ...taken(filled, endMs, endMs + STAY_MS)])) return true;
      return freight.itinerary.from(berth.signal).some((next) => this.isOpen(next) && goes(next, endMs, all));
    };
    return goes(first, freight.atMs, entryClaims(freight));
  }

  private isOpen(hop: Hop): boolean {
    return !this.others.some(
      ({ berth, class: trainClass }) =>
        (trainClass === 'freight' || berth.heading !== this.freight.berth.heading) &&
        berth.tracks.some((track) => hop.tracks.includes(track)),
    );
  }

  /** Another freight cannot go on now without delaying an opposing passenger train. */
  private isPinned({ berth, itinerary }: Standing, passengers: readonly Approach[]): boolean {
    const { atMs } = this.freight;
    const opposing = passengers.filter((passenger) => passenger.berth.heading !== berth.heading);
    return itinerary.from(berth.signal).every(({ steps }) => {
      const { claims } = claimsOver(steps, this.freight, atMs, true);
      return opposing.some((passenger) => !this.runsFreely(passenger, claims));
    });
  }

  /** It cannot go on until the passenger train has come in. */
  private waitsFor({ berth, itinerary }: Standing, passenger: Approach): boolean {
    const standing: Standing = { class: 'passenger', berth: passenger.berth, itinerary: passenger.itinerary };
    return (
      !passenger.outside && itinerary.from(berth.signal).every((hop) => bars(this.territory, standing, hop))
    );
  }

  /** The berths of other trains that stay on the tracks alongside. */
  private beside(berth: Berth, stays = (other: Standing) => other.class === 'freight'): Berth[] {
    const span = ({ tracks }: Berth) => tracks.flatMap((track) => spanOf(this.territory, track));
    const [low, high] = [Math.min(...span(berth)), Math.max(...span(berth))];
    return this.others
      .filter(stays)
      .map((other) => other.berth)
      .filter((other) => Math.min(...span(other)) < high && low < Math.max(...span(other)));
  }

  private delaysNobody(claims: readonly Claim[]): boolean {
    const delayed = this.passengers.find((passenger) => !this.runsFreely(passenger, claims));
    this.superior = delayed ?? this.superior;
    return !delayed;
  }

  private runsFreely(train: Approach, against: readonly Claim[]): boolean {
    const untilMs = Math.max(-Infinity, ...against.map(({ toMs }) => toMs));
    const clashes = (claims: Claim[]) => claims.some((ours) => against.some((theirs) => clash(ours, theirs)));
    const tried = new Set<string>();
    const onFrom = ({ signal }: Berth, reachedMs: number, stands: boolean): boolean => {
      const atMs = Math.max(reachedMs, notBeforeMs(this.territory, train.trip, signal));
      if (atMs - train.leadMs > untilMs) return true;
      if (tried.has(signal)) return false;
      tried.add(signal);
      return train.itinerary.from(signal).some(({ steps, berth }) => {
        const { claims, endMs } = claimsOver(steps, train, atMs, stands);
        return !clashes(claims) && (!berth || onFrom(berth, endMs, false));
      });
    };
    return !clashes(entryClaims(train)) && onFrom(train.berth, train.atMs, train.stands);
  }
}
