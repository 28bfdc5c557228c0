import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { AlarmPriority } from '@highball/contracts';

const SHAPES = { high: 'M5 0L10 10H0Z', medium: 'M5 0L10 5L5 10L0 5Z', low: 'M1 3H9V7H1Z' };
const WORDS = { high: 'High', medium: 'Med', low: 'Low' };

/** A shape and a word as well as a colour. Solid while it wants the dispatcher, and hollow after. */
@Component({
  selector: 'hb-priority-badge',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'tag', '[attr.data-priority]': 'priority()', '[class.hollow]': '!solid()' },
  template: `<svg viewBox="0 0 10 10" aria-hidden="true"><path [attr.d]="shapes[priority()]" /></svg
    >{{ words[priority()] }}`,
  styles: `
    :host {
      display: inline-flex;
      align-items: center;
      gap: 0.3rem;
      width: 4.6rem;
      white-space: nowrap;
    }
    svg {
      flex: none;
      width: 0.75rem;
      fill: currentColor;
    }
  `,
})
export class PriorityBadge {
  readonly priority = input.required<AlarmPriority>();
  readonly solid = input(true);

  protected readonly shapes = SHAPES;
  protected readonly words = WORDS;
}
