import type { LinkReport } from '@highball/contracts';
import { channel } from 'node:diagnostics_channel';

/** Each answered request's time in milliseconds, for whoever keeps metrics. */
const roundTrips = channel('highball:code-line:round-trip');

const tenths = (ms: number) => Math.round(ms * 10) / 10;

type Reading = Pick<
  LinkReport,
  'polls' | 'errors' | 'lastError' | 'lastPollAgoMs' | 'roundTripMs' | 'worstRoundTripMs'
>;

/** Keeps the figures of one link. */
export class Meter {
  private polls = 0;
  private errors = 0;
  private error: { text: string; atMs: number } | undefined;
  private polledAtMs: number | undefined;
  private trip: { roundTripMs: number; worstRoundTripMs: number } | undefined;

  answered(ms: number): void {
    roundTrips.publish(ms);
    const roundTripMs = tenths(ms);
    this.trip = { roundTripMs, worstRoundTripMs: Math.max(roundTripMs, this.trip?.worstRoundTripMs ?? 0) };
  }

  polled(): void {
    this.polls++;
    this.polledAtMs = performance.now();
  }

  /** Gives the fault in words. */
  failed(fault: unknown): string {
    const text = fault instanceof Error ? fault.message : String(fault);
    this.errors++;
    this.error = { text, atMs: performance.now() };
    return text;
  }

  read(): Reading {
    const { polls, errors, error, polledAtMs } = this;
    const ago = (atMs: number) => Math.round(performance.now() - atMs);
    return {
      polls,
      errors,
      ...(error && { lastError: { text: error.text, agoMs: ago(error.atMs) } }),
      ...(polledAtMs !== undefined && { lastPollAgoMs: ago(polledAtMs) }),
      ...this.trip,
    };
  }
}
