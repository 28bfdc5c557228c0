import * as z from 'zod';
import { Heading, ObjectId, Position, TrainClass } from './vocabulary';

export const FaultType = z.enum([
  'shunt-loss',
  'false-occupancy',
  'jam',
  'link-down',
  'restart',
  'overrun',
  'link-noise',
  'link-one-way',
  'stall',
  'intrusion',
  'cab-signal-failure',
  'acses-failure',
  'missing-transponder',
  'invalid-code',
  'lost-code',
  'never-brakes',
]);
export type FaultType = z.infer<typeof FaultType>;

/** What each fault is put on. A `device` is a switch or a derail. */
export const FAULT_TARGETS: Record<FaultType, 'track' | 'device' | 'control-point' | 'train'> = {
  'shunt-loss': 'track',
  'false-occupancy': 'track',
  jam: 'device',
  'link-down': 'control-point',
  restart: 'control-point',
  overrun: 'train',
  'link-noise': 'control-point',
  'link-one-way': 'control-point',
  stall: 'train',
  intrusion: 'track',
  'cab-signal-failure': 'train',
  'acses-failure': 'train',
  'missing-transponder': 'track',
  'invalid-code': 'track',
  'lost-code': 'track',
  'never-brakes': 'train',
};

/** How a train is driven and fitted. Left out: an alert engineer, and the territory's on-board equipment. */
export const Fitting = z.object({
  engineer: z.enum(['alert', 'never-brakes']).optional(),
  equipped: z.boolean().optional(),
});
export type Fitting = z.infer<typeof Fitting>;

const train = z.string().trim().min(1).max(32);

/** What an instructor can do to a demo's simulated railroad. `train` is a true train, not a describer's id. */
export const InstructorAction = z.discriminatedUnion('action', [
  // With `from` it comes out of that hand switch's spur.
  z.object({
    action: z.literal('place'),
    train,
    class: TrainClass,
    track: ObjectId,
    heading: Heading,
    from: ObjectId.optional(),
    ...Fitting.shape,
  }),
  z.object({ action: z.literal('hand'), switch: ObjectId, position: Position }),
  z.object({ action: z.literal('spur'), train, switch: ObjectId }),
  z.object({ action: z.literal('remove'), train }),
  z.object({ action: z.literal('turn'), train }),
  // Ends every fault on the target.
  z.object({ action: z.literal('mend'), target: ObjectId }),
  // With no `seconds` it lasts until it is mended.
  z.object({
    action: z.literal('fault'),
    type: FaultType,
    target: ObjectId,
    seconds: z.number().min(0).max(86_400).optional(),
  }),
]);
export type InstructorAction = z.infer<typeof InstructorAction>;

/** The truth, whatever the circuits show. */
export const InstructorView = z.object({
  trains: z.array(
    z.object({
      train: z.string(),
      class: TrainClass,
      tracks: z.array(ObjectId),
      heading: Heading,
      /** `running`, `tripped` or `derailed`. */
      status: z.string(),
    }),
  ),
  faults: z.array(z.object({ type: FaultType, target: ObjectId, secondsLeft: z.number().optional() })),
});
export type InstructorView = z.infer<typeof InstructorView>;
