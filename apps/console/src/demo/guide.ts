import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import { objectsOf } from '@highball/dispatch';
import { find } from '@highball/territory';
import { eventsAfter } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { Routing } from '../routing/routing';
import { DemoDesk } from './demo-desk';
import { advance, NOT_BEGUN } from './guide-progress';

const HIDDEN_KEY = 'highball.guide-hidden';

/** Progress is read from the journal, so it survives a reload and starts afresh with a new demo. */
@Injectable()
export class Guide {
  private readonly link = inject(OfficeLink);
  private readonly routing = inject(Routing);
  private readonly progress = signal(NOT_BEGUN);
  private readonly hidden = signal(sessionStorage.getItem(HIDDEN_KEY) === 'true');
  private reading = false;

  readonly steps = inject(DemoDesk).guide;
  readonly done = computed(() => this.progress().done);
  readonly shown = computed(() => this.steps().length > 0 && !this.hidden());

  /** What to click next. */
  readonly target = computed(() => {
    const command = this.steps()[this.done()]?.command;
    if (!command || !this.shown() || !this.link.live()) return undefined;
    if (command.type !== 'route') return objectsOf(command)[0];
    const signal = find(this.link.objects(), command.entrance);
    const lined = signal?.kind === 'signal' && (signal.state === 'clear' || signal.requested);
    // Locked with no exit: the train has taken the route.
    if (lined || (signal?.kind === 'signal' && signal.locked && signal.exit === undefined)) return undefined;
    return this.routing.entrance() === command.entrance ? command.exit : command.entrance;
  });

  constructor() {
    effect(() => {
      if (!this.link.live() || this.steps().length === 0) return;
      this.progress.set(NOT_BEGUN);
      void untracked(() => this.catchUp());
    });
    this.link.batches.subscribe(({ events }) => {
      this.progress.update((progress) => advance(progress, this.steps(), events));
      void this.catchUp();
    });
  }

  toggle(): void {
    this.hidden.update((hidden) => !hidden);
    sessionStorage.setItem(HIDDEN_KEY, String(this.hidden()));
  }

  private async catchUp(): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    while (this.done() < this.steps().length && this.progress().seq < this.link.picture().seq) {
      // After a failure the next batch of events brings us back here.
      const events = await eventsAfter(this.progress().seq).catch(() => []);
      if (events.length === 0) break;
      this.progress.update((progress) => advance(progress, this.steps(), events));
    }
    this.reading = false;
  }
}
