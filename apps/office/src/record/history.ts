import type { JournalEvent, Snapshot } from '@highball/contracts';
import { allStale, emptyPicture, type Picture } from '@highball/dispatch';
import type { Journal } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import type { OfficeOptions } from '../options';
import { JOURNAL, OPTIONS } from '../tokens';
import { pictureAt } from './picture-at';
import { Recorder } from './recorder';

const snapshot = ({ seq, ...rest }: Picture, timeMs: number): Snapshot => ({
  seq,
  time: new Date(timeMs).toISOString(),
  ...rest,
});

/** The railroad as the journal has it, now or at any earlier point. */
@Injectable()
export class History {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(JOURNAL) private readonly journal: Journal,
    private readonly recorder: Recorder,
  ) {}

  /** While the journal is down the picture cannot move, so none of it is offered as live. */
  now(): Snapshot {
    const { picture, down, lastTimeMs } = this.recorder;
    return snapshot(down ? allStale(picture) : picture, Math.max(this.options.clock.nowMs(), lastTimeMs));
  }

  async atTime(timeMs: number): Promise<Snapshot> {
    const seq = await this.journal.seqAt(timeMs);
    const picture = await this.pictureAt(seq);
    const [next] = await this.journal.read(seq, 1);
    const blindSinceMs = next
      ? Date.parse(next.gapSince ?? next.time)
      : (this.recorder.downSinceMs ?? Infinity);
    return snapshot(timeMs > blindSinceMs ? allStale(picture) : picture, timeMs);
  }

  async atSeq(seq: number): Promise<Snapshot> {
    if (seq >= this.recorder.picture.seq) return this.now();
    const [event] = await this.journal.read(Math.max(seq - 1, 0), 1);
    return snapshot(await this.pictureAt(seq), event ? Date.parse(event.time) : this.options.clock.nowMs());
  }

  events(afterSeq: number, limit: number): Promise<JournalEvent[]> {
    return this.journal.read(afterSeq, limit);
  }

  private async pictureAt(seq: number): Promise<Picture> {
    return seq === 0 ? emptyPicture(this.options.territory) : pictureAt(this.journal, seq);
  }
}
