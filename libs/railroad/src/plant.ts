// The simulated track, switch machines and signals, with the faults on them. It knows nothing of the logic that drives it.
import type { Aspect, Heading, Position, Restriction } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { same, type Driven, type Sensed } from '@highball/vital';
import { Circuits } from './circuits';
import type { ActiveFault } from './fault';
import { standsOver, stroke, type Machine } from './machines';
import { derail } from './motion';
import type { Train } from './train';
import type { Surroundings } from './way';

export interface WorldState {
  nowMs: number;
  machines: Record<string, Machine>;
  trains: Train[];
  faults: ActiveFault[];
  /** The temporary restrictions that each control point last told of. Crews keep to them while it is dark. */
  restrictions?: Record<string, Restriction[]>;
  /** By signal, the permit on which a train last passed it. */
  usedPermits?: Record<string, number>;
}

export const DARK: Driven = { aspects: {}, drives: {}, unlocked: [] };

export abstract class Plant implements Surroundings {
  /** Goes up whenever a train's tracks or status, a device's detection, a circuit, an aspect or a code changes. */
  version = 0;
  hasLimits = false;
  private restricted = new Map<string, Restriction[]>();
  private readonly driven = new Map<string, Driven>();
  private readonly aspects = new Map<string, Aspect>();
  private readonly circuits: Circuits;
  /** The devices that are in mid-stroke. */
  private stroking: string[] = [];

  constructor(
    readonly territory: Territory,
    readonly state: WorldState,
  ) {
    this.circuits = new Circuits(territory, (id) => this.lies(id));
    this.noteLimits();
    this.changed();
  }

  get nowMs(): number {
    return this.state.nowMs;
  }

  get trains(): readonly Train[] {
    return this.state.trains;
  }

  lies(device: string): Position | undefined {
    const { toward, leftMs } = get(this.state.machines, device);
    return leftMs > 0 ? undefined : toward;
  }

  aspectOf(signal: string): Aspect {
    return this.aspects.get(signal) ?? 'stop';
  }

  atStop(signal: string): boolean {
    return this.aspectOf(signal) === 'stop';
  }

  codeOn(track: string, heading: Heading): string | undefined {
    for (const { codes } of this.driven.values()) {
      const code = codes?.[track]?.[heading];
      if (code !== undefined) return code;
    }
    return undefined;
  }

  restrictionsOn(track: string): readonly Restriction[] {
    return this.restricted.get(track) ?? [];
  }

  permitAt(signal: string): number | undefined {
    const number = this.driven.get(get(this.territory.signals, signal).controlPoint)?.permits?.[signal];
    return number === this.state.usedPermits?.[signal] ? undefined : number;
  }

  usePermit(signal: string, number: number): void {
    (this.state.usedPermits ??= {})[signal] = number;
  }

  /** A control point tells crews and units of the temporary restrictions that it holds. */
  radio(controlPoint: string, restrictions: Restriction[]): void {
    const known = this.state.restrictions?.[controlPoint] ?? [];
    if (same(known, restrictions)) return;
    (this.state.restrictions ??= {})[controlPoint] = restrictions;
    this.noteLimits();
    this.version++;
    this.limitsChanged();
  }

  isUnlocked(device: string): boolean {
    return (
      this.driven.get(get(this.territory.devices, device).controlPoint)?.unlocked.includes(device) ?? false
    );
  }

  /** What the circuit shows, which a fault can make differ from where the trains are. */
  showsOccupied(track: string): boolean {
    return this.circuits.showsOccupied(track);
  }

  /** The same object for as long as nothing in it changes. */
  sense(controlPoint: string): Sensed {
    return this.circuits.sense(controlPoint);
  }

  drive(controlPoint: string, driven: Driven): void {
    const before = this.driven.get(controlPoint);
    const looksAlike =
      same(before?.aspects, driven.aspects) &&
      same(before?.unlocked, driven.unlocked) &&
      same(before?.permits, driven.permits) &&
      same(before?.codes, driven.codes);
    if (!looksAlike) {
      this.version++;
      for (const signal in before?.aspects) this.aspects.delete(signal);
      for (const [signal, aspect] of Object.entries(driven.aspects)) this.aspects.set(signal, aspect);
    }
    this.driven.set(controlPoint, driven);
    for (const [id, position] of Object.entries(driven.drives)) {
      const machine = get(this.state.machines, id);
      if (machine.toward === position) continue;
      machine.toward = position;
      machine.leftMs = this.territory.timing.throwS * 1000;
      for (const train of this.trains.filter((candidate) => standsOver(this.territory, candidate, id)))
        derail(train, `had ${id} thrown under it`);
      this.changed();
    }
  }

  faulted(type: ActiveFault['type'], target: string): boolean {
    return this.state.faults.some((fault) => fault.type === type && fault.target === target);
  }

  protected abstract limitsChanged(): void;

  /** One tick of every machine that is moving. True if any ends its stroke. */
  protected strokeMachines(): boolean {
    if (this.stroking.length === 0) return false;
    const ended = this.stroking.filter((id) => {
      const machine = get(this.state.machines, id);
      const drive = this.driven.get(get(this.territory.devices, id).controlPoint)?.drives[id];
      return stroke(machine, drive === machine.toward, this.faulted('jam', id));
    });
    return ended.length > 0;
  }

  protected changed(): void {
    this.stroking = Object.keys(this.state.machines).filter((id) => this.lies(id) === undefined);
    this.circuits.update(this.state);
    this.version++;
  }

  private noteLimits(): void {
    const { speeds, devices, acses } = this.territory;
    this.restricted = new Map();
    for (const each of Object.values(this.state.restrictions ?? {}).flat())
      this.restricted.set(each.target, [...this.restrictionsOn(each.target), each]);
    this.hasLimits =
      this.restricted.size + speeds.length > 0 ||
      acses !== undefined ||
      Object.values(devices).some(({ divergingMph }) => divergingMph !== undefined);
  }
}
