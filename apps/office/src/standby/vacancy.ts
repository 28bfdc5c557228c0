import type { LeaseState } from '@highball/journal';

/** Five missed renewals. */
const STILL_MS = 2500;
/** After a longer gap between two looks, the holder may have had no database either. */
const MAX_GAP_MS = 1500;

/** Says when a lease may be taken. It goes by what this office has itself watched, so no clocks are compared. */
export class Vacancy {
  private watched: { state: LeaseState; sinceMs: number; lastMs: number } | undefined;

  constructor(private readonly ownHolder: string) {}

  /** `state` is undefined if the lease could not be read. */
  isOpen(state: LeaseState | undefined, nowMs: number): boolean {
    const before = this.watched;
    const still =
      before &&
      nowMs - before.lastMs <= MAX_GAP_MS &&
      before.state.epoch === state?.epoch &&
      before.state.beat === state.beat;
    this.watched = state && { state, sinceMs: still ? before.sinceMs : nowMs, lastMs: nowMs };
    if (!this.watched) return false;
    const { holder = this.ownHolder } = this.watched.state;
    return holder === this.ownHolder || nowMs - this.watched.sinceMs >= STILL_MS;
  }
}
