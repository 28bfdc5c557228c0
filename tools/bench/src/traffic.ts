// Events in the shapes and proportions of a busy railroad, made far faster than a simulation would.
import type { Alarm, Block, DeskCommand, EventBody, Verdict } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import type { Batch } from '@highball/journal';
import { Random } from '@highball/railroad';
import { get, type Route, type Territory } from '@highball/territory';

export const DISPATCHERS = ['dana', 'pat', 'lee'] as const;
/** Each keeps to its own route, so that some busy trains and busy tracks never meet. */
export const trainOn = (routeIndex: number) => `P${100 + routeIndex}`;

const SHIFT_MS = 8 * 3_600_000;
const AT_REST = { stale: false, locked: false, blocked: false };

export class Traffic {
  private readonly random = new Random(1);
  private readonly routes: Route[];
  private user: string | undefined;
  private serial = 0;

  constructor(
    private readonly territory: Territory,
    public nowMs: number,
  ) {
    this.routes = Object.values(territory.routes);
  }

  /** One train over one route, with whatever else happens meanwhile. */
  *move(): Generator<Batch> {
    const user = DISPATCHERS[Math.floor(this.nowMs / SHIFT_MS) % DISPATCHERS.length] ?? '';
    if (user !== this.user) yield* this.relieve(user);
    const index = this.random.below(this.routes.length);
    const route = this.routes[index] as Route;
    const { entrance, exit } = route;
    if (this.oneIn(20)) {
      const refusal = { outcome: 'refused' as const, reason: `${exit} is occupied.`, obstacles: [exit] };
      yield* this.order({ type: 'route', entrance, exit }, refusal);
    }
    yield* this.order({ type: 'route', entrance, exit });
    yield* this.line(route);
    yield* this.run(route, trainOn(index));
    if (this.oneIn(25)) yield* this.alarm(exit);
    if (this.oneIn(50)) yield* this.block(exit, user);
  }

  private *relieve(user: string): Generator<Batch> {
    const controlPoints = Object.keys(this.territory.controlPoints);
    const desk = { deskId: 'main', name: 'Main desk', controlPoints, holder: user };
    yield this.after(
      1,
      { type: 'sign-in', user, role: 'dispatcher' },
      { type: 'desk', change: this.user ? 'transferred' : 'taken', desk, user, from: this.user },
    );
    this.user = user;
    for (const zone of Object.keys(this.territory.zones)) {
      const mode = String(1 + this.random.below(3));
      yield* this.order({ type: 'mode', zone, mode });
      for (const state of ['changing', mode])
        yield this.after(10, { type: 'state', id: zone, kind: 'zone', state, ...AT_REST });
    }
  }

  private *order(command: DeskCommand, verdict: Verdict = { outcome: 'accepted' }): Generator<Batch> {
    const order = { commandId: this.newId(), user: this.user ?? '', command };
    yield this.after(5, { type: 'command', ...order });
    yield this.after(0.2, { type: 'outcome', ...order, ...verdict });
  }

  private *line(route: Route): Generator<Batch> {
    yield this.after(0.1, ...this.devices(route, 'moving'));
    yield this.after(
      5,
      ...this.devices(route, 'locked'),
      ...route.tracks.map((id) => track(id, 'clear', route)),
      {
        type: 'state',
        id: route.entrance,
        kind: 'signal',
        state: 'clear',
        ...AT_REST,
        locked: true,
        exit: route.exit,
      },
    );
  }

  private *run(route: Route, name: string): Generator<Batch> {
    const known = { trainId: `t${this.serial}`, name, class: 'passenger' as const, heading: route.heading };
    const at = (id: string) => ({ ...known, tracks: [id], since: iso(this.nowMs) });
    yield this.after(5, { type: 'state', id: route.entrance, kind: 'signal', state: 'stop', ...AT_REST });
    for (const [step, id] of route.tracks.entries()) {
      const change = step === 0 ? 'entered' : 'stepped';
      yield this.after(10, track(id, 'occupied', route), { type: 'train', change, train: at(id) });
      yield this.after(5, track(id, 'clear'));
    }
    yield this.after(1, ...this.devices(route, 'free'), {
      type: 'train',
      change: 'left',
      train: at(route.exit),
    });
  }

  private *alarm(id: string): Generator<Batch> {
    const alarm: Alarm = {
      alarmId: `unexplained-occupancy:${id}`,
      kind: 'unexplained-occupancy',
      priority: 'medium',
      objects: [id],
      controlPoints: [],
      text: `${id} is occupied, and no train is known there`,
      state: 'unacknowledged',
      raisedAt: iso(this.nowMs),
    };
    yield this.after(1, { type: 'alarm', change: 'raised', alarm });
    yield this.after(9, {
      type: 'alarm',
      change: 'acknowledged',
      alarm: { ...alarm, state: 'acknowledged' },
      user: this.user,
    });
    yield this.after(9, { type: 'alarm', change: 'cleared', alarm: { ...alarm, state: 'normal' } });
  }

  private *block(target: string, owner: string): Generator<Batch> {
    const reason = 'rail repair';
    const block: Block = {
      blockId: this.newId(),
      target,
      kind: 'dispatcher',
      owner,
      reason,
      placedAt: iso(this.nowMs),
    };
    yield* this.order({ type: 'block', target, reason });
    yield this.after(0, { type: 'block-on', block });
    yield* this.order({ type: 'unblock', target });
    yield this.after(0, { type: 'block-off', block, user: owner });
  }

  private devices({ switches }: Route, phase: 'moving' | 'locked' | 'free'): EventBody[] {
    return Object.entries(switches).map(([id, position]) => ({
      type: 'state',
      id,
      kind: get(this.territory.devices, id).kind,
      state: phase === 'moving' ? phase : position,
      ...AT_REST,
      locked: phase === 'locked',
    }));
  }

  private after(seconds: number, ...bodies: EventBody[]): Batch {
    this.nowMs += seconds * 1000 + this.random.below(100);
    return { bodies, clockMs: this.nowMs };
  }

  /** In no order, like the UUIDs that consoles send. */
  private newId(): string {
    return `${this.random.below(2 ** 30).toString(16)}-${String(++this.serial).padStart(27, '0')}`;
  }

  private oneIn(count: number): boolean {
    return this.random.below(count) === 0;
  }
}

const track = (id: string, state: 'clear' | 'occupied', route?: Route): EventBody => ({
  type: 'state',
  id,
  kind: 'track',
  state,
  ...AT_REST,
  ...(route && { locked: true, lined: route.heading }),
});
