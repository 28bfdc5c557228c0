import { computed, inject, Injectable, signal } from '@angular/core';
import { Archive } from '../pages/archive';
import { Session } from '../session/session';
import type { Draft } from './drafts';

/** Lets any part of the train sheet start an entry. */
@Injectable()
export class Pen {
  private readonly session = inject(Session);
  private readonly archive = inject(Archive);

  readonly mayWrite = computed(
    () => (this.session.mayCommand() || this.session.supervises()) && !this.archive.extent()?.file,
  );
  readonly draft = signal<Draft | undefined>(undefined);
}
