import { inject, Injectable } from '@angular/core';
import { Subject } from 'rxjs';
import { AdviceDialog } from '../advice/advice-dialog';
import { AlarmSound } from '../alarms/alarm-sound';
import { Alarms } from '../alarms/alarms';
import { Cabs } from '../cab/cabs';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import type { DeskOrder, Wish } from '../commands/orders';
import { DemoDesk } from '../demo/demo-desk';
import { DesksDialog } from '../desks/desks-dialog';
import { Transfers } from '../desks/transfers';
import { Dialogs } from '../dialogs/dialogs';
import { Directives } from '../directives/directives';
import { HelpDialog } from '../help/help-dialog';
import { Instructor } from '../instructor/instructor';
import { Reminders } from '../reminders/reminders';
import { Routing } from '../routing/routing';
import { Session } from '../session/session';
import { StringlineSwitch } from '../stringline/stringline-switch';
import { Trains } from '../trains/trains';
import { UsersDialog } from '../users/users-dialog';

/** Where clicks and typed lines meet, so that neither can do what the other cannot. */
@Injectable()
export class OrderTaker {
  private readonly alarms = inject(Alarms);
  private readonly cabs = inject(Cabs);
  private readonly commander = inject(Commander);
  private readonly demo = inject(DemoDesk);
  private readonly dialogs = inject(Dialogs);
  private readonly directives = inject(Directives);
  private readonly instructor = inject(Instructor);
  private readonly notices = inject(Notices);
  private readonly reminders = inject(Reminders);
  private readonly routing = inject(Routing);
  private readonly session = inject(Session);
  private readonly sound = inject(AlarmSound);
  private readonly stringline = inject(StringlineSwitch);
  private readonly trains = inject(Trains);
  private readonly transfers = inject(Transfers);

  /** An object for the diagram to go to, or nothing for the whole territory. */
  readonly views = new Subject<string | undefined>();

  take(wish: Wish): void {
    if ('order' in wish) void this.carryOut(wish.order);
    else if (wish.command.type === 'route') this.routing.route(wish.command.entrance, wish.command.exit);
    else void this.commander.request(wish.command);
  }

  private async carryOut(order: DeskOrder): Promise<void> {
    switch (order.type) {
      case 'find':
        this.views.next(order.target);
        break;
      case 'fit':
        this.views.next(undefined);
        break;
      case 'stringline':
        this.stringline.toggle();
        break;
      case 'help':
      case 'legend':
        await this.dialogs.open(HelpDialog, order.type, order.type);
        break;
      case 'ask-block':
        await this.commander.blockWithReason(order.target);
        break;
      case 'pick-exit':
        this.routing.begin(order.entrance, order.intent);
        break;
      case 'ack':
        await this.acknowledge(order.target);
        break;
      case 'shelve':
        this.alarms.shelveOn(order.target, { minutes: order.minutes, reason: order.reason });
        break;
      case 'unshelve':
        this.alarms.unshelveOn(order.target);
        break;
      case 'mute':
        this.sound.toggleMute();
        break;
      case 'name':
        await this.trains.name(order.track, order.name);
        break;
      case 'train':
        await this.trains.edit(order.trainId, order.edit);
        break;
      case 'remove':
        await this.trains.remove(order.trainId);
        break;
      case 'advice':
        await this.dialogs.open(AdviceDialog, 'Advice', order.trainId);
        break;
      case 'cab':
        this.cabs.open(order.trainId);
        break;
      case 'cut-out':
        await this.cabs.cutOut(order.trainId, order.equipment);
        break;
      case 'directives':
        this.directives.show(order.number);
        break;
      case 'new-directive':
        this.directives.drawer.set({ page: 'new', ...order });
        break;
      case 'desks':
        await this.dialogs.open(DesksDialog, 'Desks');
        break;
      case 'take':
        this.transfers.takeVacant();
        break;
      case 'offer':
        await this.transfers.offerOwn(order.to);
        break;
      case 'accept':
        await this.transfers.reviewOffer();
        break;
      case 'users':
        if (this.session.supervises()) await this.dialogs.open(UsersDialog, 'Users');
        else this.notices.error('Only a supervisor manages users.');
        break;
      case 'speed':
        this.demo.setSpeed(order.speed);
        break;
      case 'instructor':
        this.instructor.toggle();
        break;
      case 'instruct':
        await this.instructor.act(order.action);
        break;
    }
  }

  private async acknowledge(target: string | undefined): Promise<void> {
    const noAlarm = target === undefined && this.alarms.toAcknowledge().length === 0;
    if (target === 'reminder' || noAlarm) this.reminders.acknowledgeOldest();
    else await this.alarms.acknowledgeOn(target);
  }
}
