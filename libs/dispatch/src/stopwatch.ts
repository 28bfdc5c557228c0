/** The railroad's time, and real time: polls are late by the wall's clock, however fast a demo runs. */
export interface Moment {
  nowMs: number;
  realMs: number;
}

/** How long two control points may take to tell of the same moment. */
export const settleMsFor = (pollMs: number) => 1000 + 2 * pollMs;

/** Times conditions that are looked at again and again. One that is not asked about in a round starts afresh. */
export class Stopwatch {
  private before = new Map<string, Moment>();
  private running = new Map<string, Moment>();
  private moment: Moment = { nowMs: 0, realMs: 0 };

  round(moment: Moment): void {
    // A clock that steps back takes nothing from the time that has run.
    const stepMs = this.moment.nowMs - moment.nowMs;
    if (stepMs > 0)
      for (const [key, since] of this.running)
        this.running.set(key, { ...since, nowMs: since.nowMs - stepMs });
    this.before = this.running;
    this.running = new Map();
    this.moment = moment;
  }

  /** Notes that the condition holds, and says whether it has for this long on both clocks. */
  held(key: string, realMs: number, railroadMs = -Infinity): boolean {
    const since = this.before.get(key) ?? this.moment;
    this.running.set(key, since);
    return this.moment.realMs - since.realMs >= realMs && this.moment.nowMs - since.nowMs >= railroadMs;
  }
}
