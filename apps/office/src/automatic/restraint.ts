import type { Verdict } from '@highball/contracts';
import { changedIds, trackIn, type Moment, type Picture } from '@highball/dispatch';
import type { Route, Territory } from '@highball/territory';

const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 10 * 60_000;
/** However fast a demo runs. */
const PAUSE_REAL_MS = 250;

interface Try extends Moment {
  trainId: string;
  count: number;
  reason?: string;
}

/** Keeps automatic route setting from asking for what the field would refuse, or asking again and again. */
export class Restraint {
  private readonly tries = new Map<string, Try>();
  /** When each track that now shows clear was last seen otherwise. */
  private readonly occupiedMs = new Map<string, number>();
  private seen: { picture: Picture; nowMs: number } | undefined;

  constructor(private readonly territory: Territory) {}

  watch(picture: Picture, nowMs: number): void {
    const { picture: before, nowMs: lastMs } = this.seen ?? { picture, nowMs };
    this.seen = { picture, nowMs };
    for (const id of changedIds(before.objects, picture.objects))
      if (trackIn(picture, id) && !isClear(before, id)) this.occupiedMs.set(id, Math.min(lastMs, nowMs));
    if (nowMs < lastMs)
      for (const [id, atMs] of this.occupiedMs) this.occupiedMs.set(id, Math.min(atMs, nowMs));
  }

  /** The field counts a circuit as clear only once a loss of shunt is ruled out. */
  allows(route: Route, trainId: string, moment: Moment): boolean {
    const pauseMs = (this.territory.timing.shuntLossS + 1) * 1000;
    const last = this.tries.get(route.id);
    return (
      route.tracks.every((id) => moment.nowMs - this.lastOccupiedMs(id) >= pauseMs) &&
      !(last?.trainId === trainId && isPausing(last, moment))
    );
  }

  /** One that was accepted counts too: if it is wanted again for the same train, it did not stand. */
  tried(route: Route, trainId: string, { outcome, reason, refusal }: Verdict, moment: Moment): void {
    if (refusal === 'withdrawn') return;
    const last = this.tries.get(route.id);
    const count = last?.trainId === trainId ? last.count + 1 : 1;
    const said = `${route.entrance} to ${route.exit} was ${outcome}. ${reason ?? ''}`.trim();
    this.tries.set(route.id, {
      ...moment,
      trainId,
      count,
      reason: outcome === 'accepted' ? undefined : said,
    });
  }

  /** The routes that have failed more than once and are being left alone, so that another may be chosen. */
  refused(moment: Moment): Map<string, string> {
    return new Map(
      [...this.tries].flatMap(([id, last]): [string, string][] =>
        last.reason !== undefined && last.count > 1 && isPausing(last, moment) ? [[id, last.reason]] : [],
      ),
    );
  }

  /** A dispatcher has changed something, so what failed may go now. */
  forget(): void {
    this.tries.clear();
  }

  private lastOccupiedMs(track: string): number {
    if (this.seen && !isClear(this.seen.picture, track)) return this.seen.nowMs;
    return this.occupiedMs.get(track) ?? -Infinity;
  }
}

const isClear = ({ objects }: Picture, track: string) => objects[track]?.state === 'clear';

function isPausing({ nowMs, realMs, count }: Try, now: Moment): boolean {
  const pauseMs = Math.min(FIRST_PAUSE_MS * 2 ** (count - 1), LONGEST_PAUSE_MS);
  return Math.abs(now.nowMs - nowMs) < pauseMs || now.realMs - realMs < PAUSE_REAL_MS;
}
