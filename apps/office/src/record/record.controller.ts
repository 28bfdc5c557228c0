import { EventPage, Snapshot } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { Controller, Get, Inject } from '@nestjs/common';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { API, Route } from '../http/route';
import type { OfficeOptions } from '../options';
import { OPTIONS } from '../tokens';
import { History } from './history';

const MAX_PAGE = 10_000;

const wholeNumber = (least: number) =>
  z.int({ error: `Make it a whole number, ${least} or more.` }).min(least);

const StateQuery = z.object({
  at: z.iso
    .datetime({ offset: true, error: 'Make it an ISO time such as 2030-01-31T14:05:00Z; write + as %2B.' })
    .optional()
    .describe('The moment to show; now if left out'),
});
type StateQuery = z.infer<typeof StateQuery>;

const EventsQuery = z.object({
  after: wholeNumber(0).default(0).describe('The last seq that the caller has'),
  limit: wholeNumber(1).default(1000).describe(`A page never holds more than ${MAX_PAGE}`),
});
type EventsQuery = z.infer<typeof EventsQuery>;

const TerritoryOutline = z.looseObject({
  id: z.string(),
  name: z.string(),
  timeZone: z.string(),
  fingerprint: z.string(),
});

@Controller(API)
export class RecordController {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly history: History,
  ) {}

  @Get('state')
  @Route('watch', 'Every object, now or at any logged moment', { query: StateQuery, answer: Snapshot })
  async state(@QueryOf(StateQuery) { at }: StateQuery): Promise<Snapshot> {
    return at === undefined ? this.history.now() : this.history.atTime(Date.parse(at));
  }

  @Get('events')
  @Route('watch', 'A page of the journal', { query: EventsQuery, answer: EventPage })
  async events(@QueryOf(EventsQuery) { after, limit }: EventsQuery): Promise<EventPage> {
    return { events: await this.history.events(after, Math.min(limit, MAX_PAGE)) };
  }

  @Get('territory')
  @Route('watch', 'The territory, with its derived routes and its diagram', { answer: TerritoryOutline })
  territory(): Territory {
    return this.options.territory;
  }
}
