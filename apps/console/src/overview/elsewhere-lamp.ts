import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { PriorityBadge } from '../alarms/priority-badge';
import { ranked } from '../alarms/ranking';
import { OfficeLink } from '../office/office-link';
import { Territories } from './territories';

/** Calls a dispatcher to the most urgent of their desks in the territories that are not on the screen. */
@Component({
  selector: 'hb-elsewhere-lamp',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [PriorityBadge],
  host: { role: 'status', 'aria-label': 'Your other territories' },
  template: `
    @if (call(); as call) {
      <a [href]="call.path" [attr.data-priority]="call.alarm.priority" [title]="call.alarm.text">
        <hb-priority-badge [priority]="call.alarm.priority" />&ngsp;<b>{{ call.name }}</b
        >&ngsp;
        <span class="unseen">{{ call.alarm.text }}.</span>
        @if (call.more > 0) {
          <span>+{{ call.more }}</span>
        }
      </a>
    } @else if (unheard(); as unheard) {
      <a [href]="unheard.path" data-priority="medium"
        ><b>{{ unheard.name }}</b
        >&ngsp;is not heard</a
      >
    }
  `,
  styles: `
    :host {
      min-width: 0;
    }
    :host:has(a) {
      min-width: 12rem;
    }
    a {
      display: flex;
      align-items: center;
      gap: 0.5rem;
      padding: 0.25rem 0.6rem 0.25rem 0.3rem;
      border: 2px solid var(--tone);
      border-radius: 0.45rem;
      background: var(--ground);
      color: inherit;
    }
    b {
      max-height: 2.1em;
      overflow: hidden;
      line-height: 1.05;
      white-space: normal;
    }
  `,
})
export class ElsewhereLamp {
  private readonly territories = inject(Territories);
  private readonly link = inject(OfficeLink);

  protected readonly call = computed(() => {
    const [alarm, ...rest] = ranked(this.territories.myAlarms());
    const where = alarm && this.territories.watched().find((each) => each.myAlarms().includes(alarm));
    return where && { name: where.name, path: where.path, alarm, more: rest.length };
  });
  /** When this desk's own link is lost too, the masthead says so already. */
  protected readonly unheard = computed(() =>
    this.territories.watched().find((each) => this.link.live() && each.holdsDesk() && !each.link.live()),
  );
}
