// The lines that trains actually ran, from the describer's events.
import type { DescribedTrain, EventOf, JournalEvent } from '@highball/contracts';
import { headOf, type Opening } from '@highball/dispatch';
import type { Territory } from '@highball/territory';
import type { ChartPoint, ChartRun } from './chart';
import { arrivalMs, passageOf, waySoFar, wayTo, type Passage } from './passage';

/** One train on one trip. */
interface Trace {
  train: DescribedTrain;
  names: Set<string>;
  pieces: ChartPoint[][];
  /** The piece being drawn. There is none while the train is out of sight. */
  open?: ChartPoint[];
  passage: Passage;
  /** Where it was first drawn on its circuit, if it was not seen to come onto it. */
  placed?: number;
  moved: boolean;
}

export const tripOf = ({ tripId, trainId = '' }: { tripId?: string; trainId?: string }) =>
  tripId ?? `train ${trainId}`;
const isHidden = ({ lost, inSpur }: DescribedTrain) => lost === true || inSpur === true;

export class TrainLines {
  private readonly all: Trace[] = [];
  private readonly running = new Map<string, Trace>();
  private readonly stale = new Set<string>();
  private readonly cleared = new Set<string>();
  /** When each last ceased to show Stop. A train's own passing puts it back before the train is stepped. */
  private readonly lastCleared = new Map<string, number>();

  constructor({ picture, time, territory }: Opening) {
    for (const [id, { kind, state, stale }] of Object.entries(picture.objects)) {
      if (kind === 'track' && stale) this.stale.add(id);
      if (kind === 'signal' && state === 'clear') this.cleared.add(id);
    }
    for (const train of Object.values(picture.trains)) {
      const trace = this.begin(territory, train, Math.min(Date.parse(train.since), Date.parse(time)));
      if (trace) trace.moved = train.irregular?.kind !== 'unexplained';
    }
  }

  take(event: JournalEvent, territory: Territory): void {
    const timeMs = Date.parse(event.time);
    if (event.gapSince !== undefined)
      for (const trace of this.running.values()) this.lift(trace, Date.parse(event.gapSince));
    if (event.type === 'train') this.follow(event, territory, timeMs);
    if (event.type !== 'state') return;
    const { id, kind, state, stale } = event;
    if (kind === 'signal' && state !== 'clear') this.cleared.delete(id);
    if (kind === 'signal' && state === 'clear' && !this.cleared.has(id)) {
      this.cleared.add(id);
      this.lastCleared.set(id, timeMs);
    }
    if (kind !== 'track') return;
    if (stale) this.stale.add(id);
    else this.stale.delete(id);
    for (const trace of this.running.values()) {
      if (headOf(trace.train) !== id) continue;
      if (stale) this.lift(trace, timeMs);
      else if (state === 'occupied') this.resume(trace, timeMs);
    }
  }

  /** Trains that are still in sight are drawn up to `untilMs`. */
  runs(untilMs: number): ChartRun[] {
    return this.all
      .filter(({ train, moved }) => moved || train.irregular?.kind !== 'unexplained')
      .flatMap((trace) => {
        const { train, names, pieces, open } = trace;
        const former = [...names].filter((name) => name !== train.name);
        const title = [
          train.name,
          [train.heading && `${train.heading}ward`, train.class].filter(Boolean).join(' '),
          former.length > 0 && `formerly ${former.join(', ')}`,
          train.lost && `lost on ${headOf(train)}`,
        ];
        return pieces.map((piece): ChartRun => ({
          ...{ trip: tripOf(train), train: train.name, class: train.class ?? 'unknown', kind: 'actual' },
          title: title.filter(Boolean).join(', '),
          points: piece === open ? [...piece, ...this.soFar(trace, untilMs)] : [...piece],
        }));
      })
      .filter(({ points }) => points.length > 1);
  }

