import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import type { Reminder } from '@highball/contracts';
import { find } from '@highball/territory';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { LocalTime } from '../time/local-time';
import { RailroadClock } from '../time/railroad-clock';
import { Reminders } from './reminders';

/** Not a dialog: it takes no focus and covers no signal, because a train may need stopping first. */
@Component({
  selector: 'hb-reminder-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  template: `
    @let waiting = reminders.waiting();
    @if (waiting[0]; as reminder) {
      <section role="alert" aria-label="Reminder">
        <span class="tag">Reminder{{ waiting.length > 1 ? ', 1 of ' + waiting.length : '' }}</span>
        <h2>
          Mode {{ reminder.mode }}, {{ nameOf(reminder) }}, {{ isPast(reminder) ? 'was' : 'is' }} due at
          {{ reminder.dueAt | localTime: 'minutes' }}
        </h2>
        <p>Acknowledging requests nothing. Request the mode when {{ reminder.zone }} is clear.</p>
        @if (session.mayCommand()) {
          <p>
            <button class="primary" (click)="reminders.acknowledgeOldest()">Acknowledge</button> or type
            <kbd>ack</kbd>
          </p>
        } @else {
          <p>A dispatcher must acknowledge this.</p>
        }
      </section>
    }
  `,
  styles: `
    :host {
      display: grid;
      padding: 0.6rem;
      background: var(--panel);
    }
    @keyframes pop-up {
      from {
        opacity: 0;
        transform: translateY(2rem);
      }
    }
    section {
      --tone: var(--caution);
      display: grid;
      align-content: center;
      animation: pop-up 0.25s;
      justify-items: start;
      gap: 0.55rem;
      padding: 1rem 1.2rem;
      border: 2px solid var(--caution);
      border-radius: 0.6rem;
      background: #26200d;
      box-shadow: 0 0 1.2rem #ffc53d40;
    }
    h2 {
      font-size: 1.25rem;
    }
    button {
      margin-right: 0.5rem;
    }
    @media (max-height: 700px) {
      :host {
        padding: 0.25rem;
      }
      section {
        gap: 0.2rem;
        padding: 0.2rem 0.8rem;
      }
    }
  `,
})
export class ReminderCard {
  protected readonly reminders = inject(Reminders);
  protected readonly session = inject(Session);
  private readonly clock = inject(RailroadClock);
  private readonly territory = injectTerritory();

  protected nameOf({ zone, mode }: Reminder): string | undefined {
    return find(this.territory().zones, zone)?.modes.find(({ id }) => id === mode)?.name;
  }

  protected isPast({ dueAt }: Reminder): boolean {
    return Date.parse(dueAt) < this.clock.nowMs();
  }
}
