import { DestroyRef, inject, signal } from '@angular/core';
import type { Chart } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { explain } from '../office/api';
import { Archive } from '../pages/archive';

const HOUR_MS = 3_600_000;
const LOOK_MS = 200;
const [LIVE_EVERY_MS, REPLAY_EVERY_MS, RETRY_MS] = [1500, 400, 3000];

export interface Wanted {
  fromMs: number;
  toMs: number;
  /** A replay's playhead. Without it, the present. */
  atMs?: number;
  /** Changes whenever the chart may have. */
  edition: string;
}

/** Keeps a chart that covers what is wanted, with one request at a time. */
export class ChartFeed {
  readonly chart = signal<Chart | undefined>(undefined);
  readonly problem = signal('');

  private readonly archive = inject(Archive);
  private readonly closed = new AbortController();
  private held = { period: '', edition: '' };
  private nextAtMs = 0;
  private busy = false;

  constructor(private readonly wanted: () => Wanted | undefined) {
    const timer = setInterval(() => void this.look(), LOOK_MS);
    inject(DestroyRef).onDestroy(() => {
      clearInterval(timer);
      this.closed.abort();
    });
  }

  private async look(): Promise<void> {
    const wanted = this.wanted();
    if (!wanted || this.busy || document.hidden) return;
    const { fromMs, toMs, atMs, edition } = wanted;
    // Whole hours, with some to spare: a short pan needs nothing new, and the office can read on where it left off.
    const from = iso(Math.max(0, Math.floor(fromMs / HOUR_MS) - 1) * HOUR_MS);
    const to = iso((Math.ceil(toMs / HOUR_MS) + 1) * HOUR_MS);
    const isDue = edition !== this.held.edition && performance.now() >= this.nextAtMs;
    if (!isDue && from + to === this.held.period) return;
    this.busy = true;
    try {
      const params = { from, to, at: atMs === undefined ? undefined : iso(atMs) };
      this.chart.set(await this.archive.read<Chart>('stringline', params, this.closed.signal));
      this.problem.set('');
      this.held = { period: from + to, edition };
      this.nextAtMs = performance.now() + (atMs === undefined ? LIVE_EVERY_MS : REPLAY_EVERY_MS);
    } catch (error) {
      this.problem.set(explain(error));
      this.held = { period: from + to, edition: '' };
      this.nextAtMs = performance.now() + RETRY_MS;
    }
    this.busy = false;
  }
}
