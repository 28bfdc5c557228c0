// When the links of one code line poll, and when they try again after a fault.

/** Links poll in groups this far apart, so that their replies share a wake-up and their changes a commit. */
const GROUP_GAP_MS = 10;
/** Between two attempts to connect, over the whole line, so that a dead field cannot keep the office busy. */
const RETRY_GAP_MS = 2;
/** A timer can fire this much before its time. */
const EARLY_MS = 1;

export class Cadence {
  private readonly beats = new Map<number, { timer: NodeJS.Timeout; paces: Set<Pace> }>();
  private links = 0;
  private lastRetryMs = -Infinity;

  constructor(
    readonly pollMs: number,
    private readonly reconnectMs: number,
  ) {}

  /** The next link's place within the interval. */
  nextPhaseMs(): number {
    const groups = Math.max(Math.floor(this.pollMs / GROUP_GAP_MS), 1);
    return ((this.links++ % groups) * this.pollMs) / groups;
  }

  nextRetryMs(): number {
    return (this.lastRetryMs = Math.max(
      performance.now() + this.reconnectMs,
      this.lastRetryMs + RETRY_GAP_MS,
    ));
  }

  join(dueMs: number, pace: Pace): void {
    if (this.beats.get(dueMs)?.paces.add(pace)) return;
    const paces = new Set([pace]);
    const wakeAll = () => {
      for (const each of paces) each.wake();
    };
    this.beats.set(dueMs, {
      paces,
      timer: setTimeout(wakeAll, Math.max(Math.ceil(dueMs - performance.now()), 1)),
    });
  }

  leave(dueMs: number, pace: Pace): void {
    const beat = this.beats.get(dueMs);
    if (!beat?.paces.delete(pace) || beat.paces.size > 0) return;
    clearTimeout(beat.timer);
    this.beats.delete(dueMs);
  }
}

/** One link's rests. Its polls keep to fixed times, so they neither drift nor gather into one bunch after a stall. */
export class Pace {
  private readonly phaseMs: number;
  private resting: { dueMs: number; resolve: () => void } | undefined;

  constructor(private readonly cadence: Cadence) {
    this.phaseMs = cadence.nextPhaseMs();
  }

  /** Until the first of its times after the start of the last poll, or `withinMs` after that start if sooner. */
  nextPoll(startedMs: number, withinMs = Infinity): Promise<void> {
    const { pollMs } = this.cadence;
    const beat = Math.floor((startedMs + EARLY_MS - this.phaseMs) / pollMs) + 1;
    return this.until(Math.min(this.phaseMs + beat * pollMs, startedMs + withinMs));
  }

  nextAttempt(): Promise<void> {
    return this.until(this.cadence.nextRetryMs());
  }

  /** Cuts a rest short. */
  wake(): void {
    if (!this.resting) return;
    this.cadence.leave(this.resting.dueMs, this);
    this.resting.resolve();
    this.resting = undefined;
  }

  private until(dueMs: number): Promise<void> {
    return new Promise((resolve) => {
      this.resting = { dueMs, resolve };
      this.cadence.join(dueMs, this);
    });
  }
}
