import { DescribedTrain, NewTrain, TrainEdit, type Session } from '@highball/contracts';
import { Controller, Delete, Inject, Param, Patch, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { checkHeading, checkName } from '../http/names';
import { API, Done, RECORD_ERRORS as errors, Route } from '../http/route';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';
import { Trains } from './trains';

@Controller(`${API}/trains`)
export class TrainsController {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly trains: Trains,
  ) {}

  @Post()
  @Route('dispatch', 'Name a train on an occupied track', { body: NewTrain, answer: DescribedTrain, errors })
  name(@Caller() { user }: Session, @JsonBody(NewTrain) given: NewTrain): Promise<DescribedTrain> {
    this.check(given);
    return this.trains.name(user, given);
  }

  @Patch(':trainId')
  @Route('dispatch', 'Rename or move an id, or enter what is known of its train', {
    body: TrainEdit,
    answer: DescribedTrain,
    errors,
  })
  edit(
    @Caller() { user }: Session,
    @Param('trainId') trainId: string,
    @JsonBody(TrainEdit) edit: TrainEdit,
  ): Promise<DescribedTrain> {
    this.check(edit);
    return this.trains.edit(user, trainId, edit);
  }

  @Delete(':trainId')
  @Route('dispatch', 'Remove an id', { answer: Done, errors })
  async remove(@Caller() { user }: Session, @Param('trainId') trainId: string): Promise<Done> {
    await this.trains.remove(user, trainId);
    return {};
  }

  private check({ track, heading, exit }: TrainEdit): void {
    const { tracks, headings } = this.options.territory;
    if (track !== undefined) checkName('track', track, 'track', Object.keys(tracks));
    if (typeof exit === 'string') checkName('exit', exit, 'track', Object.keys(tracks));
    checkHeading(heading, headings);
  }
}
