/** docs/security.md states these. The limit on a body is in input.ts. */
export const LIMITS = {
  urlBytes: 8192,
  headerBytes: 16_384,
  headersMs: 10_000,
  requestMs: 20_000,
  /** Longer than a proxy usually keeps a connection, so that it never sends on one that is closing. */
  keepAliveMs: 65_000,
  silenceMs: 120_000,
  connections: 4096,
  connectionsPerAddress: 1024,
  socketsPerUser: 200,
  windowMs: 5000,
  requestsPerUser: 5000,
  /** Calls to the API with no session. */
  callsPerAddress: 1000,
  /** The console's files, and the opening of sockets. */
  filesPerAddress: 2500,
};

export class TooManyRequests extends Error {
  constructor(readonly retryAfterS: number) {
    super(`Too many requests. Try again in ${retryAfterS} s.`);
  }
}

/** Counts requests by key. All keys share one window, so nothing is remembered for longer than that. */
export class Allowance {
  private readonly used = new Map<string, number>();
  private endsMs = 0;

  constructor(private readonly perWindow: number) {}

  /** Gives the refusal, if this is one too many. */
  spend(key: string, nowMs = performance.now()): TooManyRequests | undefined {
    if (nowMs >= this.endsMs) {
      this.used.clear();
      this.endsMs = nowMs + LIMITS.windowMs;
    }
    const count = (this.used.get(key) ?? 0) + 1;
    this.used.set(key, count);
    return count > this.perWindow ? new TooManyRequests(Math.ceil((this.endsMs - nowMs) / 1000)) : undefined;
  }
}
