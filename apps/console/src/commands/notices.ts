import { Injectable, signal } from '@angular/core';
import type { Outcome } from '@highball/contracts';

export interface Notice {
  tone: Outcome | 'sent' | 'error';
  subject?: string;
  text?: string;
  obstacles?: string[];
}

/** The answer to whatever the dispatcher did last. It stays until they do something else. */
@Injectable()
export class Notices {
  readonly current = signal<Notice | undefined>(undefined);

  error(text: string): void {
    this.current.set({ tone: 'error', text });
  }

  /** The good news of one command must not wipe out the bad news of another. */
  settle(sent: Notice, answer: Notice): void {
    if (answer.tone !== 'accepted' || this.current() === sent) this.current.set(answer);
  }

  clear(): void {
    this.current.set(undefined);
  }
}
