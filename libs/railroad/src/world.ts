// The simulated track, switch machines and trains. It knows nothing of the logic that drives it.
import type {
  Aspect,
  CabReport,
  CutOut,
  Equipment,
  Heading,
  Position,
  Restriction,
} from '@highball/contracts';
import { get, type Positions, type Territory } from '@highball/territory';
import { changeEnds, OVERRIDE_AFTER_S, type Driven, type Sensed } from '@highball/vital';
import { cabReport, cutOutOn, equip, fitOf, scanCab } from './cab/cab';
import { attendToPermit } from './crew';
import type { ActiveFault, Fault } from './fault';
import { handThrowFault, isHeldByHandSwitch, spurFault } from './hand-switch';
import { derail, moveTrain, wreckColliding } from './motion';
import {
  enterAtSpeed,
  headSegment,
  placementFault,
  standingTrain,
  tracksUnder,
  turnAround,
  type Placement,
  type Train,
} from './train';
import type { Surroundings } from './way';

export const TICK_MS = 250;

interface Machine {
  toward: Position;
  /** The rest of its stroke; it is detected only at 0. */
  leftMs: number;
  /** A stroke finishes by itself, unless a jam has stalled it: then it needs power again. */
  stalled: boolean;
}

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

const ON_BOARD_FAULTS: ActiveFault['type'][] = ['cab-signal-failure', 'acses-failure', 'never-brakes'];

export const DARK: Driven = { aspects: {}, drives: {}, unlocked: [] };

export class World implements Surroundings {
  /** Goes up whenever a train's tracks or status, a device's detection, a circuit, an aspect or a code changes. */
  version = 0;
  hasLimits = false;
  private restricted = new Map<string, Restriction[]>();
  private readonly driven = new Map<string, Driven>();
  private readonly sensed = new Map<string, Sensed>();
  private occupied = new Set<string>();
  /** The version at which a train found that it had to stand. It need not look again until something changes. */
  private readonly standingAt = new WeakMap<Train, number>();

  constructor(
    readonly territory: Territory,
    readonly state: WorldState,
  ) {
    this.noteLimits();
    this.changed();
  }

  static empty(territory: Territory, positions: Positions, nowMs: number): World {
    const machines = Object.entries(positions).map(
      ([id, toward]) => [id, { toward, leftMs: 0, stalled: false }] as const,
    );
    return new World(territory, { nowMs, machines: Object.fromEntries(machines), trains: [], faults: [] });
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
    return this.driven.get(get(this.territory.signals, signal).controlPoint)?.aspects[signal] ?? 'stop';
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
    if (known.length + restrictions.length === 0 || JSON.stringify(known) === JSON.stringify(restrictions))
      return;
    (this.state.restrictions ??= {})[controlPoint] = restrictions;
    this.noteLimits();
    this.version++;
  }

  isUnlocked(device: string): boolean {
    return (
      this.driven.get(get(this.territory.devices, device).controlPoint)?.unlocked.includes(device) ?? false
    );
  }

  /** What the circuit shows, which a fault can make differ from where the trains are. */
  showsOccupied(track: string): boolean {
    return this.occupied.has(track);
  }

  /** The same object for as long as nothing in it changes. */
  sense(controlPoint: string): Sensed {
    return this.sensed.get(controlPoint) ?? { occupied: [], intrusions: [], detected: {} };
  }

  drive(controlPoint: string, driven: Driven): void {
    const seen = (of?: Driven) => JSON.stringify([of?.aspects, of?.unlocked, of?.permits, of?.codes]);
    if (seen(driven) !== seen(this.driven.get(controlPoint))) this.version++;
    this.driven.set(controlPoint, driven);
    for (const [id, position] of Object.entries(driven.drives)) {
      const machine = get(this.state.machines, id);
      if (machine.toward === position) continue;
      machine.toward = position;
      machine.leftMs = this.territory.timing.throwS * 1000;
      for (const train of this.trains.filter((candidate) => this.standsOver(candidate, id)))
        derail(train, `had ${id} thrown under it`);
      this.changed();
    }
  }

