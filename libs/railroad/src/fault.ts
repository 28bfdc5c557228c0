import { FaultType, ObjectId } from '@highball/contracts';
import * as z from 'zod';

export const Fault = z.strictObject({
  type: FaultType,
  target: ObjectId,
  /** Left out, a fault lasts for good, and a restart takes no time. */
  seconds: z.number().min(0).max(10_000_000).optional(),
  /** For `link-noise`: the same seed harms the same messages. */
  seed: z.int().optional(),
});
export type Fault = z.infer<typeof Fault>;

export interface ActiveFault {
  type: Fault['type'];
  target: string;
  untilMs?: number;
  seed?: number;
}
