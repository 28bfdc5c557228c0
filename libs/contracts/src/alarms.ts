import * as z from 'zod';
import { Instant, ObjectId, RecordId, StatedReason } from './vocabulary';

export const AlarmKind = z.enum([
  'code-line-down',
  'link-down',
  'out-of-correspondence',
  'overrun',
  'train-lost',
  'unexplained-occupancy',
  'train-reversed',
  'intrusion',
  'mode-overdue',
  'signal-wanted',
  'block-lost',
  'penalty-brake',
  'stop-override',
  'cab-failed',
  'cut-out-untold',
  'limits-entered',
  'protection-lost',
  'protection-stray',
  'directive-overdue',
  'directive-unfinished',
  'journal-down',
  'disk-low',
  'clock-behind',
  'timetable-failed',
  'standby-lost',
  'describer-flooded',
]);
export type AlarmKind = z.infer<typeof AlarmKind>;

/** Most urgent first. */
export const AlarmPriority = z.enum(['high', 'medium', 'low']);
export type AlarmPriority = z.infer<typeof AlarmPriority>;

/** The states of ISA-18.2. `returned`: the cause has gone, and nobody has acknowledged it. */
export const AlarmState = z.enum(['unacknowledged', 'acknowledged', 'returned', 'normal']);
export type AlarmState = z.infer<typeof AlarmState>;

export const Alarm = z.object({
  /** The same whenever the same thing is wrong with the same object. */
  alarmId: RecordId,
  kind: AlarmKind,
  priority: AlarmPriority,
  /** What to light up: objects or control points, the chief one first. None if the trouble is the office's own. */
  objects: z.array(ObjectId),
  /** Whose desks it concerns. */
  controlPoints: z.array(ObjectId),
  text: z.string(),
  /** A `normal` alarm leaves the snapshot, unless it is shelved. */
  state: AlarmState,
  raisedAt: Instant,
  acknowledgedBy: z.string().optional(),
  /** While it is shelved its state still follows its cause, and it is silent. */
  shelved: z.object({ until: Instant, user: z.string(), reason: z.string() }).optional(),
});
export type Alarm = z.infer<typeof Alarm>;

/** `updated`: its text or objects have changed, and its state has not. */
export const AlarmChange = z.enum(['raised', 'updated', 'acknowledged', 'cleared', 'shelved', 'unshelved']);
export type AlarmChange = z.infer<typeof AlarmChange>;

export const MAX_SHELVE_MINUTES = 480;

/** `minutes` are the railroad's. */
export const Shelving = z.object({ minutes: z.int().min(1).max(MAX_SHELVE_MINUTES), reason: StatedReason });
export type Shelving = z.infer<typeof Shelving>;

export const alarmSounds = ({ state, shelved }: Alarm) => state === 'unacknowledged' && !shelved;
