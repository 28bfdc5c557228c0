import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { AlarmLamp } from '../alarms/alarm-lamp';
import { Notices } from '../commands/notices';
import { DemoDesk } from '../demo/demo-desk';
import { Guide } from '../demo/guide';
import { SpeedControl } from '../demo/speed-control';
import { Instructor } from '../instructor/instructor';
import { explain } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { OfficeNote } from '../office/office-note';
import { injectTerritory } from '../office/territory';
import { ElsewhereLamp } from '../overview/elsewhere-lamp';
import { Territories } from '../overview/territories';
import { linkTo } from '../pages/address';
import { Session } from '../session/session';
import { StringlineSwitch } from '../stringline/stringline-switch';
import { LocalTime } from '../time/local-time';
import { RailroadClock } from '../time/railroad-clock';
import { OrderTaker } from './order-taker';

@Component({
  selector: 'hb-masthead',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AlarmLamp, ElsewhereLamp, LocalTime, OfficeNote, SpeedControl],
  host: {
    role: 'banner',
    '[class.lost]': '!link.live() || link.journalDown() || link.leaderless()',
    '[class.several]': 'territories.several()',
  },
  templateUrl: './masthead.html',
  styleUrl: './masthead.css',
})
export class Masthead {
  protected readonly instructor = inject(Instructor);
  protected readonly link = inject(OfficeLink);
  protected readonly session = inject(Session);
  protected readonly demo = inject(DemoDesk);
  protected readonly guide = inject(Guide);
  protected readonly stringline = inject(StringlineSwitch);
  protected readonly territory = injectTerritory();
  protected readonly territories = inject(Territories);
  private readonly orders = inject(OrderTaker);
  private readonly clock = inject(RailroadClock);
  private readonly notices = inject(Notices);

  protected readonly records = linkTo('replay');
  protected readonly overview = `${location.pathname}#/overview`;
  protected readonly secondMs = computed(() => Math.floor(this.clock.nowMs() / 1000) * 1000);

  protected show(type: 'legend' | 'help' | 'users'): void {
    this.orders.take({ order: { type } });
  }

  protected signOut(): void {
    this.session
      .signOut()
      .catch((error: unknown) => this.notices.error(`You are still signed in. ${explain(error)}`));
  }
}
