import { inject, Injectable } from '@angular/core';
import type { Desk, UserList } from '@highball/contracts';
import { Notices } from '../commands/notices';
import { Dialogs } from '../dialogs/dialogs';
import { reasonField, type Option } from '../dialogs/question';
import { ask, explain } from '../office/api';
import { Clerk } from '../office/clerk';
import { Desks } from './desks';
import { HandoverDialog, type HandoverStep } from './handover-dialog';

/** The ways in which a desk changes hands. */
@Injectable()
export class Transfers {
  private readonly clerk = inject(Clerk);
  private readonly desks = inject(Desks);
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);

  take({ deskId, name }: Desk): void {
    void this.clerk.tell(`Take ${name}`, { path: ['desks', deskId, 'take'] });
  }

  takeVacant(): void {
    const [desk, ...others] = this.desks.all().filter(({ holder }) => holder === undefined);
    if (!desk) this.notices.error('No desk is vacant.');
    else if (others.length > 0) this.notices.error('Several desks are vacant. Type desks to choose one.');
    else this.take(desk);
  }

  async offer({ deskId, name, holder }: Desk, to?: string): Promise<void> {
    const relievers = await this.dispatchersBut(holder);
    if (!relievers) return;
    if (to && !relievers.some(([user]) => user === to))
      this.notices.error(`No other dispatcher is called ${to}.`);
    else
      await this.dialogs.open(HandoverDialog, `Hand over ${name}`, {
        deskId,
        relievers,
        to,
      } satisfies HandoverStep);
  }

  async offerOwn(to: string): Promise<void> {
    const [desk, ...others] = this.desks.mine();
    if (!desk) this.notices.error('You hold no desk.');
    else if (others.length > 0) this.notices.error('You hold several desks. Type desks to choose one.');
    else await this.offer(desk, to);
  }

  async reviewOffer(deskId = this.desks.myTransfers().find(({ to }) => to === this.desks.user())?.deskId) {
    const desk = deskId === undefined ? undefined : this.desks.named(deskId);
    if (!desk) this.notices.error('No desk is offered to you.');
    else
      await this.dialogs.open(HandoverDialog, `Take over ${desk.name}`, {
        deskId: desk.deskId,
      } satisfies HandoverStep);
  }

  withdraw(deskId: string): void {
    void this.clerk.tell('Call off the handover', { method: 'DELETE', path: ['desks', deskId, 'offer'] });
  }

  async force({ deskId, name, holder }: Desk): Promise<void> {
    const relievers = await this.dispatchersBut(holder);
    if (!relievers) return;
    await this.dialogs.put({
      title: `Force the transfer of ${name}`,
      text: `${holder ? `It is taken from ${holder} at once, and nobody` : 'Nobody'} is asked to read the handover list. Your name and reason are logged.`,
      fields: [
        { name: 'to', label: 'To', options: [...relievers, ['', 'Nobody: leave it vacant']] },
        reasonField(true),
      ],
      action: 'Force the transfer',
      send: ({ to, reason }) =>
        this.clerk.attempt({ path: ['desks', deskId, 'force'], body: { reason, ...(to && { to }) } }),
    });
  }

  private async dispatchersBut(holder: string | undefined): Promise<Option[] | undefined> {
    try {
      const { users } = await ask<UserList>('GET', 'dispatchers');
      return users
        .filter(({ user }) => user !== holder)
        .sort((a, b) => Number(b.signedIn) - Number(a.signedIn))
        .map(({ user, signedIn }) => [user, signedIn ? user : `${user} (not signed in)`]);
    } catch (error) {
      this.notices.error(explain(error));
      return undefined;
    }
  }
}
