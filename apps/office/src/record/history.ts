import type { JournalEvent, JournalExtent, Snapshot } from '@highball/contracts';
import { emptyPicture, iso, pictureAt, shownAt, type Picture } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { badField } from '../http/input';
import { READER } from '../tokens';
import { Present } from './present';

const snapshot = ({ seq, ...rest }: Picture, timeMs: number): Snapshot => ({
  seq,
  time: iso(timeMs),
  ...rest,
});

/** The railroad as the journal has it, now or at any earlier point. */
@Injectable()
export class History {
  private unheard: Picture | undefined;

  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly present: Present,
  ) {}

  now(): Snapshot {
    return snapshot(this.present.shown, this.present.timeMs);
  }

  /** `now`, with all that any office has answered for. */
  async latest(): Promise<Snapshot> {
    await this.present.catchUp?.();
    return this.now();
  }

  async atTime(timeMs: number): Promise<Snapshot> {
    const first = await this.journal.first();
    if (!first || timeMs < Date.parse(first.time)) return snapshot(await this.beforeAll(), timeMs);
    const seq = await this.journal.seqAt(timeMs);
    const picture = await this.pictureAt(seq);
    const [next] = await this.journal.read(seq, 1);
    return snapshot(shownAt(picture, timeMs, next, this.present.blindSinceMs), timeMs);
  }

  /** For a client that resumes: the last event, or one beyond it, gives the present. */
  async atSeq(seq: number): Promise<Snapshot> {
    return seq >= this.present.picture.seq ? this.now() : this.afterEvent(seq);
  }

  /** The state just after that event, at its time. One less than the first gives the state before it. */
  async afterEvent(seq: number): Promise<Snapshot> {
    const least = await this.seqBeforeFirst();
    const [event] = await this.journal.read(Math.max(seq - 1, least), 1);
    if (event && seq >= least) return snapshot(await this.pictureAt(seq), Date.parse(event.time));
    const most = (await this.journal.head())?.seq ?? 0;
    throw badField('seq', `The journal does not hold that event. Make it from ${least} to ${most}.`);
  }

  events(afterSeq: number, limit: number): Promise<JournalEvent[]> {
    return this.journal.read(afterSeq, limit);
  }

  async extent(): Promise<JournalExtent> {
    const [first, last] = await Promise.all([this.journal.first(), this.journal.head()]);
    const { timeMs, file, blindSinceMs = timeMs } = this.present;
    const blindSince = blindSinceMs < timeMs ? iso(blindSinceMs) : undefined;
    const until = iso(timeMs);
    return { first: first && { seq: first.seq, time: first.time }, last, until, blindSince, file };
  }

  /** With no fingerprint, the one in force. */
  async territoryOf(fingerprint: string | undefined): Promise<Territory> {
    const { territory } = this.present;
    if (fingerprint === undefined || fingerprint === territory.fingerprint) return territory;
    const json = await this.journal.territory(fingerprint);
    if (json !== undefined) return JSON.parse(json) as Territory;
    throw new NotFoundException(
      'fingerprint: The journal holds no such territory. Use the one in an answer of GET /api/v1/state.',
    );
  }

  /** 0, unless the journal is a shift file. */
  async seqBeforeFirst(): Promise<number> {
    return ((await this.journal.first())?.seq ?? 1) - 1;
  }

  private async pictureAt(seq: number): Promise<Picture> {
    const { journal } = this;
    // A long fold gives way between its pages, so that the live picture is not held up.
    const politely = {
      checkpointUpTo: (upTo: number) => journal.checkpointUpTo(upTo),
      read: (afterSeq: number, limit: number) => nextTurn().then(() => journal.read(afterSeq, limit)),
    };
    return pictureAt(politely, seq, await this.beforeAll());
  }

  /** The record's first territory, with nothing known of it. */
  private async beforeAll(): Promise<Picture> {
    if (this.unheard) return this.unheard;
    const first = await this.journal.first();
    if (!first) return emptyPicture(this.present.territory);
    const { fingerprint } = await pictureAt(this.journal, first.seq);
    return (this.unheard = { ...emptyPicture(await this.territoryOf(fingerprint)), fingerprint });
  }
}
