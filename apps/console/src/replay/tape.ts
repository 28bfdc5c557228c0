import type { EventPage, JournalEvent, JournalExtent, Snapshot } from '@highball/contracts';
import { iso, shownAt, type Line, type Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';
import { hasStatus } from '../office/api';
import type { Params } from '../pages/address';
import { BadLink } from '../pages/period';
import { BEHIND, Reel } from './reel';
import type { Span } from './scale';

export const PAGE = 2000;

export interface Source {
  read<Answer>(path: string, params?: Params, abandon?: AbortSignal): Promise<Answer>;
  measure(): Promise<JournalExtent>;
}

/** Several events can share a time, so a `seq` is the finer of the two. */
export type Cue = { seq: number } | { timeMs: number };

/** One moment of the record, with all that it takes to draw it. */
export interface Frame {
  timeMs: number;
  territory: Territory;
  picture: Picture;
  /** The last event that the picture holds. */
  event: JournalEvent | undefined;
  /** Present while nothing was being recorded. With no `until`, that lasts to the end of the record. */
  gap: { since: string; until?: string } | undefined;
}

/** When the record begins and ends. */
export function spanOf({ first, until, file }: JournalExtent): Span {
  const starts = [first?.time, file?.from, until].flatMap((time) => (time ? Date.parse(time) : []));
  return { fromMs: Math.min(...starts), toMs: Date.parse(until) };
}

/** A reel that fetches its own events, and the territories on which they happened. */
export class Tape {
  /** Present once the last event is held: the moment that the record then reached, and when that was asked. */
  end: { timeMs: number; blindSince?: string; askedAtMs: number } | undefined;
  private fetching: Promise<void> | undefined;
  private readonly reel: Reel;

  private constructor(
    private readonly source: Source,
    private readonly territories: Map<string | undefined, Territory>,
    base: Picture,
  ) {
    this.reel = new Reel(base);
  }

  /** `territories` is shared between tapes, so that the diagram keeps its zoom over a seek. */
  static async around(
    cue: Cue,
    firstSeq: number,
    source: Source,
    territories: Map<string | undefined, Territory>,
    abandon: AbortSignal,
  ): Promise<Tape> {
    const state = (params: Params) => source.read<Snapshot>('state', params, abandon);
    const atTime = 'timeMs' in cue ? await state({ at: iso(cue.timeMs) }) : undefined;
    const seq = 'seq' in cue ? cue.seq : (atTime?.seq ?? 0);
    // A shift file opens on a picture that none of its own events made.
    const base =
      atTime && seq < firstSeq ? atTime : await state({ seq: String(Math.max(firstSeq, seq - BEHIND)) });
    const tape = new Tape(source, territories, base);
    await tape.fetchPage(Math.max(0, base.seq - 1), abandon);
    return tape;
  }

  /** The latest time for which every event is held. */
  get reachMs(): number {
    const lastMs = this.timeOf(this.reel.lastSeq);
    return this.end ? Math.max(this.end.timeMs, lastMs) : lastMs - 1;
  }

  /** Whether the moment can be shown, with events behind it for the list and the next one to tell of a gap. */
  holds(cue: Cue, firstSeq: number): boolean {
    const { reel } = this;
    if ('timeMs' in cue && (cue.timeMs > this.reachMs || cue.timeMs < this.timeOf(reel.firstSeq)))
      return false;
    const seq = 'seq' in cue ? cue.seq : reel.seqAt(cue.timeMs);
    const least = reel.firstSeq <= firstSeq ? reel.firstSeq : reel.firstSeq + BEHIND / 2;
    return seq >= least && seq <= reel.lastSeq - (this.end ? 0 : 1);
  }

  frameAt(cue: Cue): Frame {
    const { reel } = this;
    const seq = 'seq' in cue ? Math.min(cue.seq, reel.lastSeq) : reel.seqAt(cue.timeMs);
    const timeMs = 'seq' in cue ? this.timeOf(seq) : cue.timeMs;
    reel.trim(seq);
    const [folded, next] = [reel.pictureAt(seq), reel.event(seq + 1)];
    const since = next ? next.gapSince : this.end?.blindSince;
    const picture = shownAt(folded, timeMs, { gapSince: since });
    const territory = this.territories.get(picture.fingerprint);
    if (!territory) throw new Error('An event was held without its territory');
    const gap = since && picture !== folded ? { since, until: next?.time } : undefined;
    return { timeMs, territory, picture, event: reel.event(seq), gap };
  }

  linesUpTo(seq: number, most: number): Line[] {
    return this.reel.linesUpTo(seq, most);
  }

  /** Fetches ahead of `seq`, before the events run out. */
  async keepUp(seq: number): Promise<void> {
    if (!this.end && this.reel.lastSeq - seq < PAGE) await this.fetchMore();
  }

  fetchMore(): Promise<void> {
    return (this.fetching ??= this.fetchPage(this.reel.lastSeq).finally(() => (this.fetching = undefined)));
  }

  private timeOf(seq: number): number {
    const event = this.reel.event(seq) ?? this.reel.event(seq + 1);
    return event ? Date.parse(event.time) : 0;
  }

  private async fetchPage(after: number, abandon?: AbortSignal): Promise<void> {
    // Measured first, so that no event from before `until` can be missing from a short page.
    const { until, blindSince } = await this.source.measure();
    const query = { after: String(after), limit: String(PAGE) };
    const { events } = await this.source.read<EventPage>('events', query, abandon);
    const { lastSeq } = this.reel;
    const hole = events
      .filter(({ seq }) => seq > lastSeq)
      .findIndex(({ seq }, at) => seq !== lastSeq + 1 + at);
    if (hole >= 0) {
      throw new BadLink(`Event ${lastSeq + 1 + hole} is missing from the journal. Run highball log verify.`);
    }
    let territory = await this.territory(this.reel.lastFingerprint);
    for (const event of events) {
      if (event.type === 'office-started') territory = await this.territory(event.fingerprint);
    }
    this.reel.append(events, territory);
    this.end =
      events.length < PAGE
        ? { timeMs: Date.parse(until), blindSince, askedAtMs: performance.now() }
        : undefined;
  }

  private async territory(fingerprint: string | undefined): Promise<Territory> {
    const territory =
      this.territories.get(fingerprint) ??
      (await this.source.read<Territory>('territory', { fingerprint }).catch((error: unknown) => {
        if (!hasStatus(error, 404)) throw error;
        throw new BadLink(
          'The journal holds no copy of the territory as it was then, so it cannot be drawn.',
        );
      }));
    this.territories.set(fingerprint, territory);
    return territory;
  }
}
