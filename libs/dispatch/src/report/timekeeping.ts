import { ON_TIME_S, type EventOf, type Timekeeping, type TimetableView } from '@highball/contracts';
import { iso } from '../reading';
import type { Scene } from '../sheet/scene';

/** Follows how late each trip's train is. */
export class Timekeeper {
  private readonly runs = new Map<string, { seq: number; lateS?: number }>();

  constructor(private readonly scene: Scene) {}

  take({ train, seq, user }: EventOf<'train'>): void {
    const before = this.scene.trains.get(train.trainId)?.tripId;
    if (user !== undefined && before !== undefined && before !== train.tripId) this.runs.delete(before);
    const { tripId, lateS, dueAt } = train;
    // One that still waits at its entry has not set out.
    if (tripId === undefined || (dueAt !== undefined && lateS === undefined)) return;
    const run = this.runs.get(tripId);
    if (!run || run.lateS !== lateS) this.runs.set(tripId, { seq, lateS });
  }

  /** A trip counts if it was due while the record ran, and has set out or is already late. */
  report({ sources, trips }: TimetableView): Timekeeping | undefined {
    if (trips.length === 0) return undefined;
    const { recordedFrom, gaps } = this.scene.head();
    const { end } = this.scene;
    const due = trips
      .map(({ id, name, entersMs }) => ({ tripId: id, name, dueAt: iso(entersMs), ...this.runs.get(id) }))
      .filter(({ dueAt }) => dueAt >= recordedFrom && dueAt < end)
      .filter(
        ({ dueAt, seq }) =>
          seq !== undefined ||
          (Date.parse(end) - Date.parse(dueAt) > ON_TIME_S * 1000 &&
            !gaps.some(({ from, to }) => from <= dueAt && dueAt < to)),
      );
    const exceptions = due.filter(({ lateS = Infinity }) => lateS > ON_TIME_S);
    return { sources, due: due.length, onTime: due.length - exceptions.length, exceptions };
  }
}
