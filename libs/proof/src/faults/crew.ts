// What the fault runs' dispatchers and crews see of the railroad.
import { tracksUnder, type Railroad, type Train } from '@highball/railroad';
import type { VitalState } from '@highball/vital';

export const statesOf = (railroad: Railroad): VitalState[] =>
  Object.values(railroad.save().controllers).map(({ state }) => state);

export const whereabouts = ({ territory }: Railroad, train: Train) => ({
  class: train.class,
  heading: train.heading,
  tracks: tracksUnder(territory, train),
});

/** The controlled signal at the end of a train's block. */
export function signalFacedBy({ territory }: Railroad, train: Train): string | undefined {
  const track = tracksUnder(territory, train).at(-1) ?? '';
  return Object.values(territory.signals).find(
    ({ approaches, governs, automatic }) =>
      !automatic && approaches.includes(track) && governs === train.heading,
  )?.id;
}

/** It stands on the last track before a signal at Stop, controlled or automatic. */
export function isWaiting({ territory, world }: Railroad, train: Train): boolean {
  const track = tracksUnder(territory, train).at(-1);
  return (
    train.speedFps === 0 &&
    Object.values(territory.signals).some(
      ({ id, approach, governs }) => approach === track && governs === train.heading && world.atStop(id),
    )
  );
}

/** It is off the rails or past a signal at Stop, and only a crew on the ground can move it. */
export const isStranded = (train: Train) => train.status === 'derailed' || train.pastStop === 'overrun';
