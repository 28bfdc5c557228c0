import {
  DirectiveAnswer,
  DirectiveStep,
  NewDirective,
  StrayRemoval,
  type Session,
} from '@highball/contracts';
import { Controller, Param, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { API, Route } from '../http/route';
import { Directives } from './directives';
import { Strays } from './strays';

const errors = { 409: 'The id was used for another request', 503: 'The journal cannot be written' };

@Controller(`${API}/directives`)
export class DirectivesController {
  constructor(
    private readonly directives: Directives,
    private readonly strays: Strays,
  ) {}

  @Post()
  @Route('dispatch', 'Draft a directive, which gives it its number', {
    body: NewDirective,
    answer: DirectiveAnswer,
    errors,
  })
  draft(@Caller() { user }: Session, @JsonBody(NewDirective) asked: NewDirective): Promise<DirectiveAnswer> {
    return this.directives.draft(user, asked);
  }

  @Post(':directiveId/steps')
  @Route('dispatch', 'Take a directive one step on, and wait for the field if it has a part in that', {
    body: DirectiveStep,
    answer: DirectiveAnswer,
    errors: { ...errors, 404: 'There is no such directive' },
  })
  step(
    @Caller() { user }: Session,
    @Param('directiveId') directiveId: string,
    @JsonBody(DirectiveStep) step: DirectiveStep,
  ): Promise<DirectiveAnswer> {
    return this.directives.step(user, directiveId, step);
  }

  @Post('strays')
  @Route('supervise', 'Lift a protection that no directive explains', {
    body: StrayRemoval,
    answer: DirectiveAnswer,
    errors,
  })
  remove(
    @Caller() { user }: Session,
    @JsonBody(StrayRemoval) removal: StrayRemoval,
  ): Promise<DirectiveAnswer> {
    return this.strays.remove(user, removal);
  }
}
