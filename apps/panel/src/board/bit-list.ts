import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { PanelBit } from '@highball/contracts';

/** The indications as the code line carries them, a row for each object. */
@Component({
  selector: 'hb-bit-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (row of rows(); track row.object) {
      <div class="row">
        <h3>{{ row.object }}</h3>
        <ul>
          @for (bit of row.bits; track $index) {
            <li
              [class.on]="live() && bit.on"
              [attr.data-point]="bit.name"
              [title]="bit.name + ': ' + bit.description"
            >
              {{ bit.name.slice(row.object.length + 1) }} <b>{{ live() ? +bit.on : '?' }}</b>
            </li>
          }
        </ul>
      </div>
    } @empty {
      <p class="muted">Nothing is indicated.</p>
    }
  `,
  styles: `
    .row {
      display: grid;
      grid-template-columns: 8rem 1fr;
      align-items: baseline;
      padding: 0.3rem 0;
      border-bottom: 1px solid var(--raised);
    }
    h3,
    li {
      font: 500 0.88rem var(--mono);
    }
    ul {
      display: flex;
      flex-wrap: wrap;
      gap: 0.3rem;
      margin: 0;
      padding: 0;
      list-style: none;
    }
    li {
      padding: 0.2rem 0.5rem;
      border-radius: 0.25rem;
      background: var(--raised);
      color: var(--muted);
    }
    .on {
      background: var(--rail);
      color: var(--ground);
    }
  `,
})
export class BitList {
  readonly bits = input.required<PanelBit[]>();
  readonly live = input.required<boolean>();

  protected readonly rows = computed(() => {
    const rows = new Map<string, PanelBit[]>();
    for (const bit of this.bits()) rows.set(bit.object, [...(rows.get(bit.object) ?? []), bit]);
    return [...rows].map(([object, bits]) => ({ object, bits }));
  });
}
