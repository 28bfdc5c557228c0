import { computed, inject, Injectable } from '@angular/core';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import { OfficeLink } from '../office/office-link';

@Injectable()
export class Reminders {
  private readonly link = inject(OfficeLink);
  private readonly commander = inject(Commander);
  private readonly notices = inject(Notices);

  readonly waiting = computed(() => this.link.picture().reminders);

  /** The reminder leaves the screen only when the journal says that it was acknowledged. */
  acknowledgeOldest(): void {
    const [oldest] = this.waiting();
    if (!oldest) {
      this.notices.error('No reminder is waiting.');
      return;
    }
    void this.commander.tell('Acknowledge', `reminders/${encodeURIComponent(oldest.reminderId)}/acknowledge`);
  }
}