  /** Moves everything on by one tick, which ends at `nowMs`. */
  tick(nowMs: number): void {
    const { state, territory } = this;
    state.nowMs = nowMs;
    let changed = false;
    if (state.faults.some(({ untilMs }) => untilMs !== undefined && untilMs <= nowMs)) {
      state.faults = state.faults.filter(({ untilMs }) => untilMs === undefined || untilMs > nowMs);
      changed = true;
    }
    for (const [id, machine] of Object.entries(state.machines)) {
      if (machine.leftMs > 0) changed = this.stroke(id, machine) || changed;
    }
    for (const train of state.trains) changed = this.move(train) || changed;
    if (wreckColliding(territory, state.trains) || changed) {
      state.trains = state.trains.filter(({ status }) => status !== 'gone');
      this.changed();
    }
  }

  faulted(type: ActiveFault['type'], target: string): boolean {
    return this.state.faults.some((fault) => fault.type === type && fault.target === target);
  }

  /** A restart that takes no time leaves nothing in the world. */
  addFault({ type, target, seconds, seed }: Fault): void {
    if (type === 'restart' && seconds === undefined) return;
    // The world moves in ticks. Counting from the last one, a fault never outlasts what was asked for.
    const untilMs =
      seconds === undefined ? undefined : this.nowMs + Math.floor((seconds * 1000) / TICK_MS) * TICK_MS;
    this.state.faults.push({ type, target, untilMs, seed });
    this.changed();
  }

  /** Ends every fault on a track, device, control point or train. */
  mend(target: string): void {
    this.state.faults = this.state.faults.filter((fault) => fault.target !== target);
    this.changed();
  }

  cabReports(): CabReport[] {
    return this.trains.flatMap((train) => (train.unit ? cabReport(this.territory, train, train.unit) : []));
  }

  // Each of these gives the reason if it cannot be done now.

  cutOut({ track, equipment }: CutOut): string | undefined {
    const [train, other] = this.trains.filter(
      (each) => each.unit && headSegment(this.territory, each).track === track,
    );
    if (!train) return `No equipped train has its head on ${track}.`;
    return other ? `Two trains have their heads on ${track}.` : this.cutOutOf(train.id, equipment);
  }

  cutOutOf(id: string, equipment: Equipment): string | undefined {
    return this.withTrain(id, (train) => cutOutOn(this, train, equipment));
  }

  place(placement: Placement): string | undefined {
    if (this.trains.some(({ id }) => id === placement.train))
      return `There is already a train ${placement.train}.`;
    const other = this.trains.find((train) => tracksUnder(this.territory, train).includes(placement.track));
    const fault = other
      ? `${other.id} is on ${placement.track}.`
      : (placementFault(this.territory, placement)?.join(' ') ??
        spurFault(this, placement.from, placement.track, placement.class));
    if (fault !== undefined) return fault;
    const train = standingTrain(this.territory, placement);
    if (placement.entersAtMph !== undefined) enterAtSpeed(this.territory, train, placement.entersAtMph);
    if (placement.equipped !== false) equip(this.territory, train);
    this.state.trains.push(train);
    // An earlier train of this name took its own equipment and engineer with it.
    this.state.faults = this.state.faults.filter(
      ({ type, target }) => target !== train.id || !ON_BOARD_FAULTS.includes(type),
    );
    this.changed();
    return undefined;
  }

  remove(id: string): string | undefined {
    return this.withTrain(id, (train) => {
      this.state.trains = this.state.trains.filter((other) => other !== train);
      return undefined;
    });
  }

  /** A crew throws a hand switch. */
  throwByHand(device: string, position: Position): string | undefined {
    const fault = handThrowFault(this, device, position);
    if (fault !== undefined) return fault;
    get(this.state.machines, device).toward = position;
    this.changed();
    return undefined;
  }

  /** A train that stands in the block goes into the spur of a hand switch, and so out of the territory. */
  clearInto(id: string, device: string): string | undefined {
    return this.withTrain(id, (train) => {
      const [track = '', ...more] = tracksUnder(this.territory, train);
      if (more.length > 0) return `${id} is not wholly in one block.`;
      return spurFault(this, device, track, train.class) ?? this.remove(id);
    });
  }

