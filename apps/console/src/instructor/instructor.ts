import { computed, effect, inject, Injectable, signal } from '@angular/core';
import type { InstructorAction, InstructorView } from '@highball/contracts';
import { sameJson } from '@highball/diagram';
import { sayInstruction } from '@highball/dispatch';
import { Notices } from '../commands/notices';
import { DemoDesk } from '../demo/demo-desk';
import { ask } from '../office/api';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';
import { Session } from '../session/session';

const REFRESH_MS = 700;
const NOTHING: InstructorView = { trains: [], faults: [] };

/** The truth of a simulated railroad is not in the journal, so it is asked for while the drawer is open. */
@Injectable()
export class Instructor {
  private readonly demo = inject(DemoDesk);
  private readonly clerk = inject(Clerk);
  private readonly link = inject(OfficeLink);
  private readonly notices = inject(Notices);
  private readonly session = inject(Session);
  private readonly wanted = signal(false);
  private readonly latest = signal(NOTHING, { equal: sameJson });

  readonly available = computed(() => this.demo.hasInstructor() && this.session.mayRunDemo());
  readonly open = computed(() => this.available() && this.wanted());
  readonly truth = computed(() => (this.open() && this.link.live() ? this.latest() : NOTHING));

  constructor() {
    effect((onCleanup) => {
      if (!this.open() || !this.link.live()) return;
      void this.refresh();
      const timer = setInterval(() => void this.refresh(), REFRESH_MS);
      onCleanup(() => clearInterval(timer));
    });
  }

  toggle(): void {
    if (this.check()) this.wanted.update((wanted) => !wanted);
  }

  async act(action: InstructorAction): Promise<void> {
    if (!this.check()) return;
    const subject = sayInstruction(action);
    if (!(await this.clerk.tell(subject, { path: ['demo', 'instructor'], body: action }))) return;
    this.notices.done(subject);
    await this.refresh();
  }

  private check(): boolean {
    if (!this.available()) this.notices.error('Only a dispatcher or a supervisor in the demo can instruct.');
    return this.available();
  }

  private async refresh(): Promise<void> {
    this.latest.set(await ask<InstructorView>('GET', 'demo/instructor').catch(() => NOTHING));
  }
}
