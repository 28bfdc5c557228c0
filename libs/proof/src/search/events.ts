// Everything that can happen next, within the bounds.
import type { Command, Heading, TrainClass } from '@highball/contracts';
import { addresseeOf, get, routesIn, type Mode, type Territory } from '@highball/territory';
import { TIMER } from '@highball/vital';
import { controlsOf } from '../controls';
import { entrancesOf, type Entrance } from '../edges';
import type { Bounds } from './bounds';
import { isClear, type Field, type Lever, type State } from './field';
import type { Local } from './logic';
import type { Pose } from './outside';

export type Event =
  | { type: 'command'; command: Command }
  | { type: 'finish'; device: string }
  | { type: 'timer'; timer: string }
  | { type: 'arrive'; class: TrainClass; track: string; heading: Heading; to: Pose }
  | { type: 'move' | 'turn' | 'withdraw'; from: Pose; to?: Pose };

export type Visit = (event: Event, to: State) => void;

export class Events {
  private readonly levers: Lever[];
  private readonly leversByMode = new Map<string, Lever[]>();
  private readonly entrances: Entrance[];
  private readonly shuntTimers: Set<string>;
  private readonly throws = new Map<string, Lever>();

  constructor(
    private readonly territory: Territory,
    private readonly bounds: Bounds,
    private readonly field: Field,
  ) {
    const commands = controlsOf(territory).filter(
      ({ at, control }) =>
        control.type !== 'request' && control.type !== 'call-on' && at === addresseeOf(territory, control),
    );
    this.levers = commands.map(({ at, control }) => field.lever(at, control));
    for (const lever of this.levers)
      if (lever.control.type === 'throw')
        this.throws.set(lever.control.target + lever.control.position, lever);
    this.entrances = entrancesOf(territory);
    this.shuntTimers = new Set(Object.keys(territory.tracks).map(TIMER.shunt));
  }

  /** The mode at a control point, or the one that it is changing to. */
  modeAt({ state }: Local): Mode | undefined {
    const { zone } = get(this.territory.controlPoints, state.controlPoint);
    return zone === undefined
      ? undefined
      : get(this.territory.zones, zone).modes.find(({ id }) => id === state.zone?.mode);
  }

  from(state: State, visit: Visit): void {
    const { field } = this;
    this.commands(state, visit);
    for (const device of state.machines.moving)
      visit({ type: 'finish', device }, field.finish(state, device));
    for (const timer of timersOf(state)) visit({ type: 'timer', timer }, field.expire(state, timer));
    for (const pose of state.trains.poses) this.moves(state, pose, visit);
    this.arrivals(state, visit);
  }

  /** What the bounds have happen at once after an event, one thing at a time. */
  forced(before: State, state: State): { event: Event; to: State } | undefined {
    const { bounds, field } = this;
    // Shunt timers are all of one length, so the one that was running before the event ends first.
    const running = timersOf(state).filter((name) => this.shuntTimers.has(name));
    const timer =
      running.length > bounds.shuntTimers
        ? (timersOf(before).find((name) => running.includes(name)) ?? running[0])
        : undefined;
    if (timer !== undefined) return { event: { type: 'timer', timer }, to: field.expire(state, timer) };
    if (bounds.handThrown === 'any') return undefined;

    const { toward, moving, leftOff } = state.machines;
    for (const local of state.locals) {
      const holds = this.modeAt(local)?.holds;
      for (const device in local.state.devices) {
        const home = holds?.[device] ?? 'normal';
        if (
          toward[device] === home ||
          moving.includes(device) ||
          leftOff.includes(device) ||
          isClaimed(state, device)
        )
          continue;
        const lever = this.throws.get(device + home) as Lever;
        const thrown = field.pull(state, lever);
        if (thrown)
          return {
            event: { type: 'command', command: lever.control as Command },
            to: field.finish(thrown, device),
          };
      }
    }
    return undefined;
  }

  /** A device that is back in its place no longer counts as thrown by hand. */
  tidied(state: State): State {
    let { machines } = state;
    for (const device of machines.leftOff) {
      const home =
        this.modeAt(state.locals.find((local) => device in local.state.devices) as Local)?.holds[device] ??
        'normal';
      if (machines.toward[device] === home && !machines.moving.includes(device))
        machines = this.field.outside.change(machines, device, 'forget');
    }
    return machines === state.machines ? state : { ...state, machines };
  }

