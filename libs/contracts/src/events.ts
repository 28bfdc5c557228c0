import * as z from 'zod';
import { Alarm, AlarmChange } from './alarms';
import { AUTOMATIC_EVENTS } from './automatic';
import { Block } from './blocks';
import { Cause, DeskCommand, Outcome } from './commands';
import { Desk, Handover, Transfer } from './desks';
import { DirectiveBody, StrayRemovalBody } from './directives';
import { LocalAction } from './field';
import { Fleet, StackedRoute } from './routing';
import { SheetEntryBody } from './sheet-entries';
import { InstructorAction } from './training';
import { DescribedTrain, TrainChange } from './trains';
import { TimetableBody } from './trips';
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
const order = { commandId: z.string(), user, command: DeskCommand, cause: Cause.optional() };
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
  z.object({ type: z.literal('command'), ...order }),
  Verdict.extend({ type: z.literal('outcome'), ...order }),
  Reminder.extend({ type: z.literal('reminder') }),
  z.object({ type: z.literal('reminder-acknowledged'), reminderId: z.string(), user }),
  z.object({ type: z.literal('confirmation'), zone: ObjectId, statement: z.string(), user }),
  z.object({ type: z.literal('sign-in'), user, role: Role }),
  z.object({ type: z.literal('sign-out'), user }),
  z.object({
    type: z.literal('office-started'),
    territory: z.string(),
    fingerprint: z.string(),
    /** Of the territory as the journal stores it. The journal adds this. */
    territorySha256: z.string().optional(),
    /** Where offices share a database: this one's address, its term, and the one that was active before, if another. */
    office: z.string().optional(),
    epoch: z.int().optional(),
    tookOverFrom: z.string().optional(),
    /** What the territory had when an office last ran, and has no longer. */
    retired: z.object({ objects: z.array(ObjectId), controlPoints: z.array(ObjectId) }).optional(),
  }),
  // Between `began` and `ended` the journal could not be written: these events were shown live and logged later.
  // From `overflowed` on, only what people did was kept.
  z.object({ type: z.literal('outage'), change: z.enum(['began', 'overflowed', 'ended']) }),
  z.object({ type: z.literal('clock'), speed: z.number(), user: user.optional() }),

  // Each of these holds the whole record. `user` is absent where the office acted by itself.
  z.object({ type: z.literal('train'), change: TrainChange, train: DescribedTrain, user: user.optional() }),
  z.object({ type: z.literal('alarm'), change: AlarmChange, alarm: Alarm, user: user.optional() }),
  z.object({ type: z.literal('block-on'), block: Block }),
  z.object({ type: z.literal('block-off'), block: Block, user }),
  z.object({ type: z.literal('fleet-on'), fleet: Fleet }),
  z.object({ type: z.literal('fleet-off'), fleet: Fleet, reason: z.string() }),
  z.object({ type: z.literal('stack-on'), stack: StackedRoute }),
  // `set` is true if the field took the route, and false if it was cancelled or dropped.
  z.object({ type: z.literal('stack-off'), stack: StackedRoute, set: z.boolean(), reason: z.string() }),
  ...AUTOMATIC_EVENTS,

  // All the desks that there are from now on. Offers of transfer lapse.
  z.object({ type: z.literal('desks'), desks: z.array(Desk), user: user.optional() }),
  // A desk has a new holder, or none. Its offer of transfer lapses.
  z.object({
    type: z.literal('desk'),
    change: z.enum(['taken', 'freed', 'transferred', 'forced']),
    desk: Desk,
    user,
    from: user.optional(),
    reason: z.string().optional(),
    handover: Handover.optional(),
  }),
  z.object({ type: z.literal('transfer-offered'), transfer: Transfer, handover: Handover }),
  z.object({ type: z.literal('transfer-withdrawn'), transfer: Transfer, user }),
  // A supervisor, `user`, has changed the account `account`.
  z.object({
    type: z.literal('account'),
    change: z.enum(['added', 'role', 'password', 'removed']),
    account: user,
    role: Role,
    user,
  }),

  // Done at a local panel at `doneAt`, by a maintainer of that panel. `action` is in words.
  z.object({
    type: z.literal('local-action'),
    controlPoint: ObjectId,
    recordId: z.string(),
    doneAt: Instant,
    user,
    action: z.string(),
    detail: LocalAction.optional(),
  }),
  z.object({ type: z.literal('instructor'), action: InstructorAction, user }),
  TimetableBody,
  SheetEntryBody,
  DirectiveBody,
  StrayRemovalBody,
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
