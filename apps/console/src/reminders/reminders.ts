import { computed, inject, Injectable } from '@angular/core';
import { Notices } from '../commands/notices';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';

@Injectable()
export class Reminders {
  private readonly link = inject(OfficeLink);
  private readonly clerk = inject(Clerk);
  private readonly notices = inject(Notices);

  readonly waiting = computed(() => this.link.picture().reminders);

  /** The reminder leaves the screen only when the journal says that it was acknowledged. */
  acknowledgeOldest(): void {
    const [oldest] = this.waiting();
    if (!oldest) {
      this.notices.error('Nothing waits for you to acknowledge it.');
      return;
    }
    void this.clerk.tell('Acknowledge', { path: ['reminders', oldest.reminderId, 'acknowledge'] });
  }
}
