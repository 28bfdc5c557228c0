// A shift file is JSON Lines: a header, then events with each territory before its first use, then a seal.
import { TimetableEdition } from '@highball/contracts';
import * as z from 'zod';

export const SHIFT_FORMAT = 'highball-shift';
export const SHIFT_VERSION = 1;

export const MAX_SHIFT_EVENTS = 2_000_000;
export const MAX_SHIFT_BYTES = 2 ** 31;
export const MAX_LINE_LENGTH = 2 ** 26;

export const TERRITORY_PREFIX = '{"territory":';

const Time = z.iso.datetime();
const Table = z.record(z.string(), z.looseObject({}));

export const ShiftHeader = z.object({
  format: z.literal(SHIFT_FORMAT),
  version: z.literal(SHIFT_VERSION),
  from: Time,
  to: Time,
  /** Earlier than `to` if nothing was being recorded at the end. */
  watchedUntil: Time,
  hashBefore: z.string().regex(/^[0-9a-f]{64}$/),
  /** Just before the first event. */
  picture: z.looseObject({
    seq: z.int().nonnegative(),
    fingerprint: z.string().optional(),
    objects: Table,
    controlPoints: Table,
  }),
  /** The days that were journalled before the first event, and bear on the period. */
  timetable: z.array(TimetableEdition).optional(),
});
export type ShiftHeader = z.infer<typeof ShiftHeader>;

/** `seal` is the SHA-256 of all the lines before it, each with a line feed. */
export const sealLine = (seal: string) => JSON.stringify({ seal });
