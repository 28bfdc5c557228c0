// The whole field in simulated time: a controller for each control point, their links, and the world outside.
import {
  signalState,
  zoneState,
  type Answer,
  type CabReport,
  type Control,
  type CutOut,
  type Indications,
} from '@highball/contracts';
import { find, get, type Territory } from '@highball/territory';
import { Controller, type Explanation, type SavedController, type VitalState } from '@highball/vital';
import type { Fault } from './fault';
import { LINK_DELAY_MS, Network } from './network';
import { Wires, type WiredController } from './wired';
import { DARK, TICK_MS, World, type WorldState } from './world';

export interface SavedRailroad {
  world: WorldState;
  controllers: Record<string, SavedController>;
}

export interface RailroadOptions {
  /** For a new railroad: the time, and the mode of each zone that is not to start in its first. */
  startMs?: number;
  modes?: Record<string, string>;
  /** Carries on from here instead, with every controller restarted. */
  saved?: SavedRailroad;
  /**
   * For runs of whole days. The logic and the trains do the same, but `advance` goes on to the next event, and
   * links and controllers cannot fail. It has no effect on a railroad that carries on from `saved`.
   */
  fast?: boolean;
}

/** In a fast run, the longest that one `advance` goes on when nothing happens. */
const LONGEST_STRIDE_MS = 60_000;

/** Gets no answer if the controller is dark, or restarts before it has one. */
type OnAnswer = (answer: Answer | undefined) => void;

/** What a scenario needs of the field that it plays on. */
export type Stage = Pick<
  Railroad,
  | 'territory'
  | 'world'
  | 'nowMs'
  | 'version'
  | 'quiet'
  | 'scan'
  | 'control'
  | 'fault'
  | 'indications'
  | 'stateOf'
>;

export class Railroad {
  readonly world: World;
  nowMs: number;
  /** Goes up whenever any controller's logic has run. */
  version = 0;
  private readonly network: Network;
  private readonly wires: Wires | undefined;
  private readonly live = new Map<string, Controller | WiredController>();
  private readonly dark = new Map<string, SavedController>();
  private readonly shown = new Map<string, { second: number; indications: Indications }>();
  private readonly waiting = new Map<number, { controlPoint: string; onAnswer: OnAnswer }>();
  private tickets = 0;
  private newsUntilMs = -Infinity;

  constructor(
    readonly territory: Territory,
    { startMs = 0, modes = {}, saved, fast = false }: RailroadOptions = {},
  ) {
    this.nowMs = saved?.world.nowMs ?? startMs;
    this.wires = fast && !saved ? new Wires() : undefined;
    for (const id of Object.keys(territory.controlPoints)) {
      if (saved) this.dark.set(id, get(saved.controllers, id));
      else
        this.live.set(
          id,
          this.wires?.connect(territory, id, modes) ?? Controller.settled(territory, id, modes, startMs),
        );
    }
    const called = [...this.live.values()].flatMap(({ saved: { state } }) => Object.entries(state.devices));
    const positions = Object.fromEntries(called.map(([id, device]) => [id, device.called]));
    this.world = saved ? new World(territory, saved.world) : World.empty(territory, positions, startMs, fast);
    this.network = new Network(this.world.state);
    this.scan();
  }

  /** No controller has news that its peers have yet to get. */
  get quiet(): boolean {
    return this.nowMs >= this.newsUntilMs;
  }

  /** The vital state of every control point, dark or not. */
  states(): VitalState[] {
    const states: VitalState[] = [];
    for (const { saved } of this.live.values()) states.push(saved.state);
    for (const { state } of this.dark.values()) states.push(state);
    return states;
  }

  save(): SavedRailroad {
    const running = [...this.live].map(([id, controller]) => [id, controller.saved] as const);
    return { world: this.world.state, controllers: Object.fromEntries([...running, ...this.dark]) };
  }

  /** Goes on to the next moment at which anything can happen, but not past `limitMs`. */
  advance(limitMs = Infinity): void {
    if (this.wires) this.stride(this.wires, limitMs);
    else this.tickOrDeliver(limitMs);
    this.scan();
  }

  private stride(wires: Wires, limitMs: number): void {
    const { world } = this;
    const endMs = Math.max(
      this.nowMs,
      Math.min(limitMs, wires.nextEventMs(), this.nowMs + LONGEST_STRIDE_MS),
    );
    let eventful = false;
    while (!eventful && world.nowMs + TICK_MS <= endMs) eventful = world.tick(world.nowMs + TICK_MS);
    this.nowMs = eventful ? world.nowMs : endMs;
    wires.deliver(this.nowMs);
  }

