// A table of input registers that is read only when it has changed: its check, its length, then its words.
// The poll carries the check too, which ties the table to the moment of the poll.
import { createHash } from 'node:crypto';
import { ANNEX, longAt, splitLong, wordAt } from './registers';

/** 0 only for an empty table. */
export function checkOfWords(words: readonly number[]): number {
  if (words.length === 0) return 0;
  const bytes = Buffer.from(Uint16Array.from(words).buffer).swap16();
  return createHash('sha256').update(bytes).digest().readUInt32BE() || 1;
}

export const encodeAnnex = (words: readonly number[]): number[] => [
  ...splitLong(checkOfWords(words)),
  words.length,
  ...words,
];

/** In registers, going by the head of a table. */
export const annexLength = (head: readonly number[]): number =>
  Math.min(ANNEX.words + wordAt(head, ANNEX.count), ANNEX.length);

/** Undefined if the table changed while it was read. */
export function decodeAnnex(registers: readonly number[]): { check: number; words: number[] } | undefined {
  const [check, words] = [
    longAt(registers, ANNEX.check),
    registers.slice(ANNEX.words, annexLength(registers)),
  ];
  return check === checkOfWords(words) ? { check, words } : undefined;
}
