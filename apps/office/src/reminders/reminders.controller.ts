import { Confirmation, type Session } from '@highball/contracts';
import { checkCommand, get } from '@highball/territory';
import { Controller, Inject, Param, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { Desks } from '../desks/desks';
import { badField, JsonBody } from '../http/input';
import { API, Done, RECORD_ERRORS, Route } from '../http/route';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Reminders } from './reminders';

/** What a dispatcher puts on the record without asking anything of the field. */
@Controller(API)
export class RemindersController {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly reminders: Reminders,
    private readonly recorder: Recorder,
    private readonly desks: Desks,
  ) {}

  @Post('reminders/:reminderId/acknowledge')
  @Route('dispatch', 'Acknowledge the reminder of a scheduled mode change', {
    answer: Done,
    errors: RECORD_ERRORS,
  })
  async acknowledge(@Caller() { user }: Session, @Param('reminderId') reminderId: string): Promise<Done> {
    const zone = this.recorder.ahead.reminders.find((open) => open.reminderId === reminderId)?.zone;
    if (zone !== undefined) this.desks.require(user, get(this.options.territory.zones, zone).controlPoints);
    await this.reminders.acknowledge(reminderId, user);
    return {};
  }

  @Post('confirmations')
  @Route('dispatch', 'Log the statement that a mode asks for before it is left', {
    body: Confirmation,
    answer: Done,
    errors: RECORD_ERRORS,
  })
  async confirm(
    @Caller() { user }: Session,
    @JsonBody(Confirmation) { zone, mode }: Confirmation,
  ): Promise<Done> {
    const { territory } = this.options;
    const fault = checkCommand(territory, { type: 'mode', zone, mode });
    if (fault) throw badField(fault.field, fault.message);
    this.desks.require(user, get(territory.zones, zone).controlPoints);
    const statement = get(territory.zones, zone).modes.find(({ id }) => id === mode)?.confirmOnLeaving;
    if (statement === undefined) {
      throw badField(
        'mode',
        `Mode ${mode} of ${zone} asks for no confirmation. Name the mode that is being left.`,
      );
    }
    await this.recorder.record([{ type: 'confirmation', zone, statement, user }]);
    return {};
  }
}
