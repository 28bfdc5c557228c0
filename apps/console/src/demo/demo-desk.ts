import { computed, DestroyRef, effect, inject, Injectable, signal } from '@angular/core';
import type { Demo } from '@highball/contracts';
import { Notices } from '../commands/notices';
import { ask, hasStatus } from '../office/api';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';

const REFRESH_MS = 2000;

/** What only the demo has. Against a real field there is none of it. */
@Injectable()
export class DemoDesk {
  private readonly link = inject(OfficeLink);
  private readonly clerk = inject(Clerk);
  private readonly notices = inject(Notices);
  private readonly demo = signal<Demo | undefined>(undefined);
  private absent = false;

  readonly running = computed(() => this.demo() !== undefined);
  readonly hasInstructor = computed(() => this.demo()?.instructor ?? false);
  readonly departures = computed(() => this.demo()?.departures ?? []);
  readonly guide = computed(() => this.demo()?.guide ?? [], {
    equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });

  constructor() {
    effect(() => {
      if (this.link.live()) void this.refresh();
    });
    // The timetable is not in the journal, so it has to be asked for.
    const timer = setInterval(() => {
      if (this.link.live() && !this.absent) void this.refresh();
    }, REFRESH_MS);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
  }

  setSpeed(speed: number): void {
    if (this.running()) void this.clerk.tell(`Speed ${speed}×`, { path: ['demo', 'speed'], body: { speed } });
    else this.notices.error('Only the demo has a speed.');
  }

  private async refresh(): Promise<void> {
    try {
      this.demo.set(await ask<Demo>('GET', 'demo'));
      this.absent = false;
    } catch (error) {
      this.absent = hasStatus(error, 404);
      if (this.absent) this.demo.set(undefined);
    }
  }
}
