import { Shelving, type Session } from '@highball/contracts';
import { Controller, Param, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { API, Done, RECORD_ERRORS as errors, Route } from '../http/route';
import { Alarms } from './alarms';

@Controller(`${API}/alarms/:alarmId`)
export class AlarmsController {
  constructor(private readonly alarms: Alarms) {}

  @Post('acknowledge')
  @Route('dispatch', 'Acknowledge an alarm', { answer: Done, errors })
  async acknowledge(@Caller() { user }: Session, @Param('alarmId') alarmId: string): Promise<Done> {
    await this.alarms.acknowledge(user, alarmId);
    return {};
  }

  @Post('shelve')
  @Route('dispatch', 'Silence an alarm for a time', { body: Shelving, answer: Done, errors })
  async shelve(
    @Caller() { user }: Session,
    @Param('alarmId') alarmId: string,
    @JsonBody(Shelving) shelving: Shelving,
  ): Promise<Done> {
    await this.alarms.shelve(user, alarmId, shelving);
    return {};
  }

  @Post('unshelve')
  @Route('dispatch', 'Take an alarm off the shelf', { answer: Done, errors })
  async unshelve(@Caller() { user }: Session, @Param('alarmId') alarmId: string): Promise<Done> {
    await this.alarms.unshelve(user, alarmId);
    return {};
  }
}
