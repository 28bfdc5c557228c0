import { computed, DestroyRef, effect, inject, Injectable, signal } from '@angular/core';
import type { Demo, Departure } from '@highball/contracts';
import { Notices } from '../commands/notices';
import { ask, hasStatus } from '../office/api';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';

const REFRESH_MS = 2000;

/** What only the demo has, and the next departures, which any office with a timetable has too. */
@Injectable()
export class DemoDesk {
  private readonly link = inject(OfficeLink);
  private readonly clerk = inject(Clerk);
  private readonly notices = inject(Notices);
  private readonly demo = signal<Demo | undefined>(undefined);
  private absent = false;

  readonly departures = signal<Departure[]>([]);
  readonly running = computed(() => this.demo() !== undefined);
  readonly hasInstructor = computed(() => this.demo()?.instructor ?? false);
  readonly guide = computed(() => this.demo()?.guide ?? [], {
    equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });

  constructor() {
    effect(() => {
      // The office that answers after a break may be another.
      this.absent = false;
      if (this.link.live()) void this.refresh();
    });
    // Which trips are still expected is not in the journal, so it has to be asked for.
    const timer = setInterval(() => {
      if (this.link.live()) void this.refresh();
    }, REFRESH_MS);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
  }

  setSpeed(speed: number): void {
    if (this.running()) void this.clerk.tell(`Speed ${speed}×`, { path: ['demo', 'speed'], body: { speed } });
    else this.notices.error('Only the demo has a speed.');
  }

  private async refresh(): Promise<void> {
    const answer = await ask<{ departures: Departure[] }>('GET', 'departures').catch(() => undefined);
    if (answer) this.departures.set(answer.departures);
    if (!this.absent) await this.refreshDemo();
  }

  private async refreshDemo(): Promise<void> {
    try {
      this.demo.set(await ask<Demo>('GET', 'demo'));
      this.absent = false;
    } catch (error) {
      this.absent = hasStatus(error, 404);
      if (this.absent) this.demo.set(undefined);
    }
  }
}
