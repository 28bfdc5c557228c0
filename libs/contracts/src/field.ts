// What passes between a wayside controller and the code line, before it is cut into bits.
import * as z from 'zod';
import type { CabCodes } from './cab';
import { Command, Outcome } from './commands';
import type { Protection, ProtectionControl } from './protections';
import { RefusalName, type Refusal } from './refusals';
import { Instant, ObjectId, type Aspect, type Heading, type Position, type TrainClass } from './vocabulary';

/** `request` is a signal lever: it names no exit, and takes the route for which the switches lie. */
export type Control = Command | ProtectionControl | { type: 'request'; entrance: string };

/** Hands a control point to its local panel, or takes it back. The vital logic never sees it. */
export const LocalControl = z.object({ type: z.literal('local'), target: ObjectId, granted: z.boolean() });
export type LocalControl = z.infer<typeof LocalControl>;

export const LocalAction = z.discriminatedUnion('type', [
  z.object({ type: z.literal('take') }),
  z.object({ type: z.literal('give-back') }),
  z.object({
    type: z.literal('command'),
    command: Command,
    outcome: Outcome,
    refusal: z.object({ name: RefusalName, object: z.string(), by: z.string().optional() }).optional(),
  }),
]);
export type LocalAction = z.infer<typeof LocalAction>;

/** Something done at a local panel. One may be delivered twice, and its `id` is never used for another. */
export const LocalRecord = z.object({
  id: z.string().min(1).max(64),
  time: Instant,
  user: z.string().min(1).max(64),
  action: LocalAction,
});
export type LocalRecord = z.infer<typeof LocalRecord>;

export type Answer = { outcome: 'accepted' } | { outcome: 'refused'; refusal: Refusal };

export interface TrackIndication {
  occupied: boolean;
  blocked: boolean;
  /** From a bit on the code line. `isProtected` reads it. */
  protected?: boolean;
  /** The detector on it or beside it has tripped. */
  intrusion?: boolean;
  /** The direction of the route that locks it. */
  lined?: Heading;
  /** The class of the stored train that is on it or routed over it. */
  stored?: TrainClass;
  codes?: CabCodes;
}

export interface DeviceIndication {
  /** Absent while it moves or is out of correspondence. */
  position?: Position;
  /** Where it has been told to go. */
  called: Position;
  /** No bit tells of the call, so `called` means nothing. */
  callUnknown?: boolean;
  locked: boolean;
  blocked: boolean;
  protected?: boolean;
}

export interface SignalIndication {
  aspect: Aspect;
  /** Called for, and not yet clear. */
  requested: boolean;
  /** Time locking still to run; 0 when none is. */
  timeLeftS: number;
  /** The exit of the route that is set or held from this signal, until a train passes it. */
  exit?: string;
  /** A route or a stored train that starts here still holds locks. */
  holding: boolean;
  /** The timed release still to run; 0 when none is. */
  releaseLeftS: number;
  blocked: boolean;
  protected?: boolean;
}

export interface ZoneIndication {
  /** Absent while the mode changes. */
  mode?: string;
  requested?: string;
  overdue: boolean;
}

/** All that one control point shows, of the objects that it owns. */
export interface Indications {
  tracks: Record<string, TrackIndication>;
  devices: Record<string, DeviceIndication>;
  signals: Record<string, SignalIndication>;
  zone?: ZoneIndication;
  /** What it holds under directives' numbers. An object's `blocked` tells only of plain blocks. */
  protections?: Protection[];
  /** The peers that it cannot hear. */
  linksDown: string[];
  restarting: boolean;
  /** Its local panel has control, and the office only watches. */
  local?: boolean;
}

/** Blocked under a directive's number. A restriction or a permit is not that. */
export const isProtected = (
  { tracks, devices, signals, protections = [] }: Indications,
  id: string,
): boolean =>
  (tracks[id] ?? devices[id] ?? signals[id])?.protected === true ||
  protections.some(({ type, target }) => type === 'protect' && target === id);

export const trackState = (track: TrackIndication) => (track.occupied ? 'occupied' : 'clear');

export const deviceState = (device: DeviceIndication) => device.position ?? 'moving';

export function signalState(signal: SignalIndication): 'stop' | 'clear' | 'time' {
  if (signal.aspect !== 'stop') return 'clear';
  return signal.timeLeftS > 0 ? 'time' : 'stop';
}

/** A zone is in a mode only when every control point that can be heard says the same. */
export function zoneState(heard: readonly ZoneIndication[]): string {
  const mode = heard[0]?.mode;
  return mode !== undefined && heard.every((zone) => zone.mode === mode) ? mode : 'changing';
}
