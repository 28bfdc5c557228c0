// Runs the monitors on a simulated railroad as its time passes.
import type { Aspect } from '@highball/contracts';
import {
  isCutIn,
  Railroad,
  ScenarioPlayer,
  TICK_MS,
  tracksUnder,
  type Scenario,
  type ScenarioResult,
  type ScenarioStep,
  type TraceEvent,
  type Train,
} from '@highball/railroad';
import { get, nearEnd, signalAt, stopsCars, type Signal } from '@highball/territory';
import { Enforcement } from './enforcement';
import { violationsIn } from './monitors';
import type { Situation, TrueTrain, Violation } from './situation';
import { protectedIn } from './workers';

export class Watch {
  /** What has happened so far. `secondFreights` counts the freights that entered with another inside. */
  readonly seen = {
    modeChanges: 0,
    signalsPassed: 0,
    passengerTrainsMoved: 0,
    freightTrainsMoved: 0,
    secondFreights: 0,
    followingMoves: 0,
    handshakes: 0,
  };
  readonly enforcement: Enforcement;
  private last = { logic: -1, world: -1, shown: '' };
  private clear: string[] = [];
  private moving: string[] = [];
  private modes: Record<string, string> | undefined;
  private lagging = new Map<string, { violation: Violation; sinceMs: number }>();
  private readonly lastAspects = new Map<string, Aspect>();
  private readonly passed = new WeakMap<Train, { signal: string; aspect?: Aspect }>();
  private readonly sharedBySight = new WeakMap<Train, number[]>();
  private readonly rightfullyOn = new WeakMap<Train, string[]>();
  private readonly unchecked = new WeakSet<Train>();
  private readonly unheld = new WeakSet<Train>();
  private readonly disobeyed = new WeakSet<Train>();
  /** A train that fails to shunt, and then a link's timeout, is the longest that the field can be unaware. */
  private readonly graceMs: number;

  constructor(private readonly railroad: Railroad) {
    const { shuntLossS, linkTimeoutS } = railroad.territory.timing;
    this.enforcement = new Enforcement(railroad);
    this.graceMs = (shuntLossS + linkTimeoutS) * 1000;
  }

  check(): Violation | undefined {
    const { nowMs, territory } = this.railroad;
    const unenforced = this.enforcement.check();
    if (unenforced) return unenforced;
    // A fast railroad passes over quiet ticks. What was overdue in the last of them counts, though it has now ended.
    const overdue = this.overdueAt(nowMs - TICK_MS);
    if (overdue) return overdue;
    if (this.hasChanged()) {
      const violations = violationsIn(territory, this.situation());
      const certain = violations.find(({ mayLag }) => !mayLag);
      if (certain) return certain;
      this.lagging = new Map(
        violations.map((violation) => [
          violation.text,
          this.lagging.get(violation.text) ?? { violation, sinceMs: nowMs },
        ]),
      );
    }
    return this.overdueAt(nowMs);
  }

  private overdueAt(nowMs: number): Violation | undefined {
    for (const { violation, sinceMs } of this.lagging.values())
      if (nowMs - sinceMs > this.graceMs) return violation;
    return undefined;
  }

  /** Most scans of the logic change nothing that the monitors can see. */
  private hasChanged(): boolean {
    const { railroad, last } = this;
    if (railroad.version === last.logic && railroad.world.version === last.world) return false;
    const states = railroad.states();
    const shown = states
      .map(({ blocks, zone }) => `${blocks.join()} ${zone?.mode ?? ''} ${zone?.phase ?? ''}`)
      .concat(protectedIn(states))
      .join();
    this.last = { logic: railroad.version, world: railroad.world.version, shown };
    return this.last.world !== last.world || shown !== last.shown;
  }

  private situation(): Situation {
    const { railroad } = this;
    const { territory, world } = railroad;
    const states = railroad.states();
    const held = protectedIn(states);
    const trains = world.trains.map((train) => ({
      ...this.observe(train),
      shutIn: this.shutIn(train, held),
    }));
    const clearSignals = Object.keys(territory.signals).filter((id) => !world.atStop(id));
    for (const id of clearSignals) this.lastAspects.set(id, world.aspectOf(id));
    const justCleared = clearSignals.filter((id) => !this.clear.includes(id));
    this.clear = clearSignals;

    const moving = Object.keys(territory.devices).filter((id) => world.lies(id) === undefined);
    const starting = moving.filter((id) => !this.moving.includes(id));
    this.moving = moving;

    const modes = Object.fromEntries(
      Object.values(territory.zones).map(({ id, controlPoints }) => {
        const zones = states
          .filter(({ controlPoint }) => controlPoints.includes(controlPoint))
          .map(({ zone }) => zone);
        const settled = zones.every((zone) => zone?.phase === 'agreed' && zone.mode === zones[0]?.mode);
        return [id, settled ? (zones[0]?.mode ?? '') : 'changing'];
      }),
    );
    const changed = Object.keys(modes).filter((id) => this.modes && this.modes[id] !== modes[id]);
    this.seen.modeChanges += changed.filter((id) => modes[id] !== 'changing').length;
    this.modes = modes;

    const blocked = states.flatMap(({ blocks }) => blocks);
    return {
      trains,
      lies: (id) => world.lies(id),
      starting,
      clearSignals,
      justCleared,
      atSpeed: clearSignals.filter((id) => world.aspectOf(id) === 'clear'),
      callOns: clearSignals.filter((id) => world.aspectOf(id) === 'restricting'),
      unlocked: Object.keys(territory.devices).filter((id) => world.isUnlocked(id)),
      blocked,
      protected: held,
      modes,
      modeChanges: changed,
    };
  }

