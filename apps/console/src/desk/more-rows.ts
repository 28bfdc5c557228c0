import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';

const ROWS = 50;

/** The foot of a list that may grow long. The list shows `limit()` rows, and this offers the rest. */
@Component({
  selector: 'hb-more-rows',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (hidden() > 0) {
      <button class="small" (click)="showMore()">Show more ({{ hidden() }} not listed)</button>
    }
  `,
  styles: `
    button {
      margin: 0.3rem 0.5rem;
    }
  `,
})
export class MoreRows {
  readonly total = input.required<number>();
  readonly limit = signal(ROWS);

  protected readonly hidden = computed(() => this.total() - this.limit());

  protected showMore(): void {
    this.limit.update((rows) => 2 * rows);
  }
}
