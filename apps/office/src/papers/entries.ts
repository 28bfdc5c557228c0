import { MAX_SEARCH_PAGE } from '@highball/contracts';
import { EntryBook } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { Inject, Injectable } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { READER } from '../tokens';

/** The train sheet's entries, read from the journal at first use and kept up with it. */
@Injectable()
export class Entries {
  private readonly book = new EntryBook();

  constructor(@Inject(READER) private readonly journal: JournalReader) {}

  async current(): Promise<EntryBook> {
    const { book, journal } = this;
    for (let next: number | undefined = book.seq + 1; next !== undefined;) {
      const page = await journal.search(
        { kinds: ['sheet-entry'] },
        { order: 'oldest', next, limit: MAX_SEARCH_PAGE },
      );
      for (const event of page.events) if (event.type === 'sheet-entry') book.take(event);
      next = page.next;
      await nextTurn();
    }
    return book;
  }
}
