import type { JournalEvent } from '@highball/contracts';

export type Listener = (events: readonly JournalEvent[]) => void;

/**
 * Spreads events that the journal has already committed. It may lose a batch or bring one late:
 * a listener that finds a gap in `seq` reads on from the journal.
 */
export interface Bus {
  /** Never waits and never throws. */
  publish(events: readonly JournalEvent[]): void;
  /** Gives the function that ends the subscription. */
  subscribe(listener: Listener): () => void;
  close(): Promise<void>;
}
