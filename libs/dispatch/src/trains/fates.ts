// What it means when the head of a train clears, and nothing ahead of it is occupied.
import type { DescribedTrain, TrainChange } from '@highball/contracts';
import { get, opposite, type Territory } from '@highball/territory';
import { iso } from '../reading';
import { headOf, type Board } from './board';
import { mayClearIntoSpur } from './spurs';

export type Fate = [TrainChange, DescribedTrain];

/** All its tracks show clear. */
export function vanished(territory: Territory, { picture }: Board, train: DescribedTrain): Fate {
  if (train.irregular?.kind === 'unexplained') return ['removed', train];
  const absence =
    train.switching || mayClearIntoSpur(territory, picture, train) ? { inSpur: true } : { lost: true };
  return ['lost', { ...train, tracks: [headOf(train)], irregular: undefined, ...absence }];
}

/** Its rear is still where it was. */
export function drawnBack(territory: Territory, board: Board, train: DescribedTrain, nowMs: number): Fate {
  const { irregular, heading } = train;
  const tracks = train.tracks.slice(0, train.tracks.findLastIndex((track) => !board.clear(track)) + 1);
  const back = { ...train, tracks, since: iso(nowMs) };
  const turned = heading && opposite(heading);
  if (irregular?.kind === 'unexplained') return ['stepped', back];
  if (!get(territory.tracks, headOf(train)).interlocked) {
    const reversed = { kind: 'reversed', object: headOf(train) } as const;
    return ['stepped', { ...back, tracks: tracks.toReversed(), heading: turned, irregular: reversed }];
  }
  if (get(territory.tracks, headOf(back)).interlocked) return ['stepped', back];
  // It is behind its signal again, or the circuit had failed and it never passed.
  return [
    'stepped',
    { ...back, irregular: undefined, heading: irregular?.kind === 'reversed' ? turned : heading },
  ];
}
