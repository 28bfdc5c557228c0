// The bodies of the HTTP and socket.io API under /api/v1.
import * as z from 'zod';
import { OfficeReport } from './offices';
import { Alarm } from './alarms';
import { AutomaticSetting, AutomaticWait } from './automatic';
import { Block } from './blocks';
import { Command, DeskCommand } from './commands';
import { Desk, Transfer } from './desks';
import { Directive } from './directives';
import { Fleet, StackedRoute } from './routing';
import { DescribedTrain } from './trains';
import { JournalEvent, Reminder, Verdict } from './events';
import { ControlPointStatus, ObjectStatus } from './objects';
import { Instant, ObjectId, Role, type Heading, type TrainClass } from './vocabulary';

export const SignIn = z.object({ user: z.string().min(1).max(64), password: z.string().min(1).max(1024) });
export type SignIn = z.infer<typeof SignIn>;

export const LinkSignIn = z.object({ key: z.string().min(1).max(256) });
export type LinkSignIn = z.infer<typeof LinkSignIn>;

export const Identity = z.object({ user: z.string(), role: Role });
export type Identity = z.infer<typeof Identity>;

export const Session = Identity.extend({ token: z.string() });
export type Session = z.infer<typeof Session>;

/** The fold of the journal up to `seq`. `time` is the moment asked for, by default now. */
export const Snapshot = z.object({
  seq: z.int().nonnegative(),
  time: Instant,
  speed: z.number(),
  /** Of the territory that the office was running then. Before the first event, of the first one. */
  fingerprint: z.string().optional(),
  /** The journal could not be written at this moment. A live snapshot then shows more than `seq` holds. */
  unlogged: z.literal(true).optional(),
  objects: z.record(z.string(), ObjectStatus),
  controlPoints: z.record(z.string(), ControlPointStatus),
  /** Those not yet acknowledged. */
  reminders: z.array(Reminder),
  /** By `trainId`. */
  trains: z.record(z.string(), DescribedTrain),
  /** By `blockId`. */
  blocks: z.record(z.string(), Block),
  /** By `alarmId`: those that are active, unacknowledged or shelved. */
  alarms: z.record(z.string(), Alarm),
  /** By entrance. */
  fleets: z.record(z.string(), Fleet),
  /** By `stackId`, oldest first. */
  stacks: z.record(z.string(), StackedRoute),
  /** By `control-point:ID`, `train:TRAINID` or `hold:SIGNAL`. */
  automatic: z.record(z.string(), AutomaticSetting),
  /** By `trainId`: the automatic trains that are held. */
  waits: z.record(z.string(), AutomaticWait),
  /** By `directiveId`: those that have not ended, or whose protections are not yet seen to be lifted. */
  directives: z.record(z.string(), Directive),
  /** The highest `number` that a directive has had. */
  lastDirective: z.int().optional(),
  /** By `deskId`. */
  desks: z.record(z.string(), Desk),
  /** The open offers, by `deskId`. */
  transfers: z.record(z.string(), Transfer),
});
export type Snapshot = z.infer<typeof Snapshot>;

export const CommandRequest = z.intersection(
  z.object({
    id: z.string().min(1).max(128),
    /** From the latest heartbeat. With it, a request that has been held up is refused as `expired`. */
    asOf: z.string().min(1).max(64).optional(),
  }),
  DeskCommand,
);
export type CommandRequest = { id: string; asOf?: string } & DeskCommand;

export const CommandAnswer = Verdict.extend({ id: z.string() });
export type CommandAnswer = z.infer<typeof CommandAnswer>;

export const EventPage = z.object({ events: z.array(JournalEvent) });
export type EventPage = { events: JournalEvent[] };

/** The dispatcher's word for what the field cannot see, given before leaving a mode that asks for it. */
export const Confirmation = z.object({ zone: ObjectId, mode: ObjectId });
export type Confirmation = z.infer<typeof Confirmation>;

export const GuideStep = z.object({
  text: z.string(),
  /** What the step asks the dispatcher to do, if anything. */
  command: Command.optional(),
  /** The step is done when these objects are in these states at one moment. */
  until: z.record(z.string(), z.string()),
});
export type GuideStep = z.infer<typeof GuideStep>;

export const MAX_DEMO_SPEED = 120;
export const DemoSpeed = z.object({ speed: z.number().min(0).max(MAX_DEMO_SPEED) });
export type DemoSpeed = z.infer<typeof DemoSpeed>;

export const Departure = z.object({ train: z.string(), track: ObjectId, exit: ObjectId, time: Instant });
export type Departure = z.infer<typeof Departure>;

/** A train of a demo's plan that still stands where it was brought. The circuits tell none of this. */
export interface Announced {
  train: string;
  class: TrainClass;
  track: string;
  heading: Heading;
  exit?: string;
}

export const Demo = DemoSpeed.extend({
  guide: z.array(GuideStep),
  /** The instructor's routes exist. */
  instructor: z.boolean().optional(),
});
export type Demo = z.infer<typeof Demo>;

/** Sent every second, so that a console can tell a quiet railroad from a dead connection. */
export const Heartbeat = z.object({
  seq: z.int(),
  time: Instant,
  speed: z.number(),
  /** An opaque stamp of real time, to send back with a command. */
  asOf: z.string().optional(),
  /** Present while the journal cannot be written: snapshots take the place of events, and only `cancel` is sent. */
  journalDown: z.boolean().optional(),
  /** Present where offices share a database. */
  office: OfficeReport.optional(),
});
export type Heartbeat = z.infer<typeof Heartbeat>;

export interface OfficeToConsole {
  snapshot(snapshot: Snapshot): void;
  events(events: JournalEvent[]): void;
  heartbeat(heartbeat: Heartbeat): void;
}

export const ApiError = z.object({ statusCode: z.int(), message: z.string() });
export type ApiError = z.infer<typeof ApiError>;
