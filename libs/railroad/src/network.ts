import type { Envelope } from '@highball/vital';

/** Carries vital-link messages between control points, in simulated time. */
export interface Network {
  send(envelope: Envelope, nowMs: number): void;
  /** When the next message arrives; Infinity if none is on its way. */
  nextArrivalMs(): number;
  /** Takes the messages that have arrived by now. */
  deliver(nowMs: number): Envelope[];
}

export const LINK_DELAY_MS = 10;

export class LosslessNetwork implements Network {
  private readonly queue: { atMs: number; envelope: Envelope }[] = [];

  send(envelope: Envelope, nowMs: number): void {
    this.queue.push({ atMs: nowMs + LINK_DELAY_MS, envelope });
  }

  nextArrivalMs(): number {
    return this.queue[0]?.atMs ?? Infinity;
  }

  deliver(nowMs: number): Envelope[] {
    const later = this.queue.findIndex(({ atMs }) => atMs > nowMs);
    return this.queue.splice(0, later < 0 ? this.queue.length : later).map(({ envelope }) => envelope);
  }
}
