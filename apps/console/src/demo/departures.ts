import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { LocalTime } from '../time/local-time';
import { DemoDesk } from './demo-desk';

@Component({
  selector: 'hb-departures',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  host: { role: 'region', 'aria-label': 'Next departures' },
  template: `
    <h2 class="caption">Next departures</h2>
    @for (departure of demo.departures().slice(0, 3); track $index) {
      <p>
        <time>{{ departure.time | localTime: 'minutes' }}</time>&ngsp;<span>{{ departure.train }}</span
        >&ngsp;<span>{{ departure.track }} to {{ departure.exit }}</span>
      </p>
    }
  `,
  styles: `
    :host {
      padding: 0.55rem 1rem 0.6rem;
      background: var(--panel);
    }
    h2 {
      margin-bottom: 0.2rem;
    }
    p {
      display: flex;
      gap: 0.6rem;
      font-family: var(--mono);
      font-size: 0.95rem;
      white-space: nowrap;
      overflow: hidden;
    }
    time {
      color: var(--muted);
    }
    @media (max-height: 700px) {
      p + p {
        display: none;
      }
    }
  `,
})
export class Departures {
  protected readonly demo = inject(DemoDesk);
}
