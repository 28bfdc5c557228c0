// What the fault runs' dispatchers and crews see of the railroad.
import { tracksUnder, type Railroad, type Train } from '@highball/railroad';
import type { Signal } from '@highball/territory';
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

/** The signal at Stop, controlled or automatic, on the last track before which a train stands. */
export function signalAwaitedBy({ territory, world }: Railroad, train: Train): Signal | undefined {
  if (train.speedFps > 0) return undefined;
  const track = tracksUnder(territory, train).at(-1);
  return Object.values(territory.signals).find(
    ({ id, approach, governs }) => approach === track && governs === train.heading && world.atStop(id),
  );
}

export const isWaiting = (railroad: Railroad, train: Train): boolean =>
  signalAwaitedBy(railroad, train) !== undefined;

/** It is off the rails or past a signal at Stop, and only a crew on the ground can move it. */
export const isStranded = (train: Train) => train.status === 'derailed' || train.pastStop === 'overrun';

/** An engineer who never brakes is not let go on against the cab, as on a call-on. Another must take over. */
export const needsRelief = (railroad: Railroad, train: Train): boolean =>
  train.speedFps === 0 && railroad.world.faulted('never-brakes', train.id) && !isWaiting(railroad, train);
