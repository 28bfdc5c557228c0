import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Alarms } from './alarms';
import { PriorityBadge } from './priority-badge';

/** Stands in the masthead, which no dialog covers. */
@Component({
  selector: 'hb-alarm-lamp',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [PriorityBadge],
  host: { role: 'status', 'aria-label': 'Unacknowledged alarms' },
  template: `
    @let waiting = alarms.waiting();
    @if (waiting[0]; as first) {
      <p [attr.data-priority]="first.priority">
        <hb-priority-badge [priority]="first.priority" />&ngsp;
        <b>{{ waiting.length }} {{ waiting.length === 1 ? 'alarm' : 'alarms' }}</b>
        <span class="unseen">. {{ first.text }}</span>
      </p>
    }
  `,
  styles: `
    :host {
      min-width: 10.5rem;
    }
    p {
      display: flex;
      align-items: center;
      gap: 0.6rem;
      padding: 0.25rem 0.6rem 0.25rem 0.3rem;
      border: 2px solid var(--tone);
      border-radius: 0.45rem;
      background: var(--ground);
      animation: flash 1s steps(1) infinite;
    }
    @keyframes flash {
      50% {
        border-color: transparent;
      }
    }
    @media (prefers-reduced-motion: reduce) {
      p {
        animation: none;
      }
    }
  `,
})
export class AlarmLamp {
  protected readonly alarms = inject(Alarms);
}
