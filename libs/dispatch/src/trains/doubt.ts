import type { DescribedTrain } from '@highball/contracts';

/** So many ids in doubt come of failing circuits, not of trains. More would only take the room that trains need. */
export const MAX_IDS_IN_DOUBT = 50;

export const idsInDoubt = (trains: readonly DescribedTrain[]): number =>
  trains.filter(({ irregular, lost }) => irregular ?? lost).length;