  /** A reverse move is made on sight. A trip is reset as the crew changes ends. */
  turn(id: string): string | undefined {
    return this.withTrain(id, (train) => {
      if (train.speedFps > 0 || train.status === 'derailed')
        return `${id} is ${train.speedFps > 0 ? 'moving' : 'derailed'}.`;
      turnAround(this.territory, train);
      Object.assign(train, { status: 'running', pastStop: undefined, waitUntilMs: 0, onSight: true });
      const fit = fitOf(this.territory, train);
      if (fit && train.unit) train.unit = changeEnds(fit, train.unit);
      return undefined;
    });
  }

  overrun(id: string): string | undefined {
    return this.withTrain(id, (train) => {
      train.willOverrun = true;
      return undefined;
    });
  }

  private withTrain(id: string, change: (train: Train) => string | undefined): string | undefined {
    const train = this.state.trains.find((candidate) => candidate.id === id);
    const fault = train ? change(train) : `There is no train ${id} in the territory now.`;
    this.changed();
    return fault;
  }

  /** True if its status or the segments under it change. */
  private move(train: Train): boolean {
    if (this.standingAt.get(train) === this.version) return false;
    const { status, path, speedFps, unit } = train;
    const [tail, head] = [path[0], path.at(-1)];
    attendToPermit(this, train);
    if (unit) scanCab(this, train, unit);
    if (this.faulted('stall', train.id) || isHeldByHandSwitch(this, train)) train.speedFps = 0;
    else moveTrain(this, train, TICK_MS / 1000);
    // A unit has work until its stop override is ready, and for as long as it finds something to record.
    const idle =
      !unit ||
      (unit.records === train.unit?.records &&
        this.nowMs - (train.unit.stoodSinceMs ?? Infinity) > OVERRIDE_AFTER_S * 1000);
    const held =
      idle &&
      speedFps === 0 &&
      train.speedFps === 0 &&
      status === train.status &&
      !train.onSight &&
      train.waitUntilMs <= this.nowMs;
    if (held) this.standingAt.set(train, this.version);
    return train.status !== status || path[0] !== tail || path.at(-1) !== head;
  }

  /** True when the stroke ends. */
  private stroke(id: string, machine: Machine): boolean {
    const powered =
      this.driven.get(get(this.territory.devices, id).controlPoint)?.drives[id] === machine.toward;
    machine.stalled = this.faulted('jam', id) || (machine.stalled && !powered);
    if (!machine.stalled) machine.leftMs = Math.max(0, machine.leftMs - TICK_MS);
    return machine.leftMs === 0;
  }

  private standsOver(train: Train, device: string): boolean {
    const { places } = get(this.territory.devices, device);
    return places.some(
      (id) =>
        get(this.territory.places, id).segments.filter((index) => train.path.includes(index)).length > 1,
    );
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

  private changed(): void {
    const { territory, state } = this;
    const targets = (type: ActiveFault['type']) =>
      state.faults.filter((fault) => fault.type === type).map(({ target }) => target);
    const shunted = state.trains
      .flatMap((train) => tracksUnder(territory, train))
      .filter((id) => !this.faulted('shunt-loss', id));
    this.occupied = new Set([...shunted, ...targets('false-occupancy')]);
    const fouled = targets('intrusion').flatMap((id) => [id, ...get(territory.tracks, id).alongside]);
    this.version++;

    const sensed = new Map<string, Sensed>(
      Object.values(territory.controlPoints).map(({ id, senses }) => [
        id,
        {
          occupied: senses.filter((track) => this.occupied.has(track)),
          intrusions: senses.filter((track) => fouled.includes(track)),
          detected: {},
        },
      ]),
    );
    for (const { id, controlPoint } of Object.values(territory.devices)) {
      const [position, site] = [this.lies(id), sensed.get(controlPoint)];
      if (position && site) site.detected[id] = position;
    }
    for (const [id, now] of sensed)
      if (JSON.stringify(now) !== JSON.stringify(this.sensed.get(id))) this.sensed.set(id, now);
  }
}
