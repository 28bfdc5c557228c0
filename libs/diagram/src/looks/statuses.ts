import type { DeviceStatus, ObjectStatus, Position, SignalStatus, TrackStatus } from '@highball/contracts';
import { find } from '@highball/territory';

export type Statuses = Readonly<Record<string, ObjectStatus>>;

/** What the desk, rather than the field, has to say about an object. */
export type Mark =
  'entrance' | 'exit' | 'far-exit' | 'obstacle' | 'hint' | 'pending' | 'alarm' | 'conflict' | 'truth';
export type Marks = ReadonlyMap<string, readonly Mark[]>;

const UNHEARD = { state: 'unknown', stale: true, locked: false, blocked: false } as const;
const UNHEARD_TRACK: TrackStatus = { kind: 'track', ...UNHEARD };
const UNHEARD_DEVICE: DeviceStatus = { kind: 'switch', ...UNHEARD };
const UNHEARD_SIGNAL: SignalStatus = { kind: 'signal', ...UNHEARD };

export function trackStatus(statuses: Statuses, id: string): TrackStatus {
  const status = find(statuses, id);
  return status?.kind === 'track' ? status : UNHEARD_TRACK;
}

export function deviceStatus(statuses: Statuses, id: string): DeviceStatus {
  const status = find(statuses, id);
  return status?.kind === 'switch' || status?.kind === 'derail' ? status : UNHEARD_DEVICE;
}

export function signalStatus(statuses: Statuses, id: string): SignalStatus {
  const status = find(statuses, id);
  return status?.kind === 'signal' ? status : UNHEARD_SIGNAL;
}

export const isStale = (status: ObjectStatus) => status.stale || status.state === 'unknown';

/** A position is drawn only while the field is proving it now. */
export function provedPosition({ state, stale }: DeviceStatus): Position | undefined {
  return !stale && (state === 'normal' || state === 'reverse') ? state : undefined;
}
