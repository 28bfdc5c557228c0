// What the field holds under a directive's number. Nothing but `lift` with that number ends one.
import * as z from 'zod';
import { ObjectId } from './vocabulary';

export const MAX_PROTECTIONS_PER_CONTROL_POINT = 64;

/** The field attaches no meaning to it. */
const number = z.int().min(1).max(0xffffffff);
const Milepost = z.number().min(-10_000).max(10_000);

export const Protection = z.discriminatedUnion('type', [
  // Blocks a track, a device or a signal. `occupied` is the dispatcher's word that what shunts the track is no train.
  z.object({ type: z.literal('protect'), number, target: ObjectId, occupied: z.boolean().optional() }),
  // A speed limit on part of one track. At 0 a train stops short, and then goes on at restricted speed.
  z.object({
    type: z.literal('restrict'),
    number,
    target: ObjectId,
    fromMilepost: Milepost,
    toMilepost: Milepost,
    mph: z.int().min(0).max(220),
  }),
  // Locks the way from a signal at Stop, as it lies, for one train to pass that signal.
  z.object({ type: z.literal('permit'), number, target: ObjectId, exit: ObjectId }),
]);
export type Protection = z.infer<typeof Protection>;

export type Restriction = Extract<Protection, { type: 'restrict' }>;

export const ProtectionControl = z.discriminatedUnion('type', [
  ...Protection.options,
  z.object({ type: z.literal('lift'), number, target: ObjectId }),
]);
export type ProtectionControl = z.infer<typeof ProtectionControl>;
