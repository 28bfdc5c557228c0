// Everything that can happen next, within the bounds.
import type { Command, Heading, Position, ProtectionControl, TrainClass } from '@highball/contracts';
import { addresseeOf, get, routesIn, type Mode, type Territory } from '@highball/territory';
import { TIMER } from '@highball/vital';
import { controlsOf } from '../controls';
import { protectedIn } from '../monitors/workers';
import { handshakesOf } from '../operating';
import type { Bounds } from './bounds';
import { Crews } from './crews';
import type { Field, Lever, State } from './field';
import type { Local } from './logic';
import type { Pose } from './outside';

export type Event =
  | { type: 'command'; command: Command }
  | { type: 'directive'; control: ProtectionControl }
  | { type: 'finish'; device: string }
  | { type: 'timer'; timer: string }
  | { type: 'arrive'; class: TrainClass; track: string; heading: Heading; spur?: string; to: Pose }
  | { type: 'hand'; device: string; position: Position }
  | { type: 'spur'; device: string; from: Pose }
  | { type: 'move' | 'turn' | 'withdraw'; from: Pose; to?: Pose };

export type Visit = (event: Event, to: State) => void;

export class Events {
  private readonly levers: Lever[];
  private readonly directives: Lever[];
  private readonly leversByMode = new Map<string, Lever[]>();
  private readonly crews: Crews;
  /** Each signal, with those that must clear before it. */
  private readonly handshakes: Map<string, string[]>;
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
    const levers = commands.map(({ at, control }) => field.lever(at, control));
    this.levers = levers.filter((_, index) => bounds.within?.includes(get(commands, index).at) ?? true);
    for (const lever of levers)
      if (lever.control.type === 'throw' && !this.isHand(lever.control.target))
        this.throws.set(lever.control.target + lever.control.position, lever);
    this.directives = Object.values(territory.tracks)
      .filter(({ controlPoint }) => bounds.protections > 0 && (bounds.within?.includes(controlPoint) ?? true))
      .flatMap(({ id: target, controlPoint }) =>
        (['protect', 'lift'] as const).map((type) => field.lever(controlPoint, { type, number: 1, target })),
      );
    this.crews = new Crews(territory, bounds, field);
    this.handshakes = new Map(
      Object.keys(territory.signals).map((id) => [id, [id, ...handshakesOf(territory, id)]]),
    );
    this.shuntTimers = new Set(Object.keys(territory.tracks).map(TIMER.shunt));
  }

  /** The mode at a control point, or the one that it is changing to. */
  modeAt({ state }: Local): Mode | undefined {
    const { zone } = get(this.territory.controlPoints, state.controlPoint);
    return zone === undefined
      ? undefined
      : get(this.territory.zones, zone).modes.find(({ id }) => id === state.zone?.mode);
  }

  private isHand(device: string): boolean {
    return get(this.territory.devices, device).hand !== undefined;
  }

  from(state: State, visit: Visit): void {
    const { field } = this;
    this.commands(state, visit);
    this.protections(state, visit);
    for (const device of state.machines.moving)
      visit({ type: 'finish', device }, field.finish(state, device));
    for (const timer of timersOf(state)) visit({ type: 'timer', timer }, field.expire(state, timer));
    this.crews.from(state, visit);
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
    const device = bounds.strokes ? undefined : state.machines.moving[0];
    if (device !== undefined) return { event: { type: 'finish', device }, to: field.finish(state, device) };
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
        const lever = this.throws.get(device + home);
        const thrown = lever && field.pull(state, lever);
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
    const claims = state.locals.flatMap((local) => local.state.claims);
    const { bounds, territory } = this;
    // A route into a handshake track is one move with the route out of it, and the two count as one.
    const counts = (exit: string) => !get(territory.tracks, exit).handshake;
    const awaiting = claims.filter(
      ({ key, purpose }) =>
        purpose.type === 'route' &&
        counts(get(territory.routes, purpose.route).exit) &&
        legs.some(({ claim, index, reached }) => claim === key && index === 0 && reached === 0),
    ).length;
    const unlocked = claims.flatMap(({ purpose }) => (purpose.type === 'unlock' ? purpose.device : []));
    const needed = bounds.onDemand ? this.signalsNeeded(state) : undefined;
    const { toward, moving, leftOff } = state.machines;

    const calm = moving.every((device) => isClaimed(state, device));

    const isSpare = (signal: string) =>
      legs.some(({ entrance, index, reached }) => entrance === signal && index === 0 && reached === 0) &&
      !state.trains.poses.some(({ faces }) => faces === signal);

    const allowed = ({ control }: Lever): boolean => {
      const isSet =
        'entrance' in control && legs.some((leg) => leg.entrance === control.entrance && leg.reached === 0);
      switch (control.type) {
        case 'route':
          return (
            isSet ||
            (calm &&
              (needed?.includes(control.entrance) ?? true) &&
              (awaiting < bounds.routes || !counts(control.exit)))
          );
        case 'cancel':
          if (!bounds.cancels) return isSpare(control.entrance);
          return isSet || (bounds.releases && legs.some((leg) => leg.entrance === control.entrance));
        case 'release':
          return bounds.releases && legs.some((leg) => leg.entrance === control.entrance);
        case 'throw': {
          if (this.isHand(control.target))
            return control.position === 'normal'
              ? unlocked.includes(control.target)
              : calm && unlocked.length < bounds.unlocks;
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
      if (command.type === 'throw' && bounds.handThrown !== 'any' && !this.isHand(command.target))
        to = { ...to, machines: this.field.outside.change(to.machines, command.target, 'leave') };
      visit({ type: 'command', command }, to);
    }
  }

  private protections(state: State, visit: Visit): void {
    if (this.directives.length === 0) return;
    const held = protectedIn(state.locals.map((local) => local.state));
    for (const lever of this.directives) {
      const control = lever.control as ProtectionControl;
      const allowed =
        control.type === 'lift' ? held.includes(control.target) : held.length < this.bounds.protections;
      const to = allowed ? this.field.pull(state, lever) : undefined;
      if (to) visit({ type: 'directive', control }, to);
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

  /** The signals that trains face, and those that must clear before them. */
  private signalsNeeded({ trains }: State): string[] {
    return trains.poses.flatMap(({ faces }) =>
      faces === undefined ? [] : (this.handshakes.get(faces) ?? []),
    );
  }
}

const timersOf = ({ locals }: State): string[] => [...new Set(locals.flatMap(({ timers }) => timers))];

const isClaimed = ({ locals }: State, device: string) =>
  locals.some(({ state }) => state.claims.some(({ devices }) => device in devices));
