import { Shift, ShiftList } from '@highball/contracts';
import { Controller, Get, Param } from '@nestjs/common';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { wholeNumber } from '../http/query';
import { API, Route } from '../http/route';
import { Shifts } from './shifts';

const MAX_PAGE = 200;

const ShiftsQuery = z.object({
  before: wholeNumber(1).optional().describe('The `next` of the page before'),
  limit: wholeNumber(1).default(50).describe(`More than ${MAX_PAGE} is taken as ${MAX_PAGE}`),
});
type ShiftsQuery = z.infer<typeof ShiftsQuery>;

@Controller(`${API}/shifts`)
export class ShiftsController {
  constructor(private readonly shifts: Shifts) {}

  @Get()
  @Route('watch', 'The shifts, the latest first', { query: ShiftsQuery, answer: ShiftList })
  list(@QueryOf(ShiftsQuery) { before, limit }: ShiftsQuery): Promise<ShiftList> {
    return this.shifts.list({ before, limit: Math.min(limit, MAX_PAGE) });
  }

  @Get(':shiftId')
  @Route('watch', 'One shift', { answer: Shift, errors: { 404: 'There is no such shift' } })
  one(@Param('shiftId') shiftId: string): Promise<Shift> {
    return this.shifts.find(shiftId);
  }
}
