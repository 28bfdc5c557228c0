// The registers that every controller has. Addresses are public: a new point takes a spare, and none moves.
import type { Territory } from '@highball/territory';

/** Raised only when an old client would misread a point. Adding one does not raise it. */
export const MAP_VERSION = 1;

/** Input registers. The first `length` stay the same for a whole run, and the claim follows. Spare up to 15. */
export const IDENTITY = { version: 0, fingerprint: 1, controller: 3, run: 4, length: 6, claim: 6 } as const;

/** An office's term takes this many registers, wherever it stands. */
export const TERM_LENGTH = 4;

/** Input registers: the ring of recent answers. The last register of a slot is spare. */
export const RING = { address: 16, slots: 32, slotLength: 8 } as const;
export const SLOT = { number: 0, ticket: 1, coil: 3, result: 4, object: 5, by: 6 } as const;

/** Input registers, as offsets from `address`. The picture follows, so that one read is a whole poll. */
export const STATUS = {
  address: 300,
  run: 0,
  clock: 2,
  changes: 4,
  answers: 5,
  records: 6,
  protections: 7,
  codes: 9,
  claims: 11,
  length: 12,
} as const;
export const PICTURE_ADDRESS = STATUS.address + STATUS.length;

/** Holding registers: the control block. Operands follow the stamp, and the sender's term comes last. */
export const BLOCK = { ticket: 0, coil: 2, run: 3, clock: 5, length: 7, term: 20, withSpares: 24 } as const;

/** Holding registers, as offsets from `address`: a stamp, the claimant's term, and the term that it replaces. */
export const CLAIM = { address: 100, run: 0, clock: 2, term: 4, over: 8, length: 12 } as const;

/**
 * A directive's control, or what it has left in the field. In a control block its order stands in the coil's
 * place, and the rest follows the stamp. No coil has an order's number, so none can place or lift anything.
 */
export const ENTRY = { order: 0, target: 1, number: 2, detail: 4, from: 5, to: 9, length: 13 } as const;
export const FIRST_ORDER = 0xff01;
export const CUT_OUT_ORDER = 0xff10;

/** Input registers, as offsets from one of `ANNEXES`: a table that is read only when it has changed. */
export const ANNEX = { check: 0, count: 2, words: 3, length: 5000 } as const;
export const ANNEXES = { codes: 50_000, protections: 55_000 } as const;

/** Input registers, as offsets from `address`: the train radio. Its reports are laid out as an annex. */
export const RADIO = { address: 40_000, news: 0, reports: 2 } as const;

/**
 * Input registers, as offsets from `address`: a page of local records. The holding registers at that address
 * take its receipt. It lies far above the picture, which grows with the territory.
 */
export const PAGE = { address: 60_000, check: 0, bytes: 2, text: 3, maxBytes: 8192 } as const;

/** Holding registers, as offsets from the page's address. The sender's term may be left out. */
export const RECEIPT = { check: 0, term: 2, length: 6 } as const;

/** A moment by a controller's own clock, which means nothing to any other run of it. */
export interface Stamp {
  run: number;
  clockMs: number;
}

export interface ControlBlock {
  ticket: number;
  coil: number;
  stamp: Stamp;
  /** What follows the stamp. A coil has none. */
  operands?: readonly number[];
}

/** A 32-bit value takes two registers, the high word first. */
export const splitLong = (value: number): [number, number] => [value >>> 16, value & 0xffff];

export const wordAt = (words: readonly number[], at: number): number => words[at] ?? 0;

export const longAt = (words: readonly number[], at: number): number =>
  wordAt(words, at) * 0x10000 + wordAt(words, at + 1);

export const sameWords = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((word, at) => word === b[at]);

export const fingerprintOf = (territory: Territory): number => parseInt(territory.fingerprint, 16) >>> 0;

export const slotAddress = (answerNumber: number): number =>
  RING.address + (answerNumber % RING.slots) * RING.slotLength;

export function encodeBlock({ ticket, coil, stamp, operands = [] }: ControlBlock): number[] {
  return [...splitLong(ticket), coil, ...splitLong(stamp.run), ...splitLong(stamp.clockMs), ...operands];
}

export function decodeBlock(words: readonly number[]): ControlBlock {
  return {
    ticket: longAt(words, BLOCK.ticket),
    coil: wordAt(words, BLOCK.coil),
    stamp: { run: longAt(words, BLOCK.run), clockMs: longAt(words, BLOCK.clock) },
  };
}
