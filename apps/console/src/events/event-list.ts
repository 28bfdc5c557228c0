import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { isLarge } from '@highball/diagram';
import { BLANK_PICTURE, emptyPicture, narrate, type Line } from '@highball/dispatch';
import { EVENT_PAGE, eventsAfter } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { paced } from '../office/paced';
import { injectTerritory } from '../office/territory';
import { EventLog, MAX_LINES } from './event-log';

/** More than the panel has room for. */
const TOP_LINES = 24;

/** The newest events first. The journal keeps the rest. */
@Component({
  selector: 'hb-event-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [EventLog],
  host: { class: 'panel' },
  template: `
    <header>
      <h2>Events</h2>
      @if (incomplete()) {
        <span class="muted">Earlier events could not be fetched</span>
      }
    </header>
    <hb-event-log [lines]="shown()" (scroll)="onScroll($event)" />
  `,
})
export class EventList {
  private readonly link = inject(OfficeLink);
  private readonly territory = injectTerritory();

  private readonly lines = signal<Line[]>([]);
  private readonly latest = paced('events', this.lines);
  private readonly scrolled = signal(false);
  /** On a large territory most lines are pushed out before anyone could scroll to them. */
  protected readonly shown = computed(() =>
    isLarge(this.territory()) && !this.scrolled() ? this.latest().slice(0, TOP_LINES) : this.latest(),
  );
  protected readonly incomplete = signal(false);

  constructor() {
    this.link.batches.pipe(takeUntilDestroyed()).subscribe(({ events, before }) => {
      const fresh = narrate(this.territory(), before, events).reverse();
      if (fresh.length > 0) this.lines.update((lines) => [...fresh, ...lines].slice(0, MAX_LINES));
    });
    effect(() => {
      if (this.link.live()) void untracked(() => this.backfill(this.link.picture().seq));
    });
  }

  protected onScroll({ target }: Event): void {
    this.scrolled.set((target as Element).scrollTop > 0);
  }

  /** Replaces all up to `seq`, since the office may have come back with another journal. */
  private async backfill(seq: number): Promise<void> {
    const after = Math.max(0, seq - EVENT_PAGE);
    const events = await eventsAfter(after).catch(() => undefined);
    this.incomplete.set(!events);
    if (!events) return;
    const start = after === 0 ? emptyPicture(this.territory()) : BLANK_PICTURE;
    const earlier = narrate(this.territory(), start, events).filter((line) => line.seq <= seq);
    const newest = this.link.picture().seq;
    this.lines.update((lines) =>
      [...lines.filter((line) => line.seq > seq && line.seq <= newest), ...earlier.reverse()].slice(
        0,
        MAX_LINES,
      ),
    );
  }
}
