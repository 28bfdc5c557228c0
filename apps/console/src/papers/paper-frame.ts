import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  input,
  ViewEncapsulation,
} from '@angular/core';
import type { PaperHead } from '@highball/contracts';
import { When } from './pipes';
import { lasting, when } from './wording';

/** The title of a train sheet or a shift report, and the look of both, on a screen and on paper. */
@Component({
  selector: 'hb-paper',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  imports: [When],
  host: { class: 'paper' },
  template: `
    @let paper = head();
    <div class="title">
      <div>
        <h2>{{ name() }} · {{ paper.territory }}</h2>
        <p>
          {{ paper.from | when: paper : 'full' }} to {{ paper.to | when: paper : 'full' }} ({{ length() }})
        </p>
      </div>
      <p class="muted">{{ purpose() }}<br />As of {{ paper.asOf | when: paper : 'full' }}</p>
    </div>
    @if (paper.recordedFrom >= paper.to || paper.from > paper.asOf) {
      <p class="warning">The record holds nothing of this period.</p>
    } @else if (paper.recordedFrom > paper.from) {
      <p class="warning">
        The record begins at {{ paper.recordedFrom | when: paper }}. Nothing earlier is known.
      </p>
    }
    <ng-content />
  `,
  styleUrls: ['./paper.css', './paper-print.css'],
})
export class PaperFrame {
  readonly head = input.required<PaperHead>();
  readonly name = input.required<string>();
  readonly purpose = input.required<string>();

  protected readonly length = computed(() => {
    const { from, to } = this.head();
    return lasting((Date.parse(to) - Date.parse(from)) / 1000).replace(' 0 min', '');
  });

  constructor() {
    // Each printed page says what it belongs to. Only the root's properties reach a page's margins.
    effect((onCleanup) => {
      const { style } = document.documentElement;
      const head = this.head();
      const words = `${this.name()} · ${head.territory} · ${when(head.from, head, 'full')}`;
      style.setProperty('--running-head', JSON.stringify(words));
      onCleanup(() => style.removeProperty('--running-head'));
    });
  }
}
