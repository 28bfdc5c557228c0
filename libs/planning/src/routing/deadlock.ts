// Whether every train can still get out, in some order. A move is made only if that stays true after it.
import type { TrainClass } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { NOWHERE, type Hop, type Itinerary } from './itinerary';
import type { Berth } from './step';

/** A search that has looked at this many positions with no way out counts as having found none. */
const MAX_POSITIONS = 1500;
const MAX_REMEMBERED = 20_000;

/** A train at the end of the routes that it has been given. */
export interface Standing {
  class: TrainClass;
  berth: Berth;
  itinerary: Itinerary;
}

/** Whether a train that stands there keeps another from making a hop. */
export function bars(territory: Territory, { berth, class: trainClass }: Standing, hop: Hop): boolean {
  if (berth.tracks.some((track) => hop.needsClear.includes(track))) return true;
  return hop.steps.some(({ move }) => {
    const stored = move?.unlessStored;
    return (
      stored?.class === trainClass &&
      (stored.heading ?? berth.heading) === berth.heading &&
      berth.tracks.some((id) => (stored.track ?? id) === id && get(territory.tracks, id).zone !== undefined)
    );
  });
}

const stays = ({ itinerary }: Standing) => itinerary === NOWHERE;

const keyOf = (trains: readonly Standing[]) =>
  trains
    .map(({ berth, itinerary }, index) => {
      const place = trains.slice(0, index).filter((other) => other.berth.signal === berth.signal).length;
      return `${berth.signal} ${place} ${itinerary.key}`;
    })
    .sort()
    .join(';');

export class DeadlockGuard {
  private readonly verdicts = new Map<string, boolean>();
  private positionsLeft = 0;

  constructor(private readonly territory: Territory) {}

  /** Of trains that face the same signal, the first in the list is the one in front. */
  allGetOut(trains: readonly Standing[]): boolean {
    if (this.verdicts.size > MAX_REMEMBERED) this.verdicts.clear();
    const key = keyOf(trains);
    this.positionsLeft = MAX_POSITIONS;
    const verdict = this.verdicts.get(key) ?? this.search(trains);
    this.verdicts.set(key, verdict);
    return verdict;
  }

  /**
   * The same for a train that is to move, where the others may be in trouble already. Those that have no way out
   * stay where they are, and a train that can run right out makes nothing worse.
   */
  leavesWayOut(mover: Standing, others: readonly Standing[]): boolean {
    if (this.runsOut(mover, [...others, mover])) return true;
    let all = others;
    while (!this.allGetOut([...all, mover])) {
      const stuck = this.stuckAmong(all);
      if (stuck.length === 0) return false;
      all = all.map((train) => (stuck.includes(train) ? { ...train, itinerary: NOWHERE } : train));
    }
    return true;
  }

  /** A train that cannot get past those that stay, or else two that cannot get past each other. */
  private stuckAmong(all: readonly Standing[]): Standing[] {
    const moving = all.filter((train) => !stays(train));
    const groups = [
      ...moving.map((train) => [train]),
      ...moving.flatMap((train, index) => moving.slice(index + 1).map((other) => [train, other])),
    ];
    const staying = (group: Standing[]) => all.filter((train) => stays(train) || group.includes(train));
    return groups.find((group) => !this.allGetOut(staying(group))) ?? [];
  }

  private search(all: readonly Standing[]): boolean {
    // A train that can run right out takes nothing from the others by doing so.
    const leaving = all.find((train) => this.runsOut(train, all));
    if (leaving) return this.search(all.filter((train) => train !== leaving));
    if (all.every(stays)) return true;
    const key = keyOf(all);
    const known = this.verdicts.get(key);
    if (known !== undefined) return known;
    if (--this.positionsLeft < 0) return false;
    const verdict = all.some((train) =>
      this.openHops(train, train.berth, all).some(
        ({ berth }) => berth && this.search([...all.filter((other) => other !== train), { ...train, berth }]),
      ),
    );
    if (verdict || this.positionsLeft >= 0) this.verdicts.set(key, verdict);
    return verdict;
  }

  private runsOut(train: Standing, all: readonly Standing[]): boolean {
    const tried = new Set<string>();
    const onFrom = (berth: Berth): boolean => {
      if (tried.has(berth.signal)) return false;
      tried.add(berth.signal);
      return this.openHops(train, berth, all).some((hop) => !hop.berth || onFrom(hop.berth));
    };
    return onFrom(train.berth);
  }

  private openHops(train: Standing, { signal }: Berth, all: readonly Standing[]): Hop[] {
    if ((all.find(({ berth }) => berth.signal === signal) ?? train) !== train) return [];
    return train.itinerary
      .from(signal)
      .filter((hop) => !all.some((other) => other !== train && bars(this.territory, other, hop)));
  }
}
