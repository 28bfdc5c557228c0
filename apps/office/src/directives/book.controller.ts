import { Directive, DirectiveList } from '@highball/contracts';
import { Controller, Get, Param } from '@nestjs/common';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { LocalDate } from '../http/query';
import { API, Route } from '../http/route';
import { DirectiveBook } from './directive-book';

const query = z.object({
  date: LocalDate.optional().describe(
    "A day in the territory's time zone. By default, today, with all that are open.",
  ),
});

@Controller(`${API}/directives`)
export class DirectiveBookController {
  constructor(private readonly book: DirectiveBook) {}

  @Get()
  @Route('watch', "A day's directives, ended ones too", { query, answer: DirectiveList })
  async list(@QueryOf(query) { date }: { date?: string }): Promise<DirectiveList> {
    return { directives: await this.book.list(date) };
  }

  @Get(':directiveId')
  @Route('watch', 'One directive, as it stands', {
    answer: Directive,
    errors: { 404: 'There is no such directive' },
  })
  one(@Param('directiveId') directiveId: string): Promise<Directive> {
    return this.book.find(directiveId);
  }
}
