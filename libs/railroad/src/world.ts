// The trains on the simulated plant, the passing of time, and what an instructor or a crew can do there.
import type { CabReport, CutOut, Equipment, Position } from '@highball/contracts';
import { get, type Positions, type Territory } from '@highball/territory';
import { changeEnds } from '@highball/vital';
import { cabReport, cutOutOn, equip, fitOf } from './cab/cab';
import type { ActiveFault, Fault } from './fault';
import { handThrowFault, spurFault } from './hand-switch';
import { wreckColliding } from './motion';
import { MOVE, Mover, TICK_MS } from './mover';
import { Plant, type WorldState } from './plant';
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

export { TICK_MS } from './mover';
export { DARK, type WorldState } from './plant';

const ON_BOARD_FAULTS: ActiveFault['type'][] = ['cab-signal-failure', 'acses-failure', 'never-brakes'];

export class World extends Plant {
  private readonly mover: Mover;

  constructor(territory: Territory, state: WorldState, fast = false) {
    super(territory, state);
    this.mover = new Mover(this, fast);
  }

  static empty(territory: Territory, positions: Positions, nowMs: number, fast = false): World {
    const machines = Object.entries(positions).map(
      ([id, toward]) => [id, { toward, leftMs: 0, stalled: false }] as const,
    );
    return new World(
      territory,
      { nowMs, machines: Object.fromEntries(machines), trains: [], faults: [] },
      fast,
    );
  }

  /** Moves everything on by one tick, which ends at `nowMs`. True if more has happened than that trains ran on. */
  tick(nowMs: number): boolean {
    const { state, territory } = this;
    state.nowMs = nowMs;
    let changed = false;
    if (state.faults.length > 0 && state.faults.some(({ untilMs = Infinity }) => untilMs <= nowMs)) {
      state.faults = state.faults.filter(({ untilMs = Infinity }) => untilMs > nowMs);
      changed = true;
    }
    changed = this.strokeMachines() || changed;
    let most = MOVE.coasted;
    for (const train of state.trains) most = Math.max(most, this.mover.move(train));
    const wrecked = most > MOVE.coasted && wreckColliding(territory, state.trains);
    if (!wrecked && !changed && most < MOVE.changed) return most === MOVE.stirred;
    state.trains = state.trains.filter(({ status }) => status !== 'gone');
    this.changed();
    return true;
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

  protected limitsChanged(): void {
    this.mover.forget();
  }

  private withTrain(id: string, change: (train: Train) => string | undefined): string | undefined {
    const train = this.state.trains.find((candidate) => candidate.id === id);
    const fault = train ? change(train) : `There is no train ${id} in the territory now.`;
    this.changed();
    return fault;
  }
}
