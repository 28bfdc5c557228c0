// The simulated track and trains on disk, with whatever their process keeps beside them.
import type { Scenario, WorldState } from '@highball/railroad';
import { get, type Territory } from '@highball/territory';
import type { Unit } from '@highball/vital';
import { createHash } from 'node:crypto';
import { StateFile } from './state-file';

export interface SavedWorld {
  world: WorldState;
  /** Identifies the scenario that this railroad has already played. */
  played?: string;
}

interface Label {
  territory: string;
  /** Names the segments that the trains' paths count, so that reordering the territory file moves no train. */
  segments: string[];
}

export const scenarioDigest = ({ steps }: Scenario) =>
  createHash('sha256').update(JSON.stringify(steps)).digest('hex');

export class WorldFile<T extends SavedWorld> {
  private readonly file: StateFile<T & Label>;
  private readonly label: Label;

  constructor(path: string, { id, segments }: Territory) {
    this.file = new StateFile(path);
    this.label = {
      territory: id,
      segments: segments.map(({ from, to }) => `${from.place}/${from.leg ?? ''} ${to.place}/${to.leg ?? ''}`),
    };
  }

  save(content: T): void {
    this.file.write({ ...this.label, ...content });
  }

  /** `misfitOf` says why the rest does not fit the territory. `nowMs` moves the clock to another time. */
  load(misfitOf: (saved: T) => string | undefined, nowMs?: number): T | undefined {
    const content = this.file.read();
    if (!content) return undefined;
    const { territory, segments, ...rest } = content;
    const saved = { ...rest, world: this.resumed(content.world, segments, nowMs) } as unknown as T;
    const stranded = saved.world.trains.find(({ path }) => path.includes(-1));
    const misfit =
      territory === this.label.territory
        ? (misfitOf(saved) ?? (stranded && `the track under ${stranded.id} has changed`))
        : `it is of ${territory}`;
    if (misfit !== undefined) throw this.file.misfit(this.label.territory, misfit);
    return saved;
  }

  /** Faults belong to the scenario that made them, and end with its process. */
  private resumed(world: WorldState, segments: string[], nowMs = world.nowMs): WorldState {
    const trains = world.trains.map((train) => ({
      ...train,
      path: train.path.map((index) => this.label.segments.indexOf(get(segments, index))),
      waitUntilMs: train.waitUntilMs + nowMs - world.nowMs,
      ...(train.unit && { unit: movedInTime(train.unit, nowMs - world.nowMs) }),
    }));
    return { ...world, nowMs, trains, faults: [] };
  }
}

/** A clock that is set back must not put off a penalty. The records keep the times at which they were made. */
function movedInTime({ brake, ...unit }: Unit, byMs: number): Unit {
  const moved = (timeMs: number | undefined) => (timeMs === undefined ? undefined : timeMs + byMs);
  return {
    ...unit,
    stoodSinceMs: moved(unit.stoodSinceMs),
    brake: {
      ...brake,
      alarmSinceMs: moved(brake.alarmSinceMs),
      soundingSinceMs: moved(brake.soundingSinceMs),
    },
  };
}

/** While only the trains move, they are saved this often, on the wall's clock. */
const SAVE_TRAINS_MS = 1000;

/** Saves at once when a version has changed, and otherwise now and then. */
export class SavePace {
  private last = { version: -1, nowMs: 0, wallMs: 0 };

  ifDue({ version, nowMs }: { version: number; nowMs: number }, save: () => void): void {
    const { last } = this;
    const wallMs = performance.now();
    const trainsMoved = nowMs !== last.nowMs && wallMs - last.wallMs >= SAVE_TRAINS_MS;
    if (version === last.version && !trainsMoved) return;
    save();
    this.last = { version, nowMs, wallMs };
  }
}
