import * as z from 'zod';
import { Command, Outcome } from './commands';
import { ControlPointStatus, DeviceStatus, SignalStatus, TrackStatus, ZoneStatus } from './objects';
import { RefusalName } from './refusals';
import { Instant, ObjectId, Role } from './vocabulary';

/** How a command ended. `obstacles` are the objects to light up. */
export const Verdict = z.object({
  outcome: Outcome,
  reason: z.string().optional(),
  refusal: RefusalName.optional(),
  obstacles: z.array(ObjectId).optional(),
});
export type Verdict = z.infer<typeof Verdict>;

/** A scheduled mode change that is near. It requests nothing. */
export const Reminder = z.object({ reminderId: z.string(), zone: ObjectId, mode: ObjectId, dueAt: Instant });
export type Reminder = z.infer<typeof Reminder>;

const user = z.string();
const state = { type: z.literal('state'), id: ObjectId };

/** What happened, before the journal gives it a number and a time. A `state` event holds the whole status. */
export const EventBody = z.discriminatedUnion('type', [
  z.discriminatedUnion('kind', [
    TrackStatus.extend(state),
    DeviceStatus.extend(state),
    SignalStatus.extend(state),
    ZoneStatus.extend(state),
  ]),
  ControlPointStatus.extend({ type: z.literal('control-point'), id: ObjectId }),
  z.object({ type: z.literal('command'), commandId: z.string(), user, command: Command }),
  Verdict.extend({ type: z.literal('outcome'), commandId: z.string(), user, command: Command }),
  Reminder.extend({ type: z.literal('reminder') }),
  z.object({ type: z.literal('reminder-acknowledged'), reminderId: z.string(), user }),
  z.object({ type: z.literal('confirmation'), zone: ObjectId, statement: z.string(), user }),
  z.object({ type: z.literal('sign-in'), user, role: Role }),
  z.object({ type: z.literal('sign-out'), user }),
  z.object({
    type: z.literal('office-started'),
    territory: z.string(),
    fingerprint: z.string(),
    /** What the territory had when an office last ran, and has no longer. */
    retired: z.object({ objects: z.array(ObjectId), controlPoints: z.array(ObjectId) }).optional(),
  }),
  z.object({ type: z.literal('clock'), speed: z.number(), user: user.optional() }),
]);
export type EventBody = z.infer<typeof EventBody>;

const Stamp = z.object({
  seq: z.int().positive(),
  /** Never earlier than that of the event before. */
  time: Instant,
  /** What the clock read, when it had stepped back behind `time`. */
  clockTime: Instant.optional(),
  /** From this moment until this event nothing was recorded: no office ran, or it could not write. */
  gapSince: Instant.optional(),
});

export const JournalEvent = z.intersection(Stamp, EventBody);
export type JournalEvent = z.infer<typeof Stamp> & EventBody;

export type EventOf<Type extends EventBody['type']> = Extract<JournalEvent, { type: Type }>;
