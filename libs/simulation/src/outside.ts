// The trains that have yet to enter. Each asks to come in shortly before it is due out, and again until it may.
import type { Trip } from '@highball/contracts';
import { START_LEAD_MS } from '@highball/planning';
import type { Logbook } from './logbook';

const ASK_AGAIN_MS = { passenger: 3000, freight: 15_000 };
/** A train that has found no way in for this long is annulled. */
const ANNUL_MS = 24 * 3600_000;

export class Outside {
  readonly expected: Trip[];
  private readonly waiting: { logbook: Logbook; asksAtMs: number }[];

  /** In the order that they are due. */
  constructor(logbooks: readonly Logbook[]) {
    this.expected = logbooks.map(({ booking }) => booking.trip);
    this.waiting = logbooks.map((logbook) => ({
      logbook,
      asksAtMs: logbook.booking.trip.entersMs - START_LEAD_MS,
    }));
  }

  /** Gives the next moment at which a train asks. */
  bringIn(nowMs: number, admit: (logbook: Logbook) => boolean): number {
    const later = this.expected.findIndex(({ entersMs }) => entersMs - START_LEAD_MS > nowMs);
    const due = this.waiting.slice(0, later < 0 ? undefined : later);
    for (const train of due.filter(({ asksAtMs }) => asksAtMs <= nowMs)) {
      const { trip } = train.logbook.booking;
      train.asksAtMs = nowMs + ASK_AGAIN_MS[trip.class];
      if (!admit(train.logbook) && nowMs < trip.entersMs + ANNUL_MS) continue;
      const index = this.waiting.indexOf(train);
      this.waiting.splice(index, 1);
      this.expected.splice(index, 1);
    }
    return Math.min(...this.waiting.slice(0, due.length + 1).map(({ asksAtMs }) => asksAtMs));
  }
}
