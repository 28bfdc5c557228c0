// Whole days of trains through the real vital logic, under the router and with the monitors on.
import type { Command, Trip } from '@highball/contracts';
import { iso, localDay } from '@highball/dispatch';
import { Router, START_LEAD_MS, type Desk, type SimulationResult } from '@highball/planning';
import { Watch } from '@highball/proof';
import { Railroad } from '@highball/railroad';
import { addresseeOf, type Territory } from '@highball/territory';
import { book } from './bookings';
import { placementOf, turnIfCalled } from './crews';
import { Encounters } from './encounters';
import { Indicator } from './indicator';
import { Logbook } from './logbook';
import { ModeKeeper } from './mode-keeper';
import { Outside } from './outside';
import { sidingTracks } from './sidings';

/** The longest that trains go unobserved. */
const LOOK_MS = 20_000;
/** Trains that have all stood for this long are deadlocked. The router's patience with a window is shorter. */
const DEADLOCK_MS = 3 * 3600_000;
/** How long the run goes on after its last day for a mode that has yet to come. */
const LAST_MODE_MS = 24 * 3600_000;

export interface SimulationOptions {
  /** The first service day, YYYY-MM-DD. */
  date: string;
  days: number;
  seed: number;
  /** Signals that the dispatcher keeps at Stop throughout. */
  held?: readonly string[];
  /** Told the share of the time that has been run, about once a simulated hour. */
  onProgress?: (share: number) => void;
}

export const simulate = (
  territory: Territory,
  trips: readonly Trip[],
  options: SimulationOptions,
): SimulationResult => new Simulation(territory, trips, options).run();

class Simulation {
  private readonly zeroMs: number;
  private readonly lastMidnightMs: number;
  private readonly router: Router;
  private readonly keepers: ModeKeeper[];
  private readonly railroad: Railroad;
  private readonly indicator: Indicator;
  private readonly encounters: Encounters;
  private readonly logbooks: Logbook[];
  private readonly outside: Outside;
  private readonly inside = new Map<string, Logbook>();
  private movedAtMs = 0;

  constructor(
    private readonly territory: Territory,
    trips: readonly Trip[],
    private readonly options: SimulationOptions,
  ) {
    const { date, days, seed } = options;
    const zeroMs = (this.zeroMs = localDay(date, territory.timeZone).fromMs);
    // Noon of the last day, whatever the clocks have done since.
    this.lastMidnightMs = localDay(zeroMs + (days - 0.5) * 86_400_000, territory.timeZone).toMs;
    this.logbooks = book(territory, trips, seed).map((booking) => new Logbook(territory, booking, zeroMs));
    this.outside = new Outside(this.logbooks);
    const fromMs = Math.min(zeroMs, (this.outside.expected[0]?.entersMs ?? Infinity) - START_LEAD_MS);
    const span = { zeroMs, fromMs, toMs: this.lastMidnightMs };
    this.router = new Router(territory);
    this.keepers = Object.values(territory.zones).map(
      (zone) => new ModeKeeper(territory, zone, this.router, span),
    );
    for (const keeper of this.keepers) keeper.begin(this.desk(fromMs));
    this.railroad = new Railroad(territory, { startMs: fromMs, modes: this.modes(), fast: true });
    this.indicator = new Indicator(this.railroad);
    this.encounters = new Encounters(territory);
  }

  run(): SimulationResult {
    const { railroad, territory, zeroMs, options } = this;
    const watch = new Watch(railroad);
    const startModes = this.modes();
    const ending: Pick<SimulationResult, 'violations' | 'deadlock'> = { violations: [] };
    let [version, lookAtMs, toldMs] = [-1, 0, zeroMs];
    for (let begun = false; ; begun = true) {
      if (begun) railroad.advance(lookAtMs);
      const { nowMs, world } = railroad;
      const violation = watch.check();
      if (violation) {
        ending.violations.push({ time: iso(nowMs), monitor: violation.monitor, text: violation.text });
        break;
      }
      if (nowMs < lookAtMs && world.version === version && !this.startsOrStops()) continue;
      version = world.version;
      this.observe();
      if (this.isOver()) break;
      if (nowMs - this.movedAtMs > DEADLOCK_MS) {
        ending.deadlock = {
          time: iso(nowMs),
          trains: [...this.inside].map(([id, { head }]) => ({ id, track: head })),
        };
        break;
      }
      lookAtMs = Math.max(nowMs + 250, this.dispatch());
      if (nowMs - toldMs < 3600_000) continue;
      toldMs = nowMs;
      options.onProgress?.(Math.min(1, (nowMs - zeroMs) / (this.lastMidnightMs - zeroMs)));
    }
    const sidings = sidingTracks(territory);
    return {
      format: 1,
      territory: territory.id,
      seed: options.seed,
      date: options.date,
      days: options.days,
      start: iso(zeroMs),
      timeZone: territory.timeZone,
      endS: Math.round((railroad.nowMs - zeroMs) / 1000),
      trips: this.logbooks.map((logbook) => logbook.result(railroad.nowMs, sidings)),
      sidings: [...sidings],
      startModes,
      modeChanges: this.keepers.flatMap(({ changes }) => changes).sort((a, b) => a.atS - b.atS),
      heldModes: this.keepers.flatMap(({ held }) => held),
      encounters: this.encounters.found,
      ...ending,
    };
  }

