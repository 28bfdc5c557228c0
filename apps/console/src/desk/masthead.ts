import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { Notices } from '../commands/notices';
import { DemoDesk } from '../demo/demo-desk';
import { Guide } from '../demo/guide';
import { SpeedControl } from '../demo/speed-control';
import type { HelpPage } from '../help/help-dialog';
import { explain } from '../office/api';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Session } from '../session/session';
import { LocalTime } from '../time/local-time';
import { RailroadClock } from '../time/railroad-clock';

@Component({
  selector: 'hb-masthead',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, SpeedControl],
  host: { role: 'banner', '[class.lost]': '!link.live() || link.journalDown()' },
  templateUrl: './masthead.html',
  styleUrl: './masthead.css',
})
export class Masthead {
  readonly helpAsked = output<HelpPage>();

  protected readonly link = inject(OfficeLink);
  protected readonly session = inject(Session);
  protected readonly demo = inject(DemoDesk);
  protected readonly guide = inject(Guide);
  protected readonly territory = injectTerritory();
  private readonly clock = inject(RailroadClock);
  private readonly notices = inject(Notices);

  protected readonly secondMs = computed(() => Math.floor(this.clock.nowMs() / 1000) * 1000);

  protected signOut(): void {
    this.session
      .signOut()
      .catch((error: unknown) => this.notices.error(`You are still signed in. ${explain(error)}`));
  }
}
