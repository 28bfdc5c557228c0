import type { Lease } from '@highball/journal';

/** More than passes between two renewals of the lease, even if one of them fails. */
const BEAT_MS = 1250;
const LOOK_MS = 100;
/** In a longer gap between two readings, the holder may have had no database to renew in. */
const MAX_GAP_MS = 400;
const LONGEST_WATCH_MS = 4000;

/** Tells a lease whose holder is gone from one that only could not be renewed. */
export class LeaseWatch {
  private seen: { state: string; sinceMs: number; lastMs: number } | undefined;

  constructor(private readonly lease: Pick<Lease, 'read'>) {}

  /** True once it has been seen to stand still with the database answering all the while. */
  async isStill(): Promise<boolean> {
    const first = await this.look();
    const endMs = performance.now() + LONGEST_WATCH_MS;
    let seen = first;
    while (seen && seen.state === first?.state && performance.now() < endMs) {
      if (seen.lastMs - seen.sinceMs >= BEAT_MS) return true;
      await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
      seen = await this.look();
    }
    return false;
  }

  private async look(): Promise<LeaseWatch['seen']> {
    const state = await this.lease.read().then(JSON.stringify, () => undefined);
    const nowMs = performance.now();
    if (state === undefined) this.seen = undefined;
    else if (this.seen?.state === state && nowMs - this.seen.lastMs <= MAX_GAP_MS) this.seen.lastMs = nowMs;
    else this.seen = { state, sinceMs: nowMs, lastMs: nowMs };
    return this.seen;
  }
}
