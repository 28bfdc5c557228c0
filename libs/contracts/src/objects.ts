import * as z from 'zod';
import { CabCodes } from './cab';
import { Protection } from './protections';
import { Aspect, Heading, Instant, ObjectId, Position, TrainClass } from './vocabulary';

// `unknown` is the state of an object that has never been heard from. A stale one keeps its last state.
const flags = {
  stale: z.boolean(),
  locked: z.boolean(),
  blocked: z.boolean(),
  /** Blocked under a directive's number. `blocked` tells only of plain blocks. */
  protected: z.boolean().optional(),
};

export const TrackStatus = z.object({
  kind: z.literal('track'),
  state: z.enum(['clear', 'occupied', 'unknown']),
  ...flags,
  intrusion: z.boolean().optional(),
  lined: Heading.optional(),
  stored: TrainClass.optional(),
  codes: CabCodes.optional(),
});
export type TrackStatus = z.infer<typeof TrackStatus>;

export const DeviceStatus = z.object({
  kind: z.enum(['switch', 'derail']),
  state: z.enum(['normal', 'reverse', 'moving', 'unknown']),
  ...flags,
  /** Where it has been told to go, while it is not there. */
  requested: Position.optional(),
});
export type DeviceStatus = z.infer<typeof DeviceStatus>;

/** A signal is `locked` while a route or a stored train that starts at it holds locks. */
export const SignalStatus = z.object({
  kind: z.literal('signal'),
  state: z.enum(['stop', 'clear', 'time', 'unknown']),
  ...flags,
  aspect: Aspect.optional(),
  requested: z.boolean().optional(),
  exit: ObjectId.optional(),
  timeEndsAt: Instant.optional(),
  releaseEndsAt: Instant.optional(),
});
export type SignalStatus = z.infer<typeof SignalStatus>;

export const ZoneStatus = z.object({
  kind: z.literal('zone'),
  /** A mode's id, `changing` or `unknown`. */
  state: z.string(),
  ...flags,
  requested: ObjectId.optional(),
  overdue: z.boolean().optional(),
});
export type ZoneStatus = z.infer<typeof ZoneStatus>;

export const ObjectStatus = z.discriminatedUnion('kind', [
  TrackStatus,
  DeviceStatus,
  SignalStatus,
  ZoneStatus,
]);
export type ObjectStatus = z.infer<typeof ObjectStatus>;

export const ControlPointStatus = z.object({
  codeLine: z.enum(['up', 'down']),
  /** Why the office will not work it, though it answers. */
  mismatch: z.string().optional(),
  linksDown: z.array(ObjectId),
  restarting: z.boolean(),
  /** Its local panel has control, and the office only watches. */
  local: z.boolean().optional(),
  /** What it holds under directives' numbers, as last heard. */
  protections: z.array(Protection).optional(),
});
export type ControlPointStatus = z.infer<typeof ControlPointStatus>;

/** `timing`: an unlock is granted, and the lock has yet to let go. `forced`: off normal, though locked. */
export type HandLock = 'locked' | 'timing' | 'unlocked' | 'forced';

/** How the electric lock of a hand switch stands. Its `requested` is the unlock, and moves nothing. */
export function handLock({ state, locked, requested }: DeviceStatus): HandLock {
  if (state === 'unknown') return 'locked';
  if (!locked) return 'unlocked';
  if (state !== 'normal') return 'forced';
  return requested === 'reverse' ? 'timing' : 'locked';
}

export const LOCK_WORDS: Record<HandLock, string> = {
  locked: 'locked',
  timing: 'running time to unlock',
  unlocked: 'unlocked',
  forced: 'open though locked',
};
