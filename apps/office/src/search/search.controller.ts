import { MAX_SEARCH_PAGE, SearchPage, Timeline } from '@highball/contracts';
import type { JournalReader } from '@highball/journal';
import { Controller, Get, Inject } from '@nestjs/common';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { inOrder, OUT_OF_ORDER, wholeNumber } from '../http/query';
import { API, Route } from '../http/route';
import { Present } from '../record/present';
import { READER } from '../tokens';
import { filterOf, FilterQuery, SPAN } from './filter';
import { timelineOf } from './timeline';

const SearchQuery = FilterQuery.extend({
  order: z.enum(['newest', 'oldest']).default('newest'),
  next: wholeNumber(0).optional().describe('From the page before, asked with the same filters'),
  limit: wholeNumber(1).default(100).describe(`A page never holds more than ${MAX_SEARCH_PAGE}`),
}).refine(inOrder, OUT_OF_ORDER);
type SearchQuery = z.infer<typeof SearchQuery>;

const TimelineQuery = z.object(SPAN).refine(inOrder, OUT_OF_ORDER);
type TimelineQuery = z.infer<typeof TimelineQuery>;

@Controller(`${API}/journal`)
export class SearchController {
  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly present: Present,
  ) {}

  @Get('search')
  @Route('watch', 'A page of the events that meet every filter', { query: SearchQuery, answer: SearchPage })
  async search(@QueryOf(SearchQuery) { order, next, limit, ...filter }: SearchQuery): Promise<SearchPage> {
    return this.journal.search(filterOf(filter), { order, next, limit: Math.min(limit, MAX_SEARCH_PAGE) });
  }

  @Get('timeline')
  @Route('watch', 'The commands, alarms, changes of mode and gaps of a span, thinned to fit a screen', {
    query: TimelineQuery,
    answer: Timeline,
  })
  async timeline(@QueryOf(TimelineQuery) query: TimelineQuery): Promise<Timeline> {
    const first = await this.journal.first();
    if (!first) return { marks: [] };
    const { fromMs = Date.parse(first.time), toMs = this.present.timeMs } = filterOf(query);
    return { marks: await timelineOf(this.journal, this.present.territory, { fromMs, toMs }) };
  }
}