  private startsOrStops(): boolean {
    return this.railroad.world.trains.some(
      ({ id, speedFps }) => speedFps > 0 !== this.inside.get(id)?.isMoving,
    );
  }

  private isOver(): boolean {
    const { nowMs } = this.railroad;
    if (nowMs < this.lastMidnightMs || this.inside.size + this.outside.expected.length > 0) return false;
    // A mode that was held back for the last trains still comes. One that is due with the next day does not.
    return (
      nowMs === this.lastMidnightMs ||
      nowMs > this.lastMidnightMs + LAST_MODE_MS ||
      this.keepers.every((each) => each.isSettled(nowMs))
    );
  }

  private observe(): void {
    const { nowMs, world } = this.railroad;
    for (const [id, logbook] of this.inside) {
      const train = world.trains.find((each) => each.id === id);
      if (train) {
        logbook.observe(nowMs, train, this.router.holdOf(logbook.booking.trip));
        turnIfCalled(this.railroad, train);
      } else {
        logbook.leaves(nowMs);
        this.inside.delete(id);
      }
    }
    const isAlive = world.trains.some(({ speedFps, waitUntilMs }) => speedFps > 0 || waitUntilMs > nowMs);
    if (isAlive || world.trains.length === 0) this.movedAtMs = nowMs;
    this.encounters.observe((nowMs - this.zeroMs) / 1000, world.trains);
  }

  /** Gives the next moment at which there is something to do. */
  private dispatch(): number {
    const { nowMs } = this.railroad;
    const desk = this.desk(nowMs);
    for (const keeper of this.keepers) this.send(keeper.decide(desk));
    this.send(this.router.decide(this.desk(nowMs)));
    const entryMs = this.outside.bringIn(nowMs, (logbook) => this.admit(logbook));
    return Math.min(
      nowMs + (this.inside.size > 0 ? LOOK_MS : 3600_000),
      nowMs < this.lastMidnightMs ? this.lastMidnightMs : Infinity,
      entryMs,
      this.router.nextLookMs,
      ...this.keepers.map(({ lookAtMs }) => lookAtMs),
    );
  }

  private admit(logbook: Logbook): boolean {
    const { railroad, router } = this;
    const { nowMs, world } = railroad;
    const { trip } = logbook.booking;
    const desk = this.desk(nowMs);
    const barred =
      this.keepers.some((keeper) => keeper.barsEntry(desk, trip)) || !router.hasWay(trip, desk.modes);
    const hold = barred ? ({ cause: 'mode' } as const) : router.objectionToEntry(desk, trip);
    if (hold || world.place(placementOf(logbook.booking)) !== undefined) {
      logbook.waitsOutside(nowMs, hold ?? { cause: 'route' });
      return false;
    }
    railroad.scan();
    this.inside.set(trip.id, logbook);
    this.observe();
    this.movedAtMs = nowMs;
    this.send(router.decide(this.desk(nowMs)));
    return true;
  }

  /** The router reads every answer from the indications. */
  private send(commands: readonly Command[]): void {
    for (const command of commands)
      this.railroad.control(addresseeOf(this.territory, command), command, () => undefined);
  }

  private modes(): Record<string, string> {
    return Object.fromEntries(this.keepers.map(({ zone, mode }) => [zone.id, mode]));
  }

  private desk(nowMs: number): Desk {
    return {
      nowMs,
      picture: () => this.indicator.look(),
      modes: this.modes(),
      trains: [...this.inside.values()].map(({ booking, head, sinceMs }) => ({
        trip: booking.trip,
        head,
        sinceMs,
      })),
      expected: this.outside.expected,
      held: this.options.held,
    };
  }
}