  private follow({ train, change, user }: EventOf<'train'>, territory: Territory, timeMs: number): void {
    const trace = this.running.get(train.trainId);
    const passage = passageOf(territory, train);
    if (!trace) this.begin(territory, train, timeMs);
    else if (!passage) this.lift(trace, timeMs);
    else if (headOf(train) !== headOf(trace.train) && user === undefined)
      this.step(trace, train, passage, timeMs);
    else {
      // A dispatcher who moves an id says that it was in the wrong place, not that the train ran there.
      const moved = headOf(train) !== headOf(trace.train);
      const drawn = moved || isHidden(train) || change === 'left' ? trace.open : undefined;
      if (change === 'left' && drawn) this.reach(trace, [timeMs, passage.far]);
      if (drawn) this.lift(trace, timeMs);
      const next = this.describe(trace, train, passage, timeMs);
      if (moved) next.placed = (passage.near + passage.far) / 2;
      if (moved || change === 'found') this.resume(next, timeMs);
    }
    const last = this.running.get(train.trainId);
    if (!last || (change !== 'left' && change !== 'removed')) return;
    this.lift(last, timeMs);
    this.running.delete(train.trainId);
  }

  private step(trace: Trace, train: DescribedTrain, passage: Passage, timeMs: number): void {
    const point = [timeMs, passage.near] as const;
    const turned = train.heading !== trace.train.heading;
    if (trace.open) this.reach(trace, point, turned);
    const next = this.describe(trace, train, passage, timeMs);
    Object.assign(next, { moved: true, placed: undefined });
    if (!next.open) next.pieces.push((next.open = [point]));
  }

  /** A train that takes up another trip gets a line of its own. */
  private describe(trace: Trace, train: DescribedTrain, passage: Passage, timeMs: number): Trace {
    const { tripId, heading, name } = trace.train;
    const turned = heading !== undefined && heading !== train.heading && name !== train.name;
    if (!turned && (tripId === undefined || train.tripId === undefined || tripId === train.tripId)) {
      trace.names.add(train.name);
      return Object.assign(trace, { train: { ...train, tripId: train.tripId ?? tripId }, passage });
    }
    const seen = trace.open !== undefined;
    this.lift(trace, timeMs);
    const next = this.add(train, passage, trace.pieces.at(-1)?.at(-1)?.[1]);
    if (seen) this.resume(next, timeMs);
    return next;
  }

  private begin(territory: Territory, train: DescribedTrain, timeMs: number): Trace | undefined {
    const passage = passageOf(territory, train);
    const trace = passage && this.add(train, passage, passage.station ?? passage.near);
    if (trace) this.resume(trace, timeMs);
    return trace;
  }

  private add(train: DescribedTrain, passage: Passage, placed: number | undefined): Trace {
    const trace: Trace = { train, passage, placed, names: new Set([train.name]), pieces: [], moved: false };
    this.all.push(trace);
    this.running.set(train.trainId, trace);
    return trace;
  }

  private resume(trace: Trace, timeMs: number): void {
    if (trace.open || isHidden(trace.train) || this.stale.has(headOf(trace.train))) return;
    trace.pieces.push((trace.open = [[timeMs, trace.placed ?? trace.passage.near]]));
  }

  private lift(trace: Trace, timeMs: number): void {
    if (!trace.open) return;
    trace.open.push(...this.soFar(trace, timeMs));
    trace.placed = trace.open.at(-1)?.[1];
    trace.open = undefined;
  }

  /** One that was first seen at a platform waits there. Any other goes up to the end of its circuit. */
  private soFar({ open, passage, placed }: Trace, timeMs: number): ChartPoint[] {
    const from = open?.at(-1);
    const waits = placed !== undefined && placed === passage.station;
    return from ? waySoFar(passage, from, timeMs, waits ? placed : passage.far) : [];
  }

  /** Lost time is put at a signal that was still at Stop when the train could have got there, or else at a platform. */
  private reach({ open, passage, placed }: Trace, to: ChartPoint, turned = false): void {
    const from = open?.at(-1);
    if (!open || !from) return;
    const { far, station, signal = '' } = passage;
    const held = (this.lastCleared.get(signal) ?? 0) > arrivalMs(passage, from, far);
    const atPlatform = station !== undefined && (placed === station || turned || !held);
    const stand = atPlatform ? station : held || turned ? far : undefined;
    open.push(...wayTo(passage, from, to, stand));
  }
}
