const BUCKETS_PER_MS = 10;
const MAX_MS = 60_000;

export interface Latency {
  samples: number;
  /** They are among the samples, as infinitely late. */
  neverSeen: number;
  p50Ms: number;
  p99Ms: number;
  maxMs: number;
}

/** Times to a tenth of a millisecond, rounded up, in memory of a fixed size. */
export class Histogram {
  count = 0;
  private readonly buckets = new Uint32Array(MAX_MS * BUCKETS_PER_MS + 1);

  add(ms: number): void {
    const at = Math.min(Math.ceil(ms * BUCKETS_PER_MS), this.buckets.length - 1);
    this.buckets[at] = (this.buckets[at] ?? 0) + 1;
    this.count++;
  }

  summary(expected: number): Latency {
    const percentile = (fraction: number) => {
      let left = Math.max(Math.ceil(expected * fraction), 1);
      const at = this.buckets.findIndex((count) => (left -= count) <= 0);
      return at < 0 ? Infinity : at / BUCKETS_PER_MS;
    };
    return {
      samples: expected,
      neverSeen: expected - this.count,
      p50Ms: percentile(0.5),
      p99Ms: percentile(0.99),
      maxMs: percentile(1),
    };
  }
}
