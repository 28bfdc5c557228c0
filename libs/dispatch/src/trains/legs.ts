import type { Heading } from '@highball/contracts';
import { get, type Leg, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { deviceIn } from '../reading';

/** The ways from signal to signal, which are all the ways that a train can go. */
export class Legs {
  private readonly onward = new Map<Heading, Map<string, Leg[]>>();

  constructor(private readonly territory: Territory) {
    const { routes, sections, signals, tracks } = territory;
    // A shared mode's move is made of these same legs, some of them run together.
    for (const { legs, heading } of [
      ...Object.values(routes).filter(({ plain }) => plain),
      ...Object.values(sections),
    ])
      for (const leg of legs) this.add(leg, heading, leg.approach);
    // From an edge to the first signal there may be several circuits, which no signal governs.
    for (const { controlPoint, governs, approaches } of Object.values(signals)) {
      if (approaches.length < 2 || !get(tracks, get(approaches, approaches.length - 1)).edge) continue;
      const ungoverned = { entrance: '', approach: '', switches: {}, flank: {}, freedBy: {} };
      this.add({ ...ungoverned, controlPoint, tracks: approaches.toReversed() }, governs);
    }
  }

  private add(leg: Leg, heading: Heading, ...before: string[]): void {
    const onward = this.onward.get(heading) ?? new Map<string, Leg[]>();
    this.onward.set(heading, onward);
    for (const track of [...before, ...leg.tracks.slice(0, -1)])
      onward.set(track, [...this.from(track, heading), leg]);
  }

  from(track: string, heading: Heading): Leg[] {
    return this.onward.get(heading)?.get(track) ?? [];
  }

  /** The same, with the one for which the switches lie first. */
  byLie(picture: Picture, track: string, heading: Heading): Leg[] {
    const legs = this.from(track, heading);
    return legs.length < 2
      ? legs
      : legs.toSorted((a, b) => this.against(picture, a) - this.against(picture, b));
  }

  /** How many of its switches lie, or are called, the other way. Derails close behind a train, so tell nothing. */
  against(picture: Picture, leg: Leg): number {
    let count = 0;
    for (const id in leg.switches) {
      if (get(this.territory.devices, id).kind !== 'switch') continue;
      const device = deviceIn(picture, id);
      if ((device?.requested ?? device?.state) !== leg.switches[id]) count += 1;
    }
    return count;
  }
}
