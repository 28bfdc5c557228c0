import type { DescribedTrain } from '@highball/contracts';
import type { Way } from './ways';

/** The ways that lie before a train. */
export interface Sighting {
  /** As the switches lie. */
  ways: Way[];
  /** However they lie, for a train that has been out of sight. */
  anyWays?: Way[] | undefined;
}

/** One sighting's claim to hear of changes. It is left lying when it lapses, and cleared away later. */
interface Watch {
  trainId: string;
  sighting: Sighting | undefined;
}

const NONE: readonly Watch[] = [];

/** Remembers what lies before each train until something there changes, so that a change costs only the trains near it. */
export class Lookout {
  /** The trains that may have a move to make that they did not have when they were last tried. */
  readonly restless = new Set<string>();
  /** The trains whose sightings have lapsed. */
  readonly unsighted = new Set<string>();
  private readonly byTrain = new Map<string, Watch>();
  private readonly byObject = new Map<string, Watch[]>();

  of(trainId: string): Sighting | undefined {
    return this.byTrain.get(trainId)?.sighting;
  }

  /** The trains that have a way that ends on this track. */
  near(track: string): string[] {
    const trainIds: string[] = [];
    for (const { trainId, sighting } of this.byObject.get(track) ?? NONE)
      if (sighting && (sighting.anyWays ?? sighting.ways).some(({ path }) => path.at(-1) === track))
        trainIds.push(trainId);
    return trainIds;
  }

  /** `read` names every track, switch and signal on which it rests. */
  keep(trainId: string, sighting: Sighting, read: readonly string[]): void {
    const watch = { trainId, sighting };
    this.unsighted.delete(trainId);
    this.byTrain.set(trainId, watch);
    for (const object of read) {
      const watches = this.byObject.get(object);
      if (!watches) this.byObject.set(object, [watch]);
      else if (!watches.includes(watch)) {
        const free = watches.findIndex((other) => !other.sighting);
        watches[free < 0 ? watches.length : free] = watch;
      }
    }
  }

  changed(object: string): void {
    for (const { trainId, sighting } of this.byObject.get(object) ?? NONE) if (sighting) this.lapse(trainId);
  }

  moved({ trainId, tracks }: DescribedTrain): void {
    this.lapse(trainId);
    for (const track of tracks) this.stir(track);
  }

  /** The ways past this object are as they were, but may have become proper. */
  stir(object: string): void {
    for (const { trainId, sighting } of this.byObject.get(object) ?? NONE)
      if (sighting) this.restless.add(trainId);
  }

  lapse(trainId: string): void {
    const watch = this.byTrain.get(trainId);
    if (watch) watch.sighting = undefined;
    this.byTrain.delete(trainId);
    this.unsighted.add(trainId);
    this.restless.add(trainId);
  }
}
