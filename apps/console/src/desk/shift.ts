import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { OfficeLink } from '../office/office-link';
import { SHOWN_TERRITORY } from '../office/territory';
import { RailroadClock } from '../time/railroad-clock';
import { Desk } from './desk';

/** Lasts from sign-in to sign-out, and the link to the office with it. */
@Component({
  selector: 'hb-shift',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Desk],
  providers: [
    OfficeLink,
    RailroadClock,
    { provide: SHOWN_TERRITORY, useFactory: () => inject(OfficeLink).territory },
  ],
  template: `
    @if (link.territory()) {
      <hb-desk />
    } @else {
      <p class="muted" role="status">
        {{
          link.state() === 'lost' ? 'The office does not answer. Still trying…' : 'Connecting to the office…'
        }}
      </p>
    }
  `,
  styles: `
    p {
      display: grid;
      place-items: center;
      height: 100dvh;
    }
  `,
})
export class Shift {
  protected readonly link = inject(OfficeLink);
}
