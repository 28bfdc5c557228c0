// A simulated railroad in real time: its scenario or timetable, its data folder, and the controls from outside.
import type { Answer, Control, CutOut } from '@highball/contracts';
import {
  Railroad,
  ScenarioPlayer,
  Traffic,
  type DemoPlan,
  type Scenario,
  type ScenarioResult,
} from '@highball/railroad';
import type { Territory } from '@highball/territory';
import type { Paced } from './pacer';
import { FieldStore } from './saved-field';
import { SavePace, scenarioDigest } from './saved-world';

export interface RailroadSetup {
  territory: Territory;
  /** Without one, every start is a new railroad. */
  dataDir?: string;
  /** The time and the modes in which a new railroad starts. */
  startMs: number;
  modes: Record<string, string>;
  /** Also moves the clock of a saved railroad to `startMs`. */
  setsClock?: boolean;
  scenario?: Scenario;
  plan?: Pick<DemoPlan, 'waiting' | 'services'>;
  onScenarioEnd?: (result: ScenarioResult) => void;
}

/** A control is seen through at once, so that it is answered also while the clock is stopped. */
const RUN_AHEAD_MS = 200;

export class LiveRailroad implements Paced {
  readonly railroad: Railroad;
  readonly traffic: Traffic | undefined;
  /** It carries on from its data folder. */
  readonly resumed: boolean;
  private readonly store: FieldStore | undefined;
  private readonly played: string | undefined;
  private player: ScenarioPlayer | undefined;
  private readonly savePace = new SavePace();
  private trafficSecond = -1;

  constructor(private readonly setup: RailroadSetup) {
    const { territory, dataDir, startMs, modes, scenario, plan } = setup;
    this.store = dataDir === undefined ? undefined : new FieldStore(dataDir, territory);
    const saved = this.store?.load(setup.setsClock ? startMs : undefined);
    this.resumed = saved !== undefined;
    this.railroad = new Railroad(territory, { startMs, modes, saved });

    // A restart must not place the same trains and give the same commands again.
    this.played = scenario ? scenarioDigest(scenario) : saved?.played;
    if (scenario && this.played !== saved?.played) this.player = new ScenarioPlayer(scenario, this.railroad);
    this.traffic = plan && new Traffic(plan.services, this.railroad);
    if (!saved) this.traffic?.placeWaiting(plan?.waiting ?? []);
    this.advance(this.railroad.nowMs);
    this.commit();
  }

  nowMs(): number {
    return this.railroad.nowMs;
  }

  advance(limitMs: number): void {
    const second = Math.floor(this.railroad.nowMs / 1000);
    if (second !== this.trafficSecond) this.traffic?.bringTrains();
    this.trafficSecond = second;

    this.railroad.advance(Math.min(limitMs, this.player?.dueMs ?? Infinity));
    this.player?.resume();
    if (this.player?.result) {
      this.setup.onScenarioEnd?.(this.player.result);
      this.player = undefined;
    }
  }

  /** The answer is a promise, so that it cannot go out before what it answers for has been saved. */
  control(controlPoint: string, control: Control): Promise<Answer | undefined> {
    const answer = new Promise<Answer | undefined>((resolve) =>
      this.railroad.control(controlPoint, control, resolve),
    );
    const limitMs = this.railroad.nowMs + RUN_AHEAD_MS;
    while (!this.railroad.quiet && this.railroad.nowMs < limitMs) this.advance(limitMs);
    this.commit();
    return answer;
  }

  cutOut(cutOut: CutOut): void {
    this.railroad.cutOut(cutOut);
    this.commit();
  }

  commit(): void {
    const { railroad } = this;
    this.savePace.ifDue(railroad, () => this.store?.save(railroad.save(), this.played));
  }
}
