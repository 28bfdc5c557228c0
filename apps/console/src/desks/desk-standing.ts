import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { OrderTaker } from '../desk/order-taker';
import { Desks } from './desks';

@Component({
  selector: 'hb-desk-standing',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[class.watching]': 'desks.watching()' },
  template: `
    <p role="status" aria-label="Your desk">
      <span>{{ desks.watching() ? 'Watching only' : 'You hold' }}</span>&ngsp;<b [title]="words()">{{
        words()
      }}</b>
    </p>
    <button class="small" (click)="orders.take({ order: { type: 'desks' } })">Desks…</button>
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 0.5rem;
      padding: 0 0.5rem 0 1rem;
      border-left: 1px solid var(--rule);
    }
    p {
      display: grid;
      flex: 1;
      line-height: 1.2;
    }
    span {
      color: var(--muted);
      font-size: 0.87rem;
      font-weight: 620;
      letter-spacing: 0.07em;
      text-transform: uppercase;
    }
    b {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    :host(.watching) {
      background: var(--caution);
    }
    :host(.watching) :is(span, b) {
      color: var(--ground);
    }
  `,
})
export class DeskStanding {
  protected readonly desks = inject(Desks);
  protected readonly orders = inject(OrderTaker);

  protected readonly words = computed(() => {
    if (!this.desks.watching())
      return this.desks
        .mine()
        .map(({ name }) => name)
        .join(', ');
    const holders = new Set(this.desks.all().flatMap(({ holder }) => holder ?? []));
    return holders.size > 0 ? `On duty: ${[...holders].join(', ')}` : 'Nobody is on duty';
  });
}
