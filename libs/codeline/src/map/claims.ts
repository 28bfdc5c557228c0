// Which office a controller takes its controls from, as registers.
import { longAt, splitLong } from './registers';

/** One office's term. `holder` is random, and tells apart equal epochs of two databases. */
export interface Term {
  epoch: number;
  holder: number;
}

/** What a controller holds until it is claimed, and what a write carries if its sender claims nothing. */
export const NO_TERM: Term = { epoch: 0, holder: 0 };

export const encodeTerm = ({ epoch, holder }: Term): number[] => [...splitLong(epoch), ...splitLong(holder)];

export const termAt = (words: readonly number[], at: number): Term => ({
  epoch: longAt(words, at),
  holder: longAt(words, at + 2),
});

export const sameTerm = (one: Term, other: Term): boolean =>
  one.epoch === other.epoch && one.holder === other.holder;
