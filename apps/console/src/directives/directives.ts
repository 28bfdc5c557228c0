import { computed, inject, Injectable, signal } from '@angular/core';
import type { DirectiveKind } from '@highball/contracts';
import { sameJson, type Pick, type ShownDirective } from '@highball/diagram';
import { formNumber } from '@highball/dispatch';
import { Notices } from '../commands/notices';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { RailroadClock } from '../time/railroad-clock';
import { shownDirectives } from './standing';

/** A new directive, with whatever a menu or a typed line has said of it. */
export interface Opening {
  kind: DirectiveKind;
  target?: string;
  text?: string;
  supersedes?: string;
}

export type DrawerPage =
  { page: 'list' } | { page: 'one'; directiveId: string } | ({ page: 'new' } & Opening);

/** All that the desk knows of the drawer, whose code is fetched only when it is first opened. */
@Injectable()
export class Directives {
  private readonly link = inject(OfficeLink);
  private readonly notices = inject(Notices);
  private readonly clock = inject(RailroadClock);
  private readonly territory = injectTerritory();

  readonly nowMs = computed(() => Math.floor(this.clock.nowMs() / 1000) * 1000);
  /** Undefined while it is shut. */
  readonly drawer = signal<DrawerPage | undefined>(undefined);
  readonly preview = signal<ShownDirective[]>([]);
  readonly obstacles = signal<string[]>([]);
  /** Set while a form takes its limits from the diagram. It says whether the pick was of use. */
  picker: ((pick: Pick) => boolean) | undefined;

  readonly shown = computed(
    () => [...shownDirectives(this.territory(), this.link.picture(), this.nowMs()), ...this.preview()],
    { equal: sameJson },
  );

  toggle(): void {
    this.drawer.update((page) => (page ? undefined : { page: 'list' }));
  }

  /** By its id, its number as written, or the day's count alone if only one has it. */
  show(typed?: string): void {
    const [found, ...others] = Object.values(this.link.picture().directives).filter(
      ({ directiveId, number }) =>
        [directiveId, formNumber(number), String(number % 1000)].includes(typed ?? ''),
    );
    if (found && others.length === 0) {
      this.drawer.set({ page: 'one', directiveId: found.directiveId });
      return;
    }
    this.drawer.set({ page: 'list' });
    if (typed) this.notices.error('That is not the number of one open directive. Pick it from the list.');
  }
}
