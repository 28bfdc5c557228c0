// What a maintainer sees of the code line.
import * as z from 'zod';
import { ObjectId } from './vocabulary';

const place = { table: z.enum(['coil', 'discrete', 'holding', 'input']), address: z.int() };

/** `raw` is the bit on the wire and `on` its meaning. Both are absent while the link is down. */
export const RawBit = z.object({
  name: z.string(),
  ...place,
  bit: z.int().optional(),
  inverted: z.boolean(),
  raw: z.int().optional(),
  on: z.boolean().optional(),
});
export type RawBit = z.infer<typeof RawBit>;

/** One connection to one Modbus unit. Addresses are 0-based, and counts run from the office's start. */
export const LinkReport = z.object({
  controlPoints: z.array(ObjectId),
  host: z.string(),
  port: z.int(),
  unit: z.int(),
  protocol: z.enum(['highball', 'plain']),
  up: z.boolean(),
  polls: z.int(),
  errors: z.int(),
  lastError: z.object({ text: z.string(), agoMs: z.number() }).optional(),
  lastPollAgoMs: z.number().optional(),
  /** Of the latest request that was answered, and the slowest. */
  roundTripMs: z.number().optional(),
  worstRoundTripMs: z.number().optional(),
  /** The reads that make one poll. */
  requests: z.array(z.object({ ...place, count: z.int() })),
  bits: z.array(RawBit),
});
export type LinkReport = z.infer<typeof LinkReport>;

export const LinkList = z.object({ links: z.array(LinkReport) });
export type LinkList = z.infer<typeof LinkList>;