  private commands(state: State, visit: Visit): void {
    const legs = state.locals.flatMap((local) => local.state.legs);
    const blocks = state.locals.flatMap((local) => local.state.blocks);
    const awaiting = legs.filter(({ index, reached }) => index === 0 && reached === 0).length;
    const { bounds } = this;
    const { toward, moving, leftOff } = state.machines;

    const calm = moving.every((device) => isClaimed(state, device));

    const allowed = ({ control }: Lever): boolean => {
      const isSet =
        'entrance' in control && legs.some((leg) => leg.entrance === control.entrance && leg.reached === 0);
      switch (control.type) {
        case 'route':
          return isSet || (calm && awaiting < bounds.routes);
        case 'cancel':
          return isSet || (bounds.releases && legs.some((leg) => leg.entrance === control.entrance));
        case 'release':
          return bounds.releases && legs.some((leg) => leg.entrance === control.entrance);
        case 'throw': {
          const spare =
            bounds.handThrown === 'any' ||
            leftOff.length < bounds.handThrown ||
            leftOff.includes(control.target);
          return spare && calm && toward[control.target] !== control.position;
        }
        case 'block':
          return blocks.length < bounds.blocks;
        case 'unblock':
          return blocks.includes(control.target);
        default:
          return calm || state.locals.some((local) => local.state.zone?.phase === 'lining');
      }
    };
    for (const lever of this.leversIn(state)) {
      let to = allowed(lever) ? this.field.pull(state, lever) : undefined;
      if (!to) continue;
      const command = lever.control as Command;
      if (command.type === 'throw' && bounds.handThrown !== 'any')
        to = { ...to, machines: this.field.outside.change(to.machines, command.target, 'leave') };
      visit({ type: 'command', command }, to);
    }
  }

  private leversIn({ locals }: State): Lever[] {
    const key = locals.map(({ state }) => state.zone?.mode).join();
    let levers = this.leversByMode.get(key);
    if (!levers) {
      levers = this.levers.filter(({ control, index }) => {
        if (control.type === 'mode') return this.bounds.modes.includes(control.mode);
        if (control.type !== 'route') return true;
        const mode = this.modeAt(locals[index] as Local);
        const offered = routesIn(this.territory, mode?.traffic === 'shared' ? mode : undefined);
        return offered.some(
          ({ exit, legs }) =>
            exit === control.exit && legs.some(({ entrance }) => entrance === control.entrance),
        );
      });
      this.leversByMode.set(key, levers);
    }
    return levers;
  }

  private moves(state: State, from: Pose, visit: Visit): void {
    const { field, territory } = this;
    const others = state.trains.poses.filter((pose) => pose !== from);
    const go = (type: 'move' | 'turn' | 'withdraw', to?: Pose) =>
      visit({ type, from, to }, field.withPoses(state, to ? [...others, to] : others));
    const clear = from.faces !== undefined && isClear(state, from.faces);
    const next = field.outside.advanced(from, state.machines, clear);
    if (next) go('move', next === 'gone' ? undefined : next);
    if (next || from.train.path.length > 1) return;

    const track = get(territory.tracks, get(from.tracks, 0));
    if (track.edge) go('withdraw');
    else if (this.modeAt(localOf(state, track.controlPoint))?.traffic !== 'shared')
      go('turn', field.outside.turned(from));
  }

  private arrivals(state: State, visit: Visit): void {
    const { poses } = state.trains;
    if (poses.length >= this.bounds.trains) return;
    for (const { track, heading, controlPoint, classesIn } of this.entrances) {
      const local = localOf(state, controlPoint);
      const taken = poses.some(({ tracks }) => tracks.includes(track));
      if (
        taken ||
        state.locals.some((other) => other.state.claims.some(({ tracks }) => tracks.includes(track)))
      )
        continue;
      if (
        local.state.zone &&
        state.locals.some((other) => other.state.zone && other.state.zone.phase !== 'agreed')
      )
        continue;
      for (const trainClass of classesIn(local.state.zone?.mode)) {
        if (
          poses.filter(({ train }) => train.class === trainClass).length >=
          (trainClass === 'freight' ? this.bounds.freights : this.bounds.passengers)
        )
          continue;
        const to = this.field.outside.standing(trainClass, track, heading);
        visit(
          { type: 'arrive', class: trainClass, track, heading, to },
          this.field.withPoses(state, [...poses, to]),
        );
      }
    }
  }
}

const timersOf = ({ locals }: State): string[] => [...new Set(locals.flatMap(({ timers }) => timers))];

const isClaimed = ({ locals }: State, device: string) =>
  locals.some(({ state }) => state.claims.some(({ devices }) => device in devices));

const localOf = ({ locals }: State, controlPoint: string) =>
  locals.find(({ state }) => state.controlPoint === controlPoint) as Local;
