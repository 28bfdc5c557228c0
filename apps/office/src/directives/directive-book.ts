import { MAX_SEARCH_PAGE, type Directive, type EventFilter, type JournalEvent } from '@highball/contracts';
import { localDay } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { find } from '@highball/territory';
import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Present } from '../record/present';
import { READER } from '../tokens';

/** Open directives are in the picture. The rest are read from the journal. */
@Injectable()
export class DirectiveBook {
  constructor(
    @Inject(READER) private readonly journal: JournalReader,
    private readonly present: Present,
  ) {}

  async find(directiveId: string): Promise<Directive> {
    const open = find(this.present.picture.directives, directiveId);
    if (open) return open;
    const event = await this.latest({ directive: directiveId, kinds: ['directive'] });
    if (event?.type === 'directive') return event.directive;
    throw new NotFoundException(
      'directiveId: There is no such directive. Use an id from GET /api/v1/directives.',
    );
  }

  /** Those on which anything was done that day, as they stand now. With no date, today's and all that are open. */
  async list(date: string | undefined): Promise<Directive[]> {
    const { timeMs, territory, picture } = this.present;
    const { fromMs, toMs } = localDay(date ?? timeMs, territory.timeZone);
    const ids = new Set(date === undefined ? Object.keys(picture.directives) : []);
    for (let next: number | undefined = 1; next !== undefined;) {
      const filter = { kinds: ['directive'], fromMs, toMs: toMs - 1 };
      const page = await this.journal.search(filter, { order: 'oldest', next, limit: MAX_SEARCH_PAGE });
      for (const event of page.events) if (event.type === 'directive') ids.add(event.directive.directiveId);
      next = page.next;
      await nextTurn();
    }
    const directives = await Promise.all([...ids].map((id) => this.find(id)));
    return directives.sort((a, b) => a.number - b.number);
  }

  answerTo(requestId: string): Promise<JournalEvent | undefined> {
    return this.latest({ request: requestId });
  }

  private async latest(filter: EventFilter): Promise<JournalEvent | undefined> {
    return (await this.journal.search(filter, { order: 'newest', limit: 1 })).events[0];
  }
}
