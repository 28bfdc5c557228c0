import type { EventBody } from '@highball/contracts';
import { allStale, catchUp, foresee, restate, type Picture } from '@highball/dispatch';
import type { Batch } from '@highball/journal';

/** Beyond this, indications, train steps and alarms are still shown but no longer kept. */
export const MAX_BACKLOG = 20_000;
/** Room beyond that for what people did. */
export const MAX_OWED = 10_000;
/** One commit's worth, so that a try on a disk that is still full costs little. */
const EVENTS_PER_COMMIT = 1000;

const isDeed = (body: EventBody) => body.type === 'reminder' || 'user' in body;

/** What has happened since the journal failed, each batch with its true time. */
export class Backlog {
  /** The railroad as it is now. */
  shown: Picture;

  private readonly batches: Batch[] = [];
  private size = 0;
  /** The fold of what is kept, which parts from `shown` once the backlog has overflowed. */
  private kept: Picture | undefined;
  private lastKeptMs: number;

  /** `opening` are the events of a start that could not be logged. */
  constructor(
    picture: Picture,
    public sinceMs: number,
    opening?: Batch,
  ) {
    this.shown = picture;
    this.lastKeptMs = sinceMs;
    if (opening) this.add(opening);
    this.add({ bodies: [{ type: 'outage', change: 'began' }], clockMs: sinceMs });
  }

  /** Gives the deeds for which there was no room. */
  add(batch: Batch): EventBody[] {
    const { bodies, clockMs } = batch;
    if (!this.kept && this.size + bodies.length > MAX_BACKLOG) {
      const blind: EventBody[] = [{ type: 'outage', change: 'overflowed' }, ...restate(allStale(this.shown))];
      this.kept = this.shown;
      this.keep({ bodies: blind, clockMs });
    }
    this.shown = foresee(this.shown, bodies);
    const wanted = this.kept ? bodies.filter(isDeed) : bodies;
    if (this.size + wanted.length > MAX_BACKLOG + MAX_OWED) return wanted.filter(isDeed);
    this.keep({ ...batch, bodies: wanted });
    return [];
  }

  /** The oldest batches, never split. With the last of them come the events that end the outage. */
  next(clockMs: number): { batches: Batch[]; last: boolean } {
    let events = 0;
    const end = this.batches.findIndex(({ bodies }) => (events += bodies.length) >= EVENTS_PER_COMMIT) + 1;
    if (end > 0 && end < this.batches.length) return { batches: this.batches.slice(0, end), last: false };

    const ended: EventBody = { type: 'outage', change: 'ended' };
    const closing: Batch = this.kept
      ? { bodies: [...catchUp(this.kept, this.shown), ended], clockMs, gapSinceMs: this.lastKeptMs }
      : { bodies: [ended], clockMs };
    return { batches: [...this.batches, closing], last: true };
  }

  /** The oldest `count` batches are committed, and the journal has come to `seq`. */
  written(count: number, seq: number): void {
    for (const { bodies, clockMs } of this.batches.splice(0, count)) {
      this.size -= bodies.length;
      this.sinceMs = clockMs;
    }
    this.shown = { ...this.shown, seq };
  }

  /** What people did, for the log of an office that stops before it can be written. */
  deeds(): object[] {
    return this.batches.flatMap(({ bodies, clockMs }) =>
      bodies.filter(isDeed).map((body) => ({ time: new Date(clockMs).toISOString(), ...body })),
    );
  }

  private keep(batch: Batch): void {
    if (batch.bodies.length === 0) return;
    this.batches.push(batch);
    this.size += batch.bodies.length;
    this.lastKeptMs = batch.clockMs;
    this.kept &&= foresee(this.kept, batch.bodies);
  }
}
