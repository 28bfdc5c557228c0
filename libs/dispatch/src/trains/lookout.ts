import type { DescribedTrain } from '@highball/contracts';
import type { Way } from './ways';

/** The ways that lie before a train, and every track, switch and signal that was read to find them. */
export interface Sighting {
  /** As the switches lie. */
  ways: Way[];
  /** However they lie, for a train that has been out of sight. */
  anyWays?: Way[] | undefined;
  read: Set<string>;
}

const NOBODY: ReadonlySet<string> = new Set();

/** Remembers what lies before each train until something there changes, so that a change costs only the trains near it. */
export class Lookout {
  /** The trains that may have a move to make that they did not have when they were last tried. */
  readonly restless = new Set<string>();
  /** The trains whose sightings have lapsed. */
  readonly unsighted = new Set<string>();
  private readonly sightings = new Map<string, Sighting>();
  private readonly watchers = new Map<string, Set<string>>();

  of(trainId: string): Sighting | undefined {
    return this.sightings.get(trainId);
  }

  /** The trains whose sightings take in this object. */
  watching(object: string): ReadonlySet<string> {
    return this.watchers.get(object) ?? NOBODY;
  }

  keep(trainId: string, sighting: Sighting): void {
    this.drop(trainId);
    this.unsighted.delete(trainId);
    this.sightings.set(trainId, sighting);
    for (const object of sighting.read) {
      const watchers = this.watchers.get(object);
      if (watchers) watchers.add(trainId);
      else this.watchers.set(object, new Set([trainId]));
    }
  }

  changed(object: string): void {
    for (const trainId of this.watching(object)) this.lapse(trainId);
  }

  moved({ trainId, tracks }: DescribedTrain): void {
    this.lapse(trainId);
    for (const track of tracks) this.changed(track);
  }

  lapse(trainId: string): void {
    this.drop(trainId);
    this.unsighted.add(trainId);
    this.restless.add(trainId);
  }

  private drop(trainId: string): void {
    for (const object of this.sightings.get(trainId)?.read ?? NOBODY)
      this.watchers.get(object)?.delete(trainId);
    this.sightings.delete(trainId);
  }
}