  private tickOrDeliver(limitMs: number): void {
    const tickMs = this.world.nowMs + TICK_MS;
    this.nowMs = Math.max(this.nowMs, Math.min(limitMs, tickMs, this.network.nextArrivalMs()));
    if (this.nowMs === tickMs) this.world.tick(tickMs);
    for (const envelope of this.network.deliver(this.nowMs)) {
      const controller = this.live.get(envelope.to);
      if (controller instanceof Controller) controller.receive(envelope, this.nowMs);
    }
  }

  /** Lets each controller act on what has changed. Call it after changing the world directly. */
  scan(): void {
    for (const [id, saved] of this.dark) {
      if (this.world.faulted('restart', id)) continue;
      this.dark.delete(id);
      this.live.set(id, Controller.restarted(this.territory, saved, this.nowMs));
    }
    for (const [id, controller] of this.live) {
      const { stepped, news, answers, messages } = controller.scan(this.world.sense(id), this.nowMs);
      for (const message of messages) this.network.send(message, this.nowMs);
      if (!stepped) continue;
      this.version++;
      this.shown.delete(id);
      this.world.drive(id, controller.driven);
      this.world.radio(
        id,
        controller.saved.state.protections?.filter((held) => held.type === 'restrict') ?? [],
      );
      if (news) this.newsUntilMs = this.nowMs + LINK_DELAY_MS;
      for (const { ticket, answer } of answers) this.answer(ticket, answer);
    }
  }

  control(controlPoint: string, control: Control, onAnswer: OnAnswer): void {
    const controller = this.live.get(controlPoint);
    if (!controller) {
      onAnswer(undefined);
      return;
    }
    const ticket = ++this.tickets;
    this.waiting.set(ticket, { controlPoint, onAnswer });
    controller.request({ ticket, control });
    this.scan();
  }

  /** Gives the reason if the fault cannot be made now. */
  fault(fault: Fault): string | undefined {
    if (fault.type === 'overrun') return this.world.overrun(fault.target);
    if (this.wires && (fault.type === 'restart' || fault.type.startsWith('link-')))
      return 'Links and controllers cannot fail in a fast run.';
    if (fault.type === 'restart') this.darken(fault.target);
    this.world.addFault(fault);
    this.scan();
    return undefined;
  }

  cabReports(): CabReport[] {
    return this.world.cabReports();
  }

  /** Gives the reason if no train can take it. */
  cutOut(order: CutOut): string | undefined {
    return this.world.cutOut(order);
  }

  /** The same object for as long as nothing in it changes. Undefined while the controller is dark. */
  indications(controlPoint: string): Indications | undefined {
    const second = Math.floor(this.nowMs / 1000);
    const known = this.shown.get(controlPoint);
    const counting =
      known &&
      Object.values(known.indications.signals).some((signal) => signal.timeLeftS + signal.releaseLeftS > 0);
    if (known && (!counting || known.second === second)) return known.indications;
    const indications = this.live.get(controlPoint)?.indications(this.nowMs);
    if (indications) this.shown.set(controlPoint, { second, indications });
    return indications;
  }

  /** Why a signal does or does not clear. Undefined while its controller is dark. */
  explain(entrance: string, exit: string): Explanation | undefined {
    return this.live.get(get(this.territory.signals, entrance).controlPoint)?.explain(entrance, exit);
  }

  /** An object's state as someone beside the track would find it, even where its controller is dark. */
  stateOf(id: string): string {
    const { tracks, devices, signals, zones } = this.territory;
    if (find(tracks, id)) return this.world.showsOccupied(id) ? 'occupied' : 'clear';
    if (find(devices, id)) return this.world.lies(id) ?? 'moving';
    const signal = find(signals, id);
    if (signal) {
      const shown = this.indications(signal.controlPoint)?.signals[id];
      return shown ? signalState(shown) : 'stop';
    }
    const { controlPoints } = get(zones, id);
    const heard = controlPoints.flatMap((member) => this.indications(member)?.zone ?? []);
    const last = this.dark.get(get(controlPoints, 0))?.state.zone;
    return heard.length === 0 && last?.phase === 'agreed' ? last.mode : zoneState(heard);
  }

  private darken(id: string): void {
    const controller = this.live.get(id);
    if (!controller) return;
    // Only what survives being written down survives a restart.
    this.dark.set(id, JSON.parse(JSON.stringify(controller.saved)) as SavedController);
    this.live.delete(id);
    this.shown.delete(id);
    this.world.drive(id, DARK);
    this.version++;
    for (const [ticket, { controlPoint }] of this.waiting)
      if (controlPoint === id) this.answer(ticket, undefined);
  }

  private answer(ticket: number, answer: Answer | undefined): void {
    const waiting = this.waiting.get(ticket);
    this.waiting.delete(ticket);
    waiting?.onAnswer(answer);
  }
}
