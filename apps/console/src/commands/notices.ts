import { Injectable, signal } from '@angular/core';
import type { Outcome } from '@highball/contracts';

export interface Notice {
  tone: Outcome | 'sent' | 'error';
  subject?: string;
  text?: string;
  obstacles?: string[];
}

const ACCEPTED_SHOWN_MS = 20_000;

/** The answer to whatever the dispatcher did last. Bad news stays until they do something else. */
@Injectable()
export class Notices {
  readonly current = signal<Notice | undefined>(undefined);

  error(text: string): void {
    this.current.set({ tone: 'error', text });
  }

  /** The good news of one command must not wipe out the bad news of another. */
  settle(sent: Notice, answer: Notice): void {
    if (answer.tone !== 'accepted' || this.current() === sent) this.current.set(answer);
    if (answer.tone !== 'accepted') return;
    setTimeout(() => {
      if (this.current() === answer) this.clear();
    }, ACCEPTED_SHOWN_MS);
  }

  clear(): void {
    this.current.set(undefined);
  }
}
