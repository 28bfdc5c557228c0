import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PaperHead, Sighting } from '@highball/contracts';
import { ReplayLink, When } from './pipes';

/** A time that leads to its moment in Replay. */
@Component({
  selector: 'hb-sighting',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ReplayLink, When],
  template: `
    @if (of(); as seen) {
      <a [href]="seen.seq | replay">{{ seen.time ? (seen.time | when: head() : 'seconds') : 'Unknown' }}</a>
    } @else {
      {{ otherwise() }}
    }
  `,
  styles: `
    :host {
      white-space: nowrap;
    }
  `,
})
export class SightingLink {
  readonly of = input.required<Sighting | undefined>();
  readonly head = input.required<PaperHead>();
  readonly otherwise = input('');
}
