import type { Desk, DeskPlan, EventBody, Identity } from '@highball/contracts';
import { deskOf, faultInPlan, fitDesks, holds } from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';
import { ConflictException, Inject, Injectable, NotFoundException } from '@nestjs/common';
import { AccountStore } from '../accounts/account-store';
import { badField } from '../http/input';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';

/** Who works which control points. */
@Injectable()
export class Desks {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly accounts: AccountStore,
  ) {}

  /** `before` is the territory as it last ran. */
  async start(before: Territory | undefined): Promise<void> {
    const predatesDesks = before !== undefined && this.all.length === 0;
    await this.recorder.recordOrOwe(fitDesks(this.options.territory, this.recorder.ahead, before));
    // A journal from before there were desks: whoever is at work stays at work.
    const atWork =
      predatesDesks &&
      this.accounts.list(Date.now()).find(({ role, signedIn }) => role === 'dispatcher' && signedIn);
    if (atWork) await this.recorder.recordOrOwe(this.arrival(atWork));
  }

  holds(user: string, controlPoint: string): boolean {
    return holds(this.recorder.ahead, user, controlPoint);
  }

  /** Throws unless the user holds one of these. Any desk will do for what no longer lies on one. */
  require(user: string, controlPoints: string[]): void {
    const desks = controlPoints.flatMap((id) => deskOf(this.recorder.ahead, id) ?? []);
    if ((desks.length > 0 ? desks : this.all).some(({ holder }) => holder === user)) return;
    throw new ConflictException(
      'This belongs to a desk that you do not hold. Ask its dispatcher, or for a transfer.',
    );
  }

  isVacantAt(controlPoint: string): boolean {
    const desk = deskOf(this.recorder.ahead, controlPoint);
    return !desk || this.isVacant(desk);
  }

  find(deskId: string): Desk {
    const desk = find(this.recorder.ahead.desks, deskId);
    if (desk) return desk;
    throw new NotFoundException('deskId: There is no such desk. Use an id from GET /api/v1/state.');
  }

  /** A dispatcher who signs in takes the desk that the link names or, having none, the first that is vacant. */
  arrival({ user, role }: Identity, deskId?: string): EventBody[] {
    if (role !== 'dispatcher') return [];
    const named = this.all.find((desk) => desk.deskId === deskId && this.isVacant(desk));
    if (named) return [taken(named, user)];
    if (this.all.some(({ holder }) => holder === user)) return [];
    const desk = this.all.find((each) => this.isVacant(each));
    return desk ? [taken(desk, user)] : [];
  }

  /** Frees the desks of `holder`, and withdraws what was offered to them. */
  departure(holder: string, user: string, reason: string): EventBody[] {
    const offers = Object.values(this.recorder.ahead.transfers).filter(({ to }) => to === holder);
    return [
      ...offers.map((transfer): EventBody => ({ type: 'transfer-withdrawn', transfer, user })),
      ...this.all
        .filter((desk) => desk.holder === holder)
        .map((desk): EventBody => ({
          type: 'desk',
          change: 'freed',
          desk: { ...desk, holder: undefined },
          user,
          from: holder,
          reason,
        })),
    ];
  }

  async take(user: string, deskId: string): Promise<void> {
    const desk = this.find(deskId);
    if (desk.holder === user) return;
    if (!this.isVacant(desk))
      throw new ConflictException(`${desk.holder ?? ''} holds this desk. Ask for a transfer.`);
    // While the journal is down, someone must still be able to answer the alarms.
    await this.recorder.recordOrOwe([taken(desk, user)]);
  }

  async define(user: string, plan: DeskPlan): Promise<void> {
    const fault = faultInPlan(this.options.territory, plan);
    if (fault !== undefined) throw badField('desks', fault);
    const desks = plan.desks.map((desk) => ({
      ...desk,
      holder: find(this.recorder.ahead.desks, desk.deskId)?.holder,
    }));
    await this.recorder.record([{ type: 'desks', desks, user }]);
  }

  private get all(): Desk[] {
    return Object.values(this.recorder.ahead.desks);
  }

  /** A holder whose sessions have all run out keeps nobody else away, and nor does a simulated one. */
  isVacant({ holder }: Desk): boolean {
    if (holder === undefined) return true;
    return !this.accounts
      .list(Date.now())
      .some(({ user, role, signedIn }) => user === holder && role === 'dispatcher' && signedIn);
  }
}

function taken(desk: Desk, user: string): EventBody {
  return { type: 'desk', change: 'taken', desk: { ...desk, holder: user }, user, from: desk.holder };
}
