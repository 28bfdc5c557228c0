// All the control points together, between two events: every message has arrived and been acted on.
import type { Control, Position } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { settledState, TIMER, type VitalState } from '@highball/vital';
import { Logic, type Local, type Order } from './logic';
import { Outside, type Machines, type Pose, type Trains } from './outside';
import { PairTable } from './tables';

export interface State {
  locals: readonly Local[];
  trains: Trains;
  machines: Machines;
}

/** A control, ready to be given in any state. */
export interface Lever {
  index: number;
  control: Control;
  /** Two claims from one lever can stand at once, and need a key each. */
  orders: (Order & { key: string })[];
}

/** Far more scans than any event needs. Past it, the control points are answering each other without end. */
const MAX_SCANS = 10_000;
const KEYS_A_LEVER = 3;

export class Field {
  readonly logic: Logic;
  readonly outside: Outside;
  private readonly controlPoints: string[];
  private readonly sensed = new PairTable();
  private orders = 0;

  constructor(private readonly territory: Territory) {
    this.logic = new Logic(territory);
    this.outside = new Outside(territory);
    this.controlPoints = Object.keys(territory.controlPoints);
  }

  start(modes: Record<string, string>): State {
    const states = this.controlPoints.map((id) => settledState(this.territory, id, modes));
    const toward = Object.fromEntries(
      states.flatMap(({ devices }) => Object.entries(devices).map(([id, { called }]) => [id, called])),
    );
    const bare = {
      locals: states.map((state) => this.logic.intern(state)),
      trains: this.outside.trains([]),
      machines: this.outside.machines(toward, [], []),
    };
    // Automatic signals may be clear from the first scan.
    const working = Object.values(this.territory.controlPoints).flatMap(({ sections }, index) =>
      sections.length > 0 ? [index] : [],
    );
    return this.settle(bare, bare, working);
  }

  /** A claim is named for its lever, not counted, so that the same locks are the same state whatever came before. */
  lever(controlPoint: string, control: Control): Lever {
    const orders = Array.from({ length: KEYS_A_LEVER }, () => ({
      id: ++this.orders,
      control,
      serial: this.orders - 1,
      key: `${controlPoint}#${this.orders}`,
    }));
    return { index: this.controlPoints.indexOf(controlPoint), control, orders };
  }

  /** Undefined if the field refuses, or does nothing. */
  pull(from: State, { index, orders }: Lever): State | undefined {
    const inUse = (key: string) =>
      from.locals.some(({ state }) =>
        state.claims.some((claim) => claim.key === key || claim.follows === key),
      );
    const order = orders.find(({ key }) => !inUse(key));
    if (!order) throw new Error('A lever has run out of keys');
    const { local } = this.scan(from, index, order);
    if (local === from.locals[index]) return undefined;
    const to = this.settle(from, { ...from, locals: from.locals.with(index, local) });
    return to.locals.every((settled, at) => settled === from.locals[at]) ? undefined : to;
  }

  withPoses(from: State, poses: Pose[]): State {
    return this.settle(from, { ...from, trains: this.outside.trains(poses) });
  }

  finish(from: State, device: string): State {
    return this.settle(from, { ...from, machines: this.outside.change(from.machines, device, 'finish') });
  }

  throwByHand(from: State, device: string, position: Position): State {
    const moving = this.outside.change(from.machines, device, position);
    return this.settle(from, { ...from, machines: this.outside.change(moving, device, 'finish') });
  }

  /** A timer of one name runs out wherever it runs, as at the two ends of a block. */
  expire(from: State, timer: string): State {
    const without = ({ timers }: VitalState) => ({
      timers: Object.fromEntries(Object.entries(timers).filter(([name]) => name !== timer)),
    });
    const locals = from.locals.map((local) =>
      local.timers.includes(timer) ? this.logic.edit(local, timer, without) : local,
    );
    // Time locking outlasts braking, so a train that has not passed the signal by now has stopped.
    const signal = from.locals
      .flatMap(({ state }) => state.legs)
      .find((leg) => TIMER.timeLocking(leg) === timer)?.entrance;
    const trains =
      signal === undefined
        ? from.trains
        : this.outside.trains(
            from.trains.poses.map((pose) =>
              pose.faces === signal ? this.outside.withTooNear(pose, false) : pose,
            ),
          );
    return this.settle(from, { ...from, locals, trains });
  }

