// What each kind of indication means on the dispatcher's screen.
import {
  deviceState,
  signalState,
  trackState,
  zoneState,
  type DeviceIndication,
  type DeviceStatus,
  type SignalIndication,
  type SignalStatus,
  type TrackIndication,
  type TrackStatus,
  type ZoneIndication,
  type ZoneStatus,
} from '@highball/contracts';

export function trackStatus(track: TrackIndication): TrackStatus {
  const { blocked, intrusion, lined, stored, codes } = track;
  return {
    kind: 'track',
    state: trackState(track),
    stale: false,
    locked: lined !== undefined,
    blocked,
    ...(intrusion && { intrusion }),
    ...(lined && { lined }),
    ...(stored && { stored }),
    ...(codes && Object.values(codes).some(Boolean) && { codes }),
  };
}

export function deviceStatus(kind: DeviceStatus['kind'], device: DeviceIndication): DeviceStatus {
  const { locked, blocked, position, called } = device;
  return {
    kind,
    state: deviceState(device),
    stale: false,
    locked,
    blocked,
    ...(position !== called && !device.callUnknown && { requested: called }),
  };
}

export interface SignalBefore {
  indication: SignalIndication;
  status: SignalStatus;
}

/** `before` is the last reading, if the code line has been up since. */
export function signalStatus(signal: SignalIndication, nowMs: number, before?: SignalBefore): SignalStatus {
  const { aspect, requested, exit, holding, blocked } = signal;
  // A countdown keeps the end that it was first given. Only one that goes up has started again.
  const endOf = (left: 'timeLeftS' | 'releaseLeftS', endedAt: string | undefined) => {
    if (signal[left] <= 0) return undefined;
    const running = before && signal[left] <= before.indication[left];
    return running ? endedAt : new Date(nowMs + signal[left] * 1000).toISOString();
  };
  const timeEndsAt = endOf('timeLeftS', before?.status.timeEndsAt);
  const releaseEndsAt = endOf('releaseLeftS', before?.status.releaseEndsAt);
  return {
    kind: 'signal',
    state: signalState(signal),
    stale: false,
    locked: holding,
    blocked,
    aspect,
    ...(requested && { requested }),
    ...(exit !== undefined && { exit }),
    ...(timeEndsAt !== undefined && { timeEndsAt }),
    ...(releaseEndsAt !== undefined && { releaseEndsAt }),
  };
}

export function zoneStatus(heard: readonly ZoneIndication[], stale: boolean): ZoneStatus {
  const requested = heard.find((zone) => zone.requested !== undefined)?.requested;
  return {
    kind: 'zone',
    state: zoneState(heard),
    stale,
    locked: false,
    blocked: false,
    ...(requested !== undefined && { requested }),
    ...(heard.some((zone) => zone.overdue) && { overdue: true }),
  };
}
