// The simulated railroad of a separate field: its data folder, its scenario, and which controllers it has known.
import { InputError } from '@highball/documents';
import { ScenarioPlayer, World, type Scenario, type ScenarioResult } from '@highball/railroad';
import type { Positions, Territory } from '@highball/territory';
import { settledState } from '@highball/vital';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Paced } from '../pacer';
import { SavePace, scenarioDigest, WorldFile, type SavedWorld } from '../saved-world';
import type { Welcome } from './messages';
import { TrackStage } from './track-stage';

export interface TrackSetup {
  territory: Territory;
  /** Without one, every start is a new railroad. */
  dataDir?: string;
  /** The time at which a new railroad starts. */
  startMs: number;
  scenario?: Scenario;
  onScenarioEnd: (result: ScenarioResult) => void;
}

interface SavedTrack extends SavedWorld, Pick<Welcome, 'railroad' | 'modes'> {
  /** For each controller that has ever joined, the latest of its saves that was heard of. */
  revisions: Record<string, number>;
}

export class LiveTrack implements Paced {
  readonly stage: TrackStage;
  /** It carries on from its data folder. */
  readonly resumed: boolean;
  private readonly file: WorldFile<SavedTrack> | undefined;
  private readonly kept: SavedTrack;
  private readonly savePace = new SavePace();
  private unplayed: Scenario | undefined;
  private player: ScenarioPlayer | undefined;

  constructor(private readonly setup: TrackSetup) {
    const { territory, dataDir, scenario } = setup;
    if (scenario) checkPlayable(scenario, territory);
    this.file = dataDir === undefined ? undefined : new WorldFile(join(dataDir, 'track.json'), territory);
    const saved = this.file?.load(({ world }) =>
      Object.keys(world.machines).sort().join() === Object.keys(territory.devices).sort().join()
        ? undefined
        : 'the switches and derails differ',
    );
    this.resumed = saved !== undefined;
    this.kept = saved ?? newRailroad(setup);
    this.stage = new TrackStage(new World(territory, this.kept.world));
    // A restart must not place the same trains and give the same commands again.
    if (scenario && scenarioDigest(scenario) !== this.kept.played) this.unplayed = scenario;
    this.saveIfDue();
  }

  welcome(id: string): Welcome {
    const { railroad, modes, revisions } = this.kept;
    const { fingerprint } = this.setup.territory;
    return { type: 'welcome', fingerprint, railroad, modes, revision: revisions[id] ?? 0 };
  }

  /** A first one is on disk before that controller scans, so that it can never start settled twice. */
  noteRevision(id: string, revision: number): void {
    const first = this.kept.revisions[id] === undefined;
    this.kept.revisions[id] = revision;
    if (first) this.file?.save(this.kept);
  }

  nowMs(): number {
    return this.stage.nowMs;
  }

  held(): boolean {
    return this.stage.held;
  }

  advance(limitMs: number): void {
    this.play();
    this.stage.advance(Math.min(limitMs, this.player?.dueMs ?? Infinity));
    // Before any controller hears of it, or a restart would put trains back behind where they were seen.
    this.saveIfDue();
    this.stage.sendScans();
  }

  commit(): void {
    this.saveIfDue();
    this.stage.sendOverdueScans();
  }

  private saveIfDue(): void {
    const { world, nowMs } = this.stage;
    this.savePace.ifDue({ version: world.version, nowMs }, () => this.file?.save(this.kept));
  }

  private play(): void {
    const { stage, setup, unplayed } = this;
    const linked = (id: string) => stage.indications(id)?.linksDown.length === 0;
    if (unplayed && Object.keys(setup.territory.controlPoints).every(linked)) {
      this.kept.played = scenarioDigest(unplayed);
      this.file?.save(this.kept);
      [this.player, this.unplayed] = [new ScenarioPlayer(unplayed, stage), undefined];
    }
    this.player?.resume();
    const result = this.player?.result;
    if (!result) return;
    this.player = undefined;
    setup.onScenarioEnd(result);
  }
}

function newRailroad({ territory, startMs, scenario }: TrackSetup): SavedTrack {
  const modes = scenario?.modes ?? {};
  const positions: Positions = {};
  for (const id of Object.keys(territory.controlPoints))
    for (const [device, { called }] of Object.entries(settledState(territory, id, modes).devices))
      positions[device] = called;
  return {
    railroad: randomUUID(),
    modes,
    revisions: {},
    world: World.empty(territory, positions, startMs).state,
  };
}

function checkPlayable({ file, steps, territory: asked }: Scenario, territory: Territory): void {
  const mend = 'Take it out, or play the scenario with "highball run".';
  const problems = steps
    .filter(({ fault }) => fault?.type === 'link-noise')
    .map(({ line }) => ({
      file,
      line,
      message: 'The track cannot make link-noise between separate controllers.',
      mend,
    }));
  if (asked !== territory)
    problems.unshift({
      file,
      line: undefined,
      message: '"without" cannot take rules from separate controllers.',
      mend,
    });
  if (problems.length > 0) throw new InputError(problems);
}
