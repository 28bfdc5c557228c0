import { Injectable, signal } from '@angular/core';
import type { DeskCommand, Outcome } from '@highball/contracts';

export interface Notice {
  tone: Outcome | 'sent' | 'error';
  subject?: string;
  text?: string;
  obstacles?: string[];
  /** The refused route, as one to stack. */
  offer?: DeskCommand;
}

const ACCEPTED_SHOWN_MS = 20_000;

/** The answer to whatever the dispatcher did last. Bad news stays until they do something else. */
@Injectable()
export class Notices {
  readonly current = signal<Notice | undefined>(undefined);

  error(text: string): void {
    this.current.set({ tone: 'error', text });
  }

  done(subject: string): void {
    const notice: Notice = { tone: 'accepted', subject };
    this.current.set(notice);
    this.settle(notice, notice);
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
