import type { JournalEvent } from '@highball/contracts';
import type { Bus, Listener } from './bus';

/** The bus within one process. */
export class LocalBus implements Bus {
  private readonly listeners = new Set<Listener>();

  /** `onTrouble` hears of a listener that throws, which must harm neither the publisher nor the others. */
  constructor(private readonly onTrouble: (error: unknown) => void) {}

  publish(events: readonly JournalEvent[]): void {
    if (events.length === 0) return;
    for (const listener of this.listeners) {
      try {
        listener(events);
      } catch (error) {
        this.onTrouble(error);
      }
    }
  }

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  close(): Promise<void> {
    this.listeners.clear();
    return Promise.resolve();
  }
}
