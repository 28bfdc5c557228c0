import { EventPage, JournalExtent, Snapshot } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { Controller, Get } from '@nestjs/common';
import * as z from 'zod';
import { QueryOf } from '../http/input';
import { Name, Time, wholeNumber } from '../http/query';
import { API, Route } from '../http/route';
import { History } from './history';

const MAX_PAGE = 10_000;

const StateQuery = z
  .object({
    at: Time.optional().describe('The moment to show; now if left out'),
    seq: wholeNumber(0).optional().describe('The event to show the state just after, in place of `at`'),
  })
  .refine(({ at, seq }) => at === undefined || seq === undefined, {
    path: ['seq'],
    error: 'It cannot go with `at`. Give one of the two.',
  });
type StateQuery = z.infer<typeof StateQuery>;

const EventsQuery = z.object({
  after: wholeNumber(0).default(0).describe('The last seq that the caller has'),
  limit: wholeNumber(1).default(1000).describe(`A page never holds more than ${MAX_PAGE}`),
});
type EventsQuery = z.infer<typeof EventsQuery>;

const TerritoryQuery = z.object({
  fingerprint: Name.optional().describe('From a snapshot; the territory in force if left out'),
});
type TerritoryQuery = z.infer<typeof TerritoryQuery>;

const TerritoryOutline = z.looseObject({
  id: z.string(),
  name: z.string(),
  timeZone: z.string(),
  fingerprint: z.string(),
});

@Controller(API)
export class RecordController {
  constructor(private readonly history: History) {}

  @Get('state')
  @Route('watch', 'Every object, now or at any logged moment', { query: StateQuery, answer: Snapshot })
  async state(@QueryOf(StateQuery) { at, seq }: StateQuery): Promise<Snapshot> {
    if (seq !== undefined) return this.history.afterEvent(seq);
    return at === undefined ? this.history.latest() : this.history.atTime(Date.parse(at));
  }

  @Get('events')
  @Route('watch', 'A page of the journal', { query: EventsQuery, answer: EventPage })
  async events(@QueryOf(EventsQuery) { after, limit }: EventsQuery): Promise<EventPage> {
    return { events: await this.history.events(after, Math.min(limit, MAX_PAGE)) };
  }

  @Get('territory')
  @Route('watch', 'The territory, now or as it was, with its derived routes and its diagram', {
    query: TerritoryQuery,
    answer: TerritoryOutline,
    errors: { 404: 'The journal holds no such territory' },
  })
  territory(@QueryOf(TerritoryQuery) { fingerprint }: TerritoryQuery): Promise<Territory> {
    return this.history.territoryOf(fingerprint);
  }

  @Get('journal')
  @Route('watch', 'Where the journal begins and ends, and its head hash', { answer: JournalExtent })
  extent(): Promise<JournalExtent> {
    return this.history.extent();
  }
}
