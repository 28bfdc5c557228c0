import {
  isProtected,
  type ControlPointStatus,
  type EventBody,
  type Indications,
  type ObjectStatus,
} from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import type { Picture } from './picture';
import { sameStatus } from './same-status';
import { deviceStatus, signalStatus, trackStatus, zoneStatus } from './statuses';

/** Turns what the code line reports into the events that change the picture, and no others. */
export class Translator {
  private readonly objects: Record<string, ObjectStatus>;
  private readonly controlPoints: Record<string, ControlPointStatus>;
  /** The latest from each control point that can be heard. */
  private readonly readings = new Map<string, Indications>();
  private readonly heardAtMs = new Map<string, number>();

  /** `picture` holds every object of the territory, all stale. */
  constructor(
    private readonly territory: Territory,
    picture: Picture,
  ) {
    this.objects = { ...picture.objects };
    this.controlPoints = { ...picture.controlPoints };
  }

  heard(controlPoint: string, indications: Indications, nowMs: number): EventBody[] {
    const { tracks, devices, signals, linksDown, restarting, local, protections = [] } = indications;
    // After the clock steps back, countdowns are given their ends afresh.
    const steppedBack = nowMs < (this.heardAtMs.get(controlPoint) ?? nowMs);
    const before = steppedBack ? undefined : this.readings.get(controlPoint);
    this.heardAtMs.set(controlPoint, nowMs);
    this.readings.set(controlPoint, indications);
    const events = this.setControlPoint(controlPoint, {
      codeLine: 'up',
      linksDown,
      restarting,
      ...(local && { local }),
      ...(protections.length > 0 && { protections }),
    });
    const set = (id: string, status: ObjectStatus) =>
      events.push(...this.set(id, isProtected(indications, id) ? { ...status, protected: true } : status));
    // What reads as it did is passed over, unless the control point's own news may bear on it.
    const known = events.length === 0 ? before : undefined;
    forEachNew(known?.tracks, tracks, (id, track) => set(id, trackStatus(track)));
    forEachNew(known?.devices, devices, (id, device) =>
      set(id, deviceStatus(get(this.territory.devices, id).kind, device)),
    );
    forEachNew(known?.signals, signals, (id, signal) => {
      const [indication, status] = [before?.signals[id], get(this.objects, id)];
      const last = indication && status.kind === 'signal' ? { indication, status } : undefined;
      set(id, signalStatus(signal, nowMs, last));
    });
    return events.concat(this.setZoneOf(controlPoint));
  }

  lost(controlPoint: string): EventBody[] {
    const last = this.readings.get(controlPoint);
    if (!last) return [];
    this.readings.delete(controlPoint);
    const owned = [last.tracks, last.devices, last.signals].flatMap((table) => Object.keys(table));
    return [
      ...this.setControlPoint(controlPoint, { ...get(this.controlPoints, controlPoint), codeLine: 'down' }),
      ...owned.flatMap((id) => this.setStale(id)),
      ...this.setZoneOf(controlPoint),
    ];
  }

  /** For a control point that is down because it is not the one that the territory describes. */
  mismatched(controlPoint: string, mismatch: string): EventBody[] {
    return this.setControlPoint(controlPoint, { ...get(this.controlPoints, controlPoint), mismatch });
  }

  private setZoneOf(controlPoint: string): EventBody[] {
    const { zone } = get(this.territory.controlPoints, controlPoint);
    if (zone === undefined) return [];
    const members = get(this.territory.zones, zone).controlPoints;
    const heard = members.flatMap((member) => this.readings.get(member)?.zone ?? []);
    if (heard.length === 0) return this.setStale(zone);
    return this.set(zone, zoneStatus(heard, heard.length < members.length));
  }

  private setStale(id: string): EventBody[] {
    return this.set(id, { ...get(this.objects, id), stale: true });
  }

  private set(id: string, status: ObjectStatus): EventBody[] {
    if (sameStatus(this.objects[id], status)) return [];
    this.objects[id] = status;
    return [{ type: 'state', id, ...status }];
  }

  private setControlPoint(id: string, status: ControlPointStatus): EventBody[] {
    if (sameStatus(this.controlPoints[id], status)) return [];
    this.controlPoints[id] = status;
    return [{ type: 'control-point', id, ...status }];
  }
}

function forEachNew<Reading extends object>(
  before: Record<string, Reading> | undefined,
  now: Record<string, Reading>,
  take: (id: string, reading: Reading) => unknown,
): void {
  if (before === now) return;
  for (const id in now) {
    const reading = now[id] as Reading;
    if (!sameStatus(before?.[id], reading)) take(id, reading);
  }
}
