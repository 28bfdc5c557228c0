// Reading a picture.
import type { DeviceStatus, SignalStatus, TrackStatus } from '@highball/contracts';
import { get, type Mode, type Territory, type Zone } from '@highball/territory';
import type { Picture } from './picture';

export function trackIn({ objects }: Picture, id: string): TrackStatus | undefined {
  const status = objects[id];
  return status?.kind === 'track' ? status : undefined;
}

export function signalIn({ objects }: Picture, id: string): SignalStatus | undefined {
  const status = objects[id];
  return status?.kind === 'signal' ? status : undefined;
}

export function deviceIn({ objects }: Picture, id: string): DeviceStatus | undefined {
  const status = objects[id];
  return status?.kind === 'switch' || status?.kind === 'derail' ? status : undefined;
}

export function zoneAt(territory: Territory, controlPoint: string): Zone | undefined {
  const { zone } = get(territory.controlPoints, controlPoint);
  return zone === undefined ? undefined : get(territory.zones, zone);
}

/** Undefined outside a zone, and while the mode changes or is unknown. */
export function modeAt(territory: Territory, picture: Picture, controlPoint: string): Mode | undefined {
  const zone = zoneAt(territory, controlPoint);
  return zone?.modes.find(({ id }) => id === picture.objects[zone.id]?.state);
}

export const iso = (timeMs: number) => new Date(timeMs).toISOString();
