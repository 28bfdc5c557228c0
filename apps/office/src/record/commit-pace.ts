import { setTimeout as sleep } from 'node:timers/promises';

/** The rest grows by a millisecond for each this many events a second. */
const EVENTS_PER_S_PER_MS = 40;
const LONGEST_REST_MS = 30;
/** Whoever polls quickly wants to be shown quickly. */
const SHARE_OF_POLL = 0.4;
const MEMORY_MS = 1000;

/**
 * A commit costs much the same for one event as for fifty. So the busier the railroad, the longer its
 * indications gather between two commits. On a quiet one they do not wait at all.
 */
export class CommitPace {
  private eventsPerS = 0;
  private lastMs = 0;
  private resting: AbortController | undefined;
  private hurried = false;

  constructor(private readonly pollMs: number) {}

  /** For what someone is waiting on. */
  hurry(): void {
    this.hurried = true;
    this.resting?.abort();
  }

  async rest(): Promise<void> {
    const restMs = Math.min(
      LONGEST_REST_MS,
      SHARE_OF_POLL * this.pollMs,
      this.eventsPerS / EVENTS_PER_S_PER_MS,
    );
    const leftMs = this.lastMs + restMs - performance.now();
    if (this.hurried || leftMs < 1) return;
    const { signal } = (this.resting = new AbortController());
    await sleep(leftMs, undefined, { signal }).catch(() => undefined);
    this.resting = undefined;
  }

  committing(events: number): void {
    const nowMs = performance.now();
    this.eventsPerS = this.eventsPerS * Math.exp((this.lastMs - nowMs) / MEMORY_MS) + events;
    this.lastMs = nowMs;
    this.hurried = false;
  }
}
