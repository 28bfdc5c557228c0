import {
  DeskPlan,
  ForcedTransfer,
  Handover,
  TransferAcceptance,
  TransferOffer,
  type Session,
} from '@highball/contracts';
import { Controller, Delete, Get, Param, Post, Put } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { API, Done, RECORD_ERRORS as errors, Route } from '../http/route';
import { Desks } from './desks';
import { Transfers } from './transfers';

@Controller(`${API}/desks`)
export class DesksController {
  constructor(
    private readonly desks: Desks,
    private readonly transfers: Transfers,
  ) {}

  @Put()
  @Route('supervise', 'Define the desks and their control points', { body: DeskPlan, answer: Done })
  async define(@Caller() { user }: Session, @JsonBody(DeskPlan) plan: DeskPlan): Promise<Done> {
    await this.desks.define(user, plan);
    return {};
  }

  @Get(':deskId/handover')
  @Route('watch', 'What is open on a desk', { answer: Handover, errors: { 404: errors[404] } })
  handover(@Param('deskId') deskId: string): Handover {
    return this.transfers.handover(deskId);
  }

  @Post(':deskId/take')
  @Route('dispatch', 'Take a vacant desk', { answer: Done, errors })
  async take(@Caller() { user }: Session, @Param('deskId') deskId: string): Promise<Done> {
    await this.desks.take(user, deskId);
    return {};
  }

  @Post(':deskId/offer')
  @Route('dispatch', 'Offer your desk to another dispatcher', { body: TransferOffer, answer: Done, errors })
  async offer(
    @Caller() { user }: Session,
    @Param('deskId') deskId: string,
    @JsonBody(TransferOffer) { to }: TransferOffer,
  ): Promise<Done> {
    await this.transfers.offer(user, deskId, to);
    return {};
  }

  @Delete(':deskId/offer')
  @Route('dispatch', 'Withdraw or decline an offer', { answer: Done, errors })
  async withdraw(@Caller() { user }: Session, @Param('deskId') deskId: string): Promise<Done> {
    await this.transfers.withdraw(user, deskId);
    return {};
  }

  @Post(':deskId/accept')
  @Route('dispatch', 'Accept a desk, with the list that you have read', {
    body: TransferAcceptance,
    answer: Done,
    errors,
  })
  async accept(
    @Caller() { user }: Session,
    @Param('deskId') deskId: string,
    @JsonBody(TransferAcceptance) { digest }: TransferAcceptance,
  ): Promise<Done> {
    await this.transfers.accept(user, deskId, digest);
    return {};
  }

  @Post(':deskId/force')
  @Route('supervise', 'Give a desk to a dispatcher, or vacate it', {
    body: ForcedTransfer,
    answer: Done,
    errors,
  })
  async force(
    @Caller() { user }: Session,
    @Param('deskId') deskId: string,
    @JsonBody(ForcedTransfer) transfer: ForcedTransfer,
  ): Promise<Done> {
    await this.transfers.force(user, deskId, transfer);
    return {};
  }
}
