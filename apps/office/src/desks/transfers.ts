import type { ForcedTransfer, Handover, Transfer } from '@highball/contracts';
import { handoverOf, iso } from '@highball/dispatch';
import { find } from '@highball/territory';
import { ConflictException, Inject, Injectable } from '@nestjs/common';
import { AccountStore } from '../accounts/account-store';
import { badField } from '../http/input';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Desks } from './desks';

/** A desk passes from one dispatcher to the next over a list of what is open on it. */
@Injectable()
export class Transfers {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly accounts: AccountStore,
    private readonly desks: Desks,
  ) {}

  handover(deskId: string): Handover {
    return handoverOf(this.options.territory, this.recorder.ahead, this.desks.find(deskId).deskId);
  }

  async offer(from: string, deskId: string, name: string): Promise<void> {
    this.desks.require(from, this.desks.find(deskId).controlPoints);
    const to = this.dispatcher(name);
    if (to === from) throw badField('to', 'You hold this desk already. Name another dispatcher.');
    const transfer = { deskId, from, to, offeredAt: iso(this.options.clock.nowMs()) };
    await this.recorder.record([{ type: 'transfer-offered', transfer, handover: this.handover(deskId) }]);
  }

  async withdraw(user: string, deskId: string): Promise<void> {
    const transfer = this.open(deskId, ({ from, to }) => user === from || user === to);
    await this.recorder.record([{ type: 'transfer-withdrawn', transfer, user }]);
  }

  async accept(user: string, deskId: string, digest: string): Promise<void> {
    const { from } = this.open(deskId, ({ to }) => user === to);
    const handover = this.handover(deskId);
    if (digest !== handover.digest) {
      throw new ConflictException('The list has changed since you read it. Read it again, then accept.');
    }
    const desk = { ...this.desks.find(deskId), holder: user };
    await this.recorder.record([{ type: 'desk', change: 'transferred', desk, user, from, handover }]);
  }

  async force(user: string, deskId: string, { to, reason }: ForcedTransfer): Promise<void> {
    const before = this.desks.find(deskId);
    const desk = { ...before, holder: to === undefined ? undefined : this.dispatcher(to) };
    const handover = this.handover(deskId);
    await this.recorder.record([
      { type: 'desk', change: 'forced', desk, user, from: before.holder, reason, handover },
    ]);
  }

  private open(deskId: string, concernsCaller: (transfer: Transfer) => boolean): Transfer {
    const transfer = find(this.recorder.ahead.transfers, this.desks.find(deskId).deskId);
    if (transfer && concernsCaller(transfer)) return transfer;
    throw new ConflictException('No offer of this desk is open for you. It may have been withdrawn.');
  }

  /** As the account spells it. */
  private dispatcher(name: string): string {
    const account = this.accounts.find(name);
    if (account?.role === 'dispatcher') return account.user;
    throw badField(
      'to',
      `${JSON.stringify(name)} is not a dispatcher. Use a name from GET /api/v1/dispatchers.`,
    );
  }
}
