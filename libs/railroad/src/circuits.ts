// What the track circuits, the intrusion detectors and the switch contacts tell each control point.
import type { Position } from '@highball/contracts';
import { get, type Device, type Territory } from '@highball/territory';
import { same, type Sensed } from '@highball/vital';
import type { ActiveFault } from './fault';
import type { Train } from './train';

interface Track {
  readonly trains: readonly Train[];
  readonly faults: readonly ActiveFault[];
}

export class Circuits {
  private occupied = new Set<string>();
  private fouled = new Set<string>();
  private readonly sensed = new Map<string, Sensed>();
  private readonly devices: Device[];
  /** By track, the control points that sense it. */
  private readonly sensing = new Map<string, string[]>();

  constructor(
    private readonly territory: Territory,
    private readonly lies: (device: string) => Position | undefined,
  ) {
    this.devices = Object.values(territory.devices);
    for (const { id, senses } of Object.values(territory.controlPoints))
      for (const track of senses) this.sensing.set(track, [...(this.sensing.get(track) ?? []), id]);
  }

  showsOccupied(track: string): boolean {
    return this.occupied.has(track);
  }

  sense(controlPoint: string): Sensed {
    return this.sensed.get(controlPoint) ?? this.read(controlPoint);
  }

  /** Looks at the tracks and the devices again. */
  update({ trains, faults }: Track): void {
    const { segments, tracks } = this.territory;
    const [occupied, fouled] = [new Set<string>(), new Set<string>()];
    for (const { path } of trains) for (const index of path) occupied.add(get(segments, index).track);
    for (const { type, target } of faults) if (type === 'shunt-loss') occupied.delete(target);
    for (const { type, target } of faults) {
      if (type === 'false-occupancy') occupied.add(target);
      if (type === 'intrusion') for (const id of [target, ...get(tracks, target).alongside]) fouled.add(id);
    }
    const changed = [...differing(occupied, this.occupied), ...differing(fouled, this.fouled)];
    [this.occupied, this.fouled] = [occupied, fouled];
    for (const track of changed) for (const id of this.sensing.get(track) ?? []) this.read(id);
    for (const { id, controlPoint } of this.devices)
      if (this.lies(id) !== this.sense(controlPoint).detected[id]) this.read(controlPoint);
  }

  private read(controlPoint: string): Sensed {
    const { senses } = get(this.territory.controlPoints, controlPoint);
    const now: Sensed = {
      occupied: senses.filter((track) => this.occupied.has(track)),
      intrusions: senses.filter((track) => this.fouled.has(track)),
      detected: {},
    };
    for (const { id } of this.devices.filter((device) => device.controlPoint === controlPoint)) {
      const position = this.lies(id);
      if (position) now.detected[id] = position;
    }
    const before = this.sensed.get(controlPoint);
    if (before && same(before, now)) return before;
    this.sensed.set(controlPoint, now);
    return now;
  }
}

function differing(one: Set<string>, other: Set<string>): string[] {
  const ids: string[] = [];
  for (const id of one) if (!other.has(id)) ids.push(id);
  for (const id of other) if (!one.has(id)) ids.push(id);
  return ids;
}
