import type { CabRecord, Command, Outcome, RefusalName, TrainClass } from '@highball/contracts';
import { objectIds } from '@highball/territory';
import type { Stage } from './railroad';
import { tracksUnder, type Train, type TrainStatus } from './train';

type TrainEvent = {
  type: 'train';
  train: string;
  class: TrainClass;
  tracks: string[];
  status: TrainStatus;
  mishap?: string;
};

export type TraceBody =
  | { type: 'state'; id: string; state: string }
  | TrainEvent
  | ({ type: 'cab'; train: string } & Omit<CabRecord, 'entry' | 'timeMs'>)
  | { type: 'command'; command: Command; outcome: Outcome; reason?: string; refusal?: RefusalName };

/** `t` is in seconds from the start. */
export type TraceEvent = { t: number } & TraceBody;

/** Reports each object's first state and every change, and where each train truly is. */
export class Tracer {
  private readonly startMs: number;
  private readonly states = new Map<string, string>();
  private trains = new Map<string, TrainEvent>();
  private readonly recorded = new WeakMap<Train, number>();
  private version = -1;

  constructor(
    private readonly railroad: Stage,
    private readonly onEvent: (event: TraceEvent) => void,
  ) {
    this.startMs = railroad.nowMs;
  }

  emit(body: TraceBody): void {
    this.onEvent({ t: (this.railroad.nowMs - this.startMs) / 1000, ...body });
  }

  observe(): void {
    const { railroad } = this;
    if (railroad.territory.cabSignals) this.observeCabs();
    const version = railroad.version + railroad.world.version;
    if (version === this.version) return;
    this.version = version;
    this.observeTrains();

    const changes = objectIds(railroad.territory)
      .map((id) => ({ type: 'state' as const, id, state: railroad.stateOf(id) }))
      .filter(({ id, state }) => this.states.get(id) !== state);
    // Within one moment a signal drops before anything else happens, and clears after.
    const rank = ({ id, state }: { id: string; state: string }) =>
      id in railroad.territory.signals ? (state === 'clear' ? 1 : -1) : 0;
    for (const change of changes.toSorted((a, b) => rank(a) - rank(b))) {
      this.states.set(change.id, change.state);
      this.emit(change);
    }
  }

  private observeCabs(): void {
    for (const train of this.railroad.world.trains) {
      const records = train.unit?.records ?? [];
      const news = (records.at(-1)?.entry ?? 0) - (this.recorded.get(train) ?? 0);
      if (news === 0) continue;
      for (const { entry, kind, text, milepost, speedMph } of records.slice(-news)) {
        this.recorded.set(train, entry);
        this.emit({ type: 'cab', train: train.id, kind, text, milepost, speedMph });
      }
    }
  }

  private observeTrains(): void {
    const { territory, world } = this.railroad;
    const now = new Map<string, TrainEvent>();
    for (const train of world.trains) {
      const { id, status, mishap } = train;
      const event: TrainEvent = {
        type: 'train',
        train: id,
        class: train.class,
        tracks: tracksUnder(territory, train),
        status,
        mishap,
      };
      const before = this.trains.get(id);
      if (before?.status !== status || before.tracks.join() !== event.tracks.join()) this.emit(event);
      now.set(id, event);
    }
    for (const [id, event] of this.trains)
      if (!now.has(id)) this.emit({ ...event, tracks: [], status: 'gone' });
    this.trains = now;
  }
}
