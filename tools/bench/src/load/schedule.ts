// Which track circuit changes when. Each process works it out from the seed, so none has to tell another.
import { Random } from '@highball/railroad';
import type { Layout } from './layout';

/** The machine's monotonic clock, which is the same in every process. */
export const nowMs = (): number => Number(process.hrtime.bigint()) / 1e6;

export interface Traffic {
  layout: Layout;
  seed: number;
  changesPerS: number;
  /** The places of the controllers that accept a connection and say nothing. They have no changes. */
  silent: number[];
}

export interface Circuit {
  id: string;
  controller: number;
  bit: number;
  startsOccupied: boolean;
}

/**
 * The circuits change in a shuffled order, lap after lap. So a bit stands for a whole lap, and no change is
 * undone before a poll could have found it. Change `n` is of circuit `n % circuits.length`.
 */
export class Schedule {
  readonly circuits: Circuit[];
  private readonly gapMs: number;

  constructor({ layout, seed, changesPerS, silent }: Traffic) {
    const random = new Random(seed);
    this.gapMs = 1000 / changesPerS;
    this.circuits = layout.controllers
      .flatMap(({ tracks }, controller) =>
        silent.includes(controller) ? [] : tracks.map((track) => ({ ...track, controller })),
      )
      .map((track) => ({ ...track, startsOccupied: random.below(2) === 1, place: random.below(2 ** 30) }))
      .sort((one, other) => one.place - other.place);
  }

  /** From the start. Each falls anywhere in its own slot, so that changes do not keep step with polls. */
  offsetMs(change: number): number {
    return (change + (Math.imul(change, 0x9e3779b1) >>> 0) / 2 ** 32) * this.gapMs;
  }

  /** How many have their slots before this offset. */
  countBefore(offsetMs: number): number {
    return Math.floor(offsetMs / this.gapMs);
  }

  occupiedAfter(change: number): boolean {
    const lap = Math.floor(change / this.circuits.length);
    return this.circuits[change % this.circuits.length]?.startsOccupied === (lap % 2 === 1);
  }
}
