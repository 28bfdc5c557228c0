import { ChangeDetectionStrategy, Component, computed, effect, inject, viewChild } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { TrackDiagram, type Pick } from '@highball/diagram';
import { changedIds } from '@highball/dispatch';
import { AdvicePanel } from '../advice/advice-panel';
import { AlarmPanel } from '../alarms/alarm-panel';
import { Alarms } from '../alarms/alarms';
import { CabPanel } from '../cab/cab-panel';
import { Cabs } from '../cab/cabs';
import { CommandLine } from '../command-line/command-line';
import { NoticeBar } from '../commands/notice-bar';
import { Notices } from '../commands/notices';
import { DemoDesk } from '../demo/demo-desk';
import { Departures } from '../demo/departures';
import { Guide } from '../demo/guide';
import { GuidePanel } from '../demo/guide-panel';
import { NoTrains } from '../demo/no-trains';
import { DeskStanding } from '../desks/desk-standing';
import { Desks } from '../desks/desks';
import { TransferCard } from '../desks/transfer-card';
import { Dialogs } from '../dialogs/dialogs';
import { DirectiveDrawer } from '../directives/directive-drawer';
import { Directives } from '../directives/directives';
import { EventList } from '../events/event-list';
import { Instructor } from '../instructor/instructor';
import { InstructorDrawer } from '../instructor/instructor-drawer';
import { ModePanel } from '../modes/mode-panel';
import { ModeRequest } from '../modes/mode-request';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { Territories } from '../overview/territories';
import { ReminderCard } from '../reminders/reminder-card';
import { Reminders } from '../reminders/reminders';
import { ObjectMenus } from '../routing/object-menus';
import { Routing } from '../routing/routing';
import { Session } from '../session/session';
import { StatusPanel } from '../status/status-panel';
import { StringlinePanel } from '../stringline/stringline-panel';
import { StringlineSwitch } from '../stringline/stringline-switch';
import { RailroadClock } from '../time/railroad-clock';
import { TrainPanel } from '../trains/train-panel';
import { DeskMarks } from './desk-marks';
import { DESK_SERVICES } from './desk-services';
import { Masthead } from './masthead';
import { OrderTaker } from './order-taker';
import { overlayOf } from './overlay';
import { ZoomButtons } from './zoom-buttons';

@Component({
  selector: 'hb-desk',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AdvicePanel,
    AlarmPanel,
    CabPanel,
    CommandLine,
    Departures,
    DeskStanding,
    DirectiveDrawer,
    EventList,
    GuidePanel,
    InstructorDrawer,
    Masthead,
    ModePanel,
    ModeRequest,
    NoticeBar,
    NoTrains,
    ReminderCard,
    StatusPanel,
    StringlinePanel,
    TrackDiagram,
    TrainPanel,
    TransferCard,
    ZoomButtons,
  ],
  providers: DESK_SERVICES,
  host: { '(document:keydown)': 'onKey($event)' },
  templateUrl: './desk.html',
  styleUrls: ['./board.css', './desk.css'],
})
export class Desk {
  protected readonly link = inject(OfficeLink);
  protected readonly clock = inject(RailroadClock);
  protected readonly session = inject(Session);
  protected readonly marks = inject(DeskMarks);
  protected readonly reminders = inject(Reminders);
  protected readonly guide = inject(Guide);
  protected readonly demo = inject(DemoDesk);
  protected readonly desks = inject(Desks);
  protected readonly directives = inject(Directives);
  protected readonly instructor = inject(Instructor);
  protected readonly cabs = inject(Cabs);
  protected readonly stringline = inject(StringlineSwitch);
  protected readonly stringlinePage = `${location.pathname}#/stringline`;
  protected readonly territory = injectTerritory();
  protected readonly changedIds = changedIds;
  protected readonly zones = computed(() => Object.values(this.territory().zones));
  private readonly ofPicture = overlayOf(this.link.picture, this.desks.user);
  protected readonly overlay = computed(() => ({ ...this.ofPicture(), directives: this.directives.shown() }));

  private readonly alarms = inject(Alarms);
  private readonly routing = inject(Routing);
  private readonly menus = inject(ObjectMenus);
  private readonly notices = inject(Notices);
  private readonly dialogs = inject(Dialogs);
  private readonly diagram = viewChild.required(TrackDiagram);
  private readonly commandLine = viewChild.required(CommandLine);

  constructor() {
    const title = inject(Title);
    const elsewhere = inject(Territories).myAlarms;
    effect((onCleanup) => {
      const waiting = this.alarms.waiting().length + elsewhere().length;
      const standing = this.link.live() ? this.territory().name : 'CONNECTION LOST';
      title.setTitle(`${waiting > 0 ? `(${waiting}) ALARM · ` : ''}${standing} · Highball`);
      onCleanup(() => title.setTitle('Highball'));
    });
    inject(OrderTaker).views.subscribe((id) => {
      if (id === undefined) this.diagram().fit();
      else this.diagram().focus(id);
    });
  }

  protected pick(pick: Pick): void {
    // A route that has been begun comes before a form that is open.
    if (this.routing.entrance() === undefined && this.directives.picker?.(pick)) return;
    if (!this.routing.pick(pick.id)) this.openMenu(pick);
  }

  protected openMenu(pick: Pick): void {
    this.routing.backOut();
    this.menus.open(pick, () => this.diagram().focus(pick.id));
  }

  protected backOut(): void {
    this.routing.backOut();
    this.alarms.selected.set(undefined);
    // An answer still awaited must have somewhere to appear.
    if (this.notices.current()?.tone !== 'sent') this.notices.clear();
  }

  protected onKey(event: KeyboardEvent): void {
    if (this.dialogs.anyOpen()) return;
    if (event.key === 'Escape') this.backOut();
    if (event.key === '/' && !(event.target instanceof HTMLInputElement)) {
      event.preventDefault();
      this.commandLine().focus();
    }
  }
}
