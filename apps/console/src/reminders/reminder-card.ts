import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Reminder } from '@highball/contracts';
import { find } from '@highball/territory';
import { injectTerritory } from '../office/territory';
import { LocalTime } from '../time/local-time';

/** Not a dialog: it takes no focus and covers no signal, because a train may need stopping first. */
@Component({
  selector: 'hb-reminder-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime],
  template: `
    @let waiting = reminders();
    @if (waiting[0]; as reminder) {
      <section class="card" role="alert" aria-label="Reminder">
        <h2>
          <span class="tag">Reminder{{ waiting.length > 1 ? ', 1 of ' + waiting.length : '' }}</span>
          Mode {{ reminder.mode }}, {{ nameOf(reminder) }}, {{ isPast(reminder) ? 'was' : 'is' }} due at
          {{ reminder.dueAt | localTime: 'minutes' }}
        </h2>
        <p>Acknowledging requests nothing. Request the mode when {{ reminder.zone }} is clear.</p>
        <ng-content />
      </section>
    }
  `,
  styles: `
    section {
      --tone: var(--caution);
    }
    .tag {
      margin-right: 0.25rem;
    }
  `,
})
export class ReminderCard {
  readonly reminders = input.required<Reminder[]>();
  readonly nowMs = input.required<number>();

  private readonly territory = injectTerritory();

  protected nameOf({ zone, mode }: Reminder): string | undefined {
    return find(this.territory().zones, zone)?.modes.find(({ id }) => id === mode)?.name;
  }

  protected isPast({ dueAt }: Reminder): boolean {
    return Date.parse(dueAt) < this.nowMs();
  }
}
