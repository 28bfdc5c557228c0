import { inject, Injectable } from '@angular/core';
import { Subject } from 'rxjs';
import { AlarmSound } from '../alarms/alarm-sound';
import { Alarms } from '../alarms/alarms';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import type { DeskOrder, Wish } from '../commands/orders';
import { DemoDesk } from '../demo/demo-desk';
import { DesksDialog } from '../desks/desks-dialog';
import { Transfers } from '../desks/transfers';
import { Dialogs } from '../dialogs/dialogs';
import { HelpDialog } from '../help/help-dialog';
import { Instructor } from '../instructor/instructor';
import { Reminders } from '../reminders/reminders';
import { Routing } from '../routing/routing';
import { Session } from '../session/session';
import { Trains } from '../trains/trains';
import { UsersDialog } from '../users/users-dialog';

/** Where clicks and typed lines meet, so that neither can do what the other cannot. */
@Injectable()
export class OrderTaker {
  private readonly alarms = inject(Alarms);
  private readonly commander = inject(Commander);
  private readonly demo = inject(DemoDesk);
  private readonly dialogs = inject(Dialogs);
  private readonly instructor = inject(Instructor);
  private readonly notices = inject(Notices);
  private readonly reminders = inject(Reminders);
  private readonly routing = inject(Routing);
  private readonly session = inject(Session);
  private readonly sound = inject(AlarmSound);
  private readonly trains = inject(Trains);
  private readonly transfers = inject(Transfers);

  /** An object for the diagram to go to, or nothing for the whole territory. */
  readonly views = new Subject<string | undefined>();

  take(wish: Wish): void {
    if ('order' in wish) void this.carryOut(wish.order);
    else if (wish.command.type === 'route') this.routing.route(wish.command.entrance, wish.command.exit);
    else void this.commander.request(wish.command);
  }

  private carryOut(order: DeskOrder): Promise<unknown> | void {
    switch (order.type) {
      case 'find':
        return this.views.next(order.target);
      case 'fit':
        return this.views.next(undefined);
      case 'help':
      case 'legend':
        return this.dialogs.open(HelpDialog, order.type, order.type);
      case 'ask-block':
        return this.commander.blockWithReason(order.target);
      case 'pick-exit':
        return this.routing.begin(order.entrance, order.intent);
      case 'ack':
        return this.acknowledge(order.target);
      case 'shelve':
        return this.alarms.shelveOn(order.target, { minutes: order.minutes, reason: order.reason });
      case 'unshelve':
        return this.alarms.unshelveOn(order.target);
      case 'mute':
        return this.sound.toggleMute();
      case 'name':
        return this.trains.name(order.track, order.name);
      case 'train':
        return this.trains.edit(order.trainId, order.edit);
      case 'remove':
        return this.trains.remove(order.trainId);
      case 'desks':
        return this.dialogs.open(DesksDialog, 'Desks');
      case 'take':
        return this.transfers.takeVacant();
      case 'offer':
        return this.transfers.offerOwn(order.to);
      case 'accept':
        return this.transfers.reviewOffer();
      case 'users':
        return this.session.supervises()
          ? this.dialogs.open(UsersDialog, 'Users')
          : this.notices.error('Only a supervisor manages users.');
      case 'speed':
        return this.demo.setSpeed(order.speed);
      case 'instructor':
        return this.instructor.toggle();
      case 'instruct':
        return this.instructor.act(order.action);
    }
  }

  private acknowledge(target: string | undefined): Promise<void> | void {
    const noAlarm = target === undefined && this.alarms.toAcknowledge().length === 0;
    if (target === 'reminder' || noAlarm) return this.reminders.acknowledgeOldest();
    return this.alarms.acknowledgeOn(target);
  }
}
