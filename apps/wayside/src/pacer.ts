import type { Clock } from '@highball/contracts';

const PERIOD_MS = 20;
/** After a stall, or on a slow machine, the railroad's clock slips rather than the code line going silent. */
const MAX_LAG_MS = 250;
const MAX_WORK_MS = 50;

export interface Paced {
  nowMs(): number;
  /** True while it waits for something outside. It calls `Pacer.resume` once that has come. */
  held?(): boolean;
  /** Goes on by one event, and not past `limitMs`. */
  advance(limitMs: number): void;
  /** Called after each burst, before anything outside can look. */
  commit(): void;
}

/** Runs simulated time against the wall's. */
export class Pacer implements Clock {
  private targetMs: number;
  private lastMs = performance.now();
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly paced: Paced,
    private rate: number,
  ) {
    this.targetMs = paced.nowMs();
    this.timer = setInterval(() => this.catchUp(), PERIOD_MS);
  }

  nowMs(): number {
    return this.paced.nowMs();
  }

  speed(): number {
    return this.rate;
  }

  setSpeed(rate: number): void {
    this.catchUp();
    this.rate = rate;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** Works off the time that is owed. */
  resume(): void {
    const { paced } = this;
    const [limitMs, endMs] = [Math.floor(this.targetMs), performance.now() + MAX_WORK_MS];
    while (paced.nowMs() < limitMs && !paced.held?.() && performance.now() < endMs) paced.advance(limitMs);
    paced.commit();
  }

  private catchUp(): void {
    const wallMs = performance.now();
    const owedMs = this.targetMs - this.paced.nowMs() + (wallMs - this.lastMs) * this.rate;
    this.targetMs = this.paced.nowMs() + Math.min(owedMs, MAX_LAG_MS * this.rate);
    this.lastMs = wallMs;
    this.resume();
  }
}
