import type { Bus } from '@highball/bus';
import { BLANK_PICTURE, fold, pictureAt, rowCount, type Picture } from '@highball/dispatch';
import type { Batch, Journal } from '@highball/journal';
import type { Logger } from 'pino';
import { measures } from '../status/measures';

const MIN_EVENTS_PER_CHECKPOINT = 1000;
const EVENTS_PER_OBJECT_PER_CHECKPOINT = 5;

/** Commits, then folds, then publishes. */
export class Writer {
  /** The fold of all that is committed. */
  picture: Picture = BLANK_PICTURE;
  /** The time of the last event. */
  lastTimeMs = 0;
  private checkpointSeq = 0;

  constructor(
    private readonly journal: Journal,
    private readonly bus: Bus,
    private readonly log: Logger,
  ) {}

  async resume(seq: number): Promise<void> {
    this.picture = await pictureAt(this.journal, seq);
  }

  async write(batches: readonly Batch[]): Promise<void> {
    if (batches.every(({ bodies }) => bodies.length === 0)) return;
    const startMs = performance.now();
    const events = await this.journal.appendBatches(batches);
    measures.commit((performance.now() - startMs) / 1000, events.length);
    this.picture = fold(this.picture, events);
    this.lastTimeMs = Date.parse(events.at(-1)?.time ?? '');
    this.bus.publish(events);
    await this.checkpoint();
  }

  private async checkpoint(): Promise<void> {
    // A large picture is saved less often, so that checkpoints never outweigh the events.
    const every = Math.max(
      MIN_EVENTS_PER_CHECKPOINT,
      EVENTS_PER_OBJECT_PER_CHECKPOINT * rowCount(this.picture.objects),
    );
    if (this.picture.seq - this.checkpointSeq < every) return;
    this.checkpointSeq = this.picture.seq;
    await this.journal
      .saveCheckpoint(this.picture)
      .catch((err: unknown) => this.log.warn({ err }, 'A checkpoint could not be saved'));
  }
}
