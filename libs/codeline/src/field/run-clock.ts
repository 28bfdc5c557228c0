// Tells a controller which controls are too old to act on. It is real time, whatever the simulator's speed,
// and monotonic, so setting the system's clock neither expires a control nor revives one.
import { randomInt } from 'node:crypto';
import type { Stamp } from '../map/registers';
import { BACKLOG } from '../modbus/server';

/** Each turn of the event loop accepts at least one waiting connection, and the next reads it. */
const CATCH_UP_TURNS = BACKLOG + 10;

export class RunClock {
  readonly run = randomInt(1, 2 ** 32);
  private readonly startedMs = performance.now();
  private beatMs = this.startedMs;
  private turnsLeft = 0;
  private readonly beat: NodeJS.Timeout;

  constructor(
    private readonly controlLifeMs: number,
    private readonly stallMs: number,
  ) {
    this.beat = setInterval(() => this.noticeStall(), stallMs / 10).unref();
  }

  stamp(): Stamp {
    return { run: this.run, clockMs: Math.floor(performance.now() - this.startedMs) >>> 0 };
  }

  /** The age is taken modulo 2³², so the clock may wrap, and a stamp from the future is very old. */
  isFresh({ run, clockMs }: Stamp): boolean {
    return run === this.run && (this.stamp().clockMs - clockMs) >>> 0 <= this.controlLifeMs;
  }

  /** True from a stall until all that arrived during it has been read. A bare coil has no stamp to go by. */
  isCatchingUp(): boolean {
    this.noticeStall();
    return this.turnsLeft > 0;
  }

  stop(): void {
    clearInterval(this.beat);
  }

  private noticeStall(): void {
    const nowMs = performance.now();
    if (nowMs - this.beatMs > this.stallMs) {
      if (this.turnsLeft === 0) setImmediate(() => this.turn());
      this.turnsLeft = CATCH_UP_TURNS;
    }
    this.beatMs = nowMs;
  }

  private turn(): void {
    if (--this.turnsLeft > 0) setImmediate(() => this.turn());
  }
}
