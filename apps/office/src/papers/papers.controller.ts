import { MAX_REPORT_DAYS, MAX_SHEET_DAYS, ShiftReport, TrainSheet } from '@highball/contracts';
import { Controller, Get } from '@nestjs/common';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { inEra, inOrder, LocalDate, Name, OUT_OF_ERA, OUT_OF_ORDER, Time } from '../http/query';
import { API, Route } from '../http/route';
import { Papers, type Asked } from './papers';

const query = z
  .object({
    date: LocalDate.optional().describe("A calendar day in the territory's time zone. By default, today."),
    shift: Name.optional().describe('An id from GET /shifts.'),
    from: Time.refine(inEra, OUT_OF_ERA).optional(),
    to: Time.optional().describe('Not included. By default, the end of the record.'),
  })
  .refine(inOrder, OUT_OF_ORDER)
  .refine(({ from, to }) => to === undefined || from !== undefined, {
    path: ['from'],
    error: 'It is missing. Give it with `to`.',
  })
  .refine(({ date, shift, from }) => [date, shift, from].filter((each) => each !== undefined).length < 2, {
    path: ['query'],
    error: 'Give only one of date, shift and from.',
  });
const errors = { 404: 'There is no such shift' };

@Controller(API)
export class PapersController {
  constructor(private readonly papers: Papers) {}

  @Get('train-sheet')
  @Route('watch', `The train sheet of a day, a shift, or up to ${MAX_SHEET_DAYS} days`, {
    query,
    answer: TrainSheet,
    errors,
  })
  trainSheet(@QueryOf(query) asked: Asked): Promise<TrainSheet> {
    return this.papers.trainSheet(asked);
  }

  @Get('shift-report')
  @Route('watch', `The report of a shift, a day, or up to ${MAX_REPORT_DAYS} days`, {
    query,
    answer: ShiftReport,
    errors,
  })
  shiftReport(@QueryOf(query) asked: Asked): Promise<ShiftReport> {
    return this.papers.shiftReport(asked);
  }
}
