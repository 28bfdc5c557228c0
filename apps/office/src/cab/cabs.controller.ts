import { CabView, CutOutAnswer, CutOutRequest, type Session } from '@highball/contracts';
import { Controller, Get, Param, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { API, RECORD_ERRORS as errors, Route } from '../http/route';
import { Cabs } from './cabs';

@Controller(`${API}/trains`)
export class CabsController {
  constructor(private readonly cabs: Cabs) {}

  @Get(':trainId/cab')
  @Route('watch', "What a train's cab shows now", { answer: CabView, errors: { 404: errors[404] } })
  cab(@Param('trainId') trainId: string): Promise<CabView> {
    return this.cabs.view(trainId);
  }

  @Post(':trainId/cut-out')
  @Route('dispatch', "Record a train's equipment as cut out, and tell the train", {
    body: CutOutRequest,
    answer: CutOutAnswer,
    errors,
  })
  cutOut(
    @Caller() { user }: Session,
    @Param('trainId') trainId: string,
    @JsonBody(CutOutRequest) { equipment }: CutOutRequest,
  ): Promise<CutOutAnswer> {
    return this.cabs.cutOut(user, trainId, equipment);
  }
}