  private scan(state: State, index: number, order?: Order) {
    const sensedId = this.sensed.number(
      state.trains.occupiedIds[index] ?? 0,
      state.machines.detectedIds[index] ?? 0,
    );
    return this.logic.step(
      state.locals,
      index,
      sensedId,
      () => this.outside.sense(index, state.trains, state.machines),
      order,
    );
  }

  /** Scans each control point whose state or inputs have changed, until none has. */
  private settle(from: State, changed: State, due: number[] = []): State {
    const locals = [...changed.locals];
    const state = { locals, trains: changed.trains, machines: changed.machines };
    const wake = (index: number) => {
      if (!due.includes(index)) due.push(index);
    };
    const took = (index: number, before: Local | undefined): void => {
      const local = locals[index] as Local;
      if (local === before) return;
      for (const [device, position] of local.drives) {
        if (state.machines.toward[device] !== position)
          state.machines = this.outside.change(state.machines, device, position);
      }
      wake(index);
      local.reports.forEach((told, peer) => {
        if (told?.id !== before?.reports[peer]?.id) wake(peer);
      });
    };
    from.locals.forEach((before, index) => {
      took(index, before);
      const sensesChange =
        from.trains.occupiedIds[index] !== state.trains.occupiedIds[index] ||
        from.machines.detectedIds[index] !== state.machines.detectedIds[index];
      if (sensesChange) wake(index);
    });
    for (let scans = 0, index = due.shift(); index !== undefined; index = due.shift()) {
      if (++scans > MAX_SCANS) throw new Error('The control points never come to rest');
      const before = locals[index];
      locals[index] = this.scan(state, index).local;
      took(index, before);
    }
    return { locals: this.renumbered(locals), trains: this.noticing(from, state), machines: state.machines };
  }

  /** Any train that faces a signal as it drops may be too near to stop. */
  private noticing(from: State, to: State): Trains {
    const poses = to.trains.poses.map((pose) => {
      if (pose.faces === undefined) return pose;
      const dropped =
        from.trains.poses.some(({ faces }) => faces === pose.faces) && isClear(from, pose.faces);
      return this.outside.withTooNear(pose, !isClear(to, pose.faces) && (pose.tooNear || dropped));
    });
    return poses.every((pose, at) => pose === to.trains.poses[at]) ? to.trains : this.outside.trains(poses);
  }

  /** The logic only ever compares its counters, so at rest they are replaced by their order. */
  private renumbered(locals: Local[]): Local[] {
    let result = locals;
    if (result.some(({ state }) => state.zone?.epoch)) {
      result = result.map((local) =>
        this.logic.edit(local, 'epoch', ({ zone }) => ({ zone: zone && { ...zone, epoch: 0 } })),
      );
    }
    if (!result.some(({ state }) => state.legs.some(({ call }) => call > 1))) return result;
    const legs = result.flatMap(({ state }) => state.legs);
    const rank = (claim: string, call: number) =>
      new Set(
        legs.filter((leg) => leg.claim === claim && leg.call > 0 && leg.call <= call).map((leg) => leg.call),
      ).size;
    return result.map((local) => {
      const calls = local.state.legs.map(({ claim, call }) => rank(claim, call));
      return this.logic.edit(local, `calls ${calls.join()}`, (state) => ({
        legs: state.legs.map((leg, at) => ({ ...leg, call: get(calls, at) })),
      }));
    });
  }
}

export const isClear = ({ locals }: State, signal: string): boolean =>
  locals.some(({ clearSignals }) => clearSignals.includes(signal));
