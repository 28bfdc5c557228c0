import * as z from 'zod';
import { Instant, ObjectId, RecordId } from './vocabulary';

export const MAX_BLOCKS_PER_OBJECT = 20;

/** One reason for an object to be blocked. Only the object's own `blocked` says that the field holds it. */
export const Block = z.object({
  blockId: RecordId,
  target: ObjectId,
  /** `mode`: the office's own, which no user can remove. `field`: put on at a local panel or by a coil. */
  kind: z.enum(['dispatcher', 'mode', 'field']),
  /** A dispatcher, a panel's maintainer, or `OFFICE_USER`. */
  owner: z.string(),
  /** Empty if none was given. */
  reason: z.string(),
  placedAt: Instant,
});
export type Block = z.infer<typeof Block>;
