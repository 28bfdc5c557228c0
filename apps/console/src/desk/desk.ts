import { Dialog, DialogConfig, type DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, effect, inject, viewChild } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { TrackDiagram, type Pick } from '@highball/diagram';
import { CommandLine } from '../command-line/command-line';
import type { DeskOrder } from '../command-line/parse';
import { Commander } from '../commands/commander';
import { NoticeBar } from '../commands/notice-bar';
import { Notices } from '../commands/notices';
import { Questions } from '../commands/questions';
import { DemoDesk } from '../demo/demo-desk';
import { Guide } from '../demo/guide';
import { GuidePanel } from '../demo/guide-panel';
import { EventList } from '../events/event-list';
import { HelpDialog, type HelpPage } from '../help/help-dialog';
import { ModePanel } from '../modes/mode-panel';
import { ModeWatch } from '../modes/mode-watch';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { ReminderCard } from '../reminders/reminder-card';
import { Reminders } from '../reminders/reminders';
import { ObjectMenus } from '../routing/object-menus';
import { Routing } from '../routing/routing';
import { StatusPanel } from '../status/status-panel';
import { RailroadClock } from '../time/railroad-clock';
import { DeskMarks } from './desk-marks';
import { Masthead } from './masthead';

@Component({
  selector: 'hb-desk',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CommandLine,
    EventList,
    GuidePanel,
    Masthead,
    ModePanel,
    NoticeBar,
    ReminderCard,
    StatusPanel,
    TrackDiagram,
  ],
  providers: [
    Commander,
    DemoDesk,
    DeskMarks,
    Guide,
    ModeWatch,
    Notices,
    ObjectMenus,
    Questions,
    Reminders,
    Routing,
  ],
  host: { '(document:keydown)': 'onKey($event)' },
  templateUrl: './desk.html',
  styleUrl: './desk.css',
})
export class Desk {
  protected readonly link = inject(OfficeLink);
  protected readonly clock = inject(RailroadClock);
  protected readonly marks = inject(DeskMarks);
  protected readonly reminders = inject(Reminders);
  protected readonly guide = inject(Guide);
  protected readonly territory = injectTerritory();
  protected readonly zones = computed(() => Object.values(this.territory().zones));

  private readonly routing = inject(Routing);
  private readonly menus = inject(ObjectMenus);
  private readonly notices = inject(Notices);

  private readonly demo = inject(DemoDesk);
  private readonly dialog = inject(Dialog);
  private readonly diagram = viewChild.required(TrackDiagram);
  private readonly commandLine = viewChild.required(CommandLine);

  constructor() {
    const title = inject(Title);
    effect((onCleanup) => {
      title.setTitle(`${this.link.live() ? this.territory().name : 'CONNECTION LOST'} · Highball`);
      onCleanup(() => title.setTitle('Highball'));
    });
  }

  protected pick(pick: Pick): void {
    if (!this.routing.pick(pick.id)) this.openMenu(pick);
  }

  protected openMenu(pick: Pick): void {
    this.routing.backOut();
    this.menus.open(pick, () => this.diagram().focus(pick.id));
  }

  protected backOut(): void {
    this.routing.backOut();
    // An answer still awaited must have somewhere to appear.
    if (this.notices.current()?.tone !== 'sent') this.notices.clear();
  }

  protected showHelp(page: HelpPage): void {
    this.dialog.open(
      HelpDialog,
      Object.assign(new DialogConfig<HelpPage, DialogRef<unknown, HelpDialog>>(), {
        data: page,
        ariaLabel: page,
      }),
    );
  }

  protected carryOut(order: DeskOrder): void {
    switch (order.type) {
      case 'ack':
        this.reminders.acknowledgeOldest();
        break;
      case 'find':
        this.diagram().focus(order.target);
        break;
      case 'fit':
        this.diagram().fit();
        break;
      case 'speed':
        this.demo.setSpeed(order.speed);
        break;
      default:
        this.showHelp(order.type);
    }
  }

  protected onKey(event: KeyboardEvent): void {
    if (this.dialog.openDialogs.length > 0) return;
    if (event.key === 'Escape') this.backOut();
    if (event.key === '/' && !(event.target instanceof HTMLInputElement)) {
      event.preventDefault();
      this.commandLine().focus();
    }
  }
}