  /** The tracks under a train that it did not enter while they were protected. */
  private shutIn(train: Train, held: readonly string[]): string[] {
    const before = this.rightfullyOn.get(train);
    const tracks = tracksUnder(this.railroad.territory, train).filter(
      (track) => !held.includes(track) || (before?.includes(track) ?? true),
    );
    this.rightfullyOn.set(train, tracks);
    return tracks;
  }

  private countEntry(train: Train): void {
    this.seen[`${train.class}TrainsMoved`]++;
    const another = this.railroad.world.trains.some(
      (other) => other.class === 'freight' && this.passed.has(other),
    );
    if (train.class === 'freight' && another) this.seen.secondFreights++;
  }

  private countLineMove(train: Train, passed: string): void {
    const { territory, world } = this.railroad;
    const { approach } = get(territory.signals, passed);
    if (get(territory.tracks, approach).handshake) this.seen.handshakes++;
    const tracks = territory.sections[passed]?.tracks ?? [];
    const inSection = (other: Train) => tracksUnder(territory, other).some((id) => tracks.includes(id));
    if (world.trains.some((other) => other !== train && inSection(other))) this.seen.followingMoves++;
  }

  /** Blocks have no overlap. A car that loses its code coasts, into any train that is called on to meet it. */
  private cannotCheck({ heading, path }: Train, signal: Signal): boolean {
    const meetsIt = (other: Train) =>
      other.onSight && other.heading !== heading && other.path.some((segment) => path.includes(segment));
    return (
      signal.automatic || !stopsCars(signal) || (!signal.tripStop && this.railroad.world.trains.some(meetsIt))
    );
  }

  private observe(train: Train): TrueTrain {
    const { territory } = this.railroad;
    const { id: name, heading, path, mishap } = train;
    const behind = nearEnd(territory, get(territory.segments, get(path, path.length - 1)), heading).place;
    const signal = signalAt(territory, get(territory.places, behind), heading);
    if (signal && this.passed.get(train)?.signal !== signal.id) {
      if (!this.passed.has(train)) this.countEntry(train);
      this.passed.set(train, { signal: signal.id, aspect: this.lastAspects.get(signal.id) });
      this.seen.signalsPassed++;
      this.countLineMove(train, signal.id);
      if (train.pastStop === 'overrun' && this.cannotCheck(train, signal)) this.unchecked.add(train);
    }
    const neverBrakes =
      train.engineer === 'never-brakes' || this.railroad.world.faulted('never-brakes', name);
    // A unit that comes back to life just short of a signal cannot make up for such an engineer.
    if (neverBrakes && !isCutIn(train)) this.unheld.add(train);
    else if (train.speedFps === 0 && train.pastStop === undefined) this.unheld.delete(train);
    const missed = train.pastStop === 'overrun' || (train.pastStop !== undefined && this.unheld.has(train));
    if (missed) this.disobeyed.add(train);
    if (signal && missed && this.unheld.has(train) && this.cannotCheck(train, signal))
      this.unchecked.add(train);
    // A train that leaves a block that it shared is in it until its tail is out.
    const shared = train.onSight
      ? [...path]
      : (this.sharedBySight.get(train) ?? []).filter((segment) => path.includes(segment));
    this.sharedBySight.set(train, shared);
    const onSight = shared.length > 0 || undefined;
    const { maxMph, approachMph } = territory.trains[train.class];
    const allowedMph = this.passed.get(train)?.aspect === 'clear' ? maxMph : approachMph;
    return {
      name,
      class: train.class,
      heading,
      path,
      mishap,
      allowedMph,
      onSight,
      obeys: !this.disobeyed.has(train),
      cutIn: isCutIn(train),
      blind: (neverBrakes && onSight) || undefined,
      unchecked: this.unchecked.has(train),
      tooNear: false,
    };
  }
}

export type MonitoredResult = ScenarioResult & { violation?: Violation };

/** Plays steps on a railroad, and fails at the first violation. */
export function playWatched(
  railroad: Railroad,
  watch: Watch,
  steps: Iterable<ScenarioStep>,
  onEvent?: (event: TraceEvent) => void,
): MonitoredResult {
  const player = new ScenarioPlayer({ steps }, railroad, onEvent);
  for (;;) {
    player.resume();
    const violation = watch.check();
    if (violation)
      return {
        passed: false,
        seconds: railroad.nowMs / 1000,
        ...player.at,
        message: `Unsafe (${violation.monitor}): ${violation.text}`,
        violation,
      };
    if (player.result) return player.result;
    railroad.advance(player.dueMs);
  }
}

export function playMonitored(
  { territory, modes, steps }: Omit<Scenario, 'file'>,
  onEvent?: (event: TraceEvent) => void,
): MonitoredResult {
  const railroad = new Railroad(territory, { modes });
  return playWatched(railroad, new Watch(railroad), steps, onEvent);
}
