const TICK_MS = 100;
/** A little less than the shortest stall in which a standby could take over. */
const STALL_MS = 1800;
/** Long enough to read all that waited in the sockets' buffers. */
const THAW_TICKS = 4;

/** Notices that this process has stood still. It reads the clock when asked, as timers may not have run yet. */
export class Stalls {
  private seenMs = performance.now();
  private endedMs = -Infinity;
  private ticksSince = Infinity;
  private readonly timer = setInterval(() => {
    this.look();
    this.ticksSince += 1;
  }, TICK_MS).unref();

  /** When the last one ended, by `performance.now()`. */
  get lastEndedMs(): number {
    this.look();
    return this.endedMs;
  }

  /** What is read from a socket now may have been sent long ago. */
  get thawing(): boolean {
    this.look();
    return this.ticksSince < THAW_TICKS;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private look(): void {
    const nowMs = performance.now();
    if (nowMs - this.seenMs > STALL_MS) [this.endedMs, this.ticksSince] = [nowMs, 0];
    this.seenMs = nowMs;
  }
}
