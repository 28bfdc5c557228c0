import { DestroyRef, inject, Injectable, signal } from '@angular/core';

const TICK_MS = 250;

/** The office's time, carried forward between its heartbeats. The browser's own clock is never shown. */
@Injectable()
export class RailroadClock {
  private readonly reading = signal(0);
  private last = { timeMs: 0, heardAtMs: 0, speed: 0 };

  readonly nowMs = this.reading.asReadonly();

  constructor() {
    const timer = setInterval(() => this.tick(), TICK_MS);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
  }

  set(time: string, speed: number): void {
    this.last = { timeMs: Date.parse(time), heardAtMs: performance.now(), speed };
    this.tick();
  }

  /** Goes back to the last moment that the office vouched for. */
  stop(): void {
    this.last.speed = 0;
    this.tick();
  }

  private tick(): void {
    const { timeMs, heardAtMs, speed } = this.last;
    this.reading.set(timeMs + (performance.now() - heardAtMs) * speed);
  }
}
