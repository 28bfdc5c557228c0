import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { FreightAdvice } from '@highball/contracts';

/** Hollow, so that it is never taken for something that the field has said. */
@Component({
  selector: 'hb-verdict-tag',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<span class="tag hollow" [class]="shown()">{{ shown() }}</span>`,
  styles: `
    .tag {
      display: block;
      min-width: 5.6rem;
      text-align: center;
      --tone: var(--muted);
    }
    .go {
      --tone: var(--lined);
    }
    .wait {
      --tone: var(--freight);
    }
    .conflict {
      --tone: var(--stacked);
    }
  `,
})
export class VerdictTag {
  readonly verdict = input.required<FreightAdvice['verdict'] | 'conflict'>();
  readonly stale = input.required<boolean>();
  protected readonly shown = computed(() => (this.stale() ? 'stale' : this.verdict()));
}
