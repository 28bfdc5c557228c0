import type { EventFilter } from '@highball/contracts';
import type { JournalReader, SealedEvent } from '@highball/journal';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** Small enough that an office which is exporting goes on polling the field between pages. */
const PAGE = 250;

export const picksEvents = ({ object, train, user, kinds }: EventFilter) =>
  (object ?? train ?? user ?? kinds?.[0]) !== undefined;

export async function* pagesBetween(
  reader: JournalReader,
  afterSeq: number,
  lastSeq: number,
): AsyncGenerator<SealedEvent[]> {
  for (let seq = afterSeq; seq < lastSeq; seq += PAGE) {
    const wanted = Math.min(PAGE, lastSeq - seq);
    const page = await reader.readSealed(seq, wanted);
    // An export that passed over a hole would look whole.
    const hole = [...page, undefined].findIndex((event, index) => event?.seq !== seq + index + 1);
    if (hole < wanted) throw new Error(`event ${seq + hole + 1} is missing`);
    yield page;
    await nextTurn();
  }
}

/** Oldest first. Events that are written meanwhile are left out, so that it ends. */
export async function* pagesMatching(
  reader: JournalReader,
  filter: EventFilter,
): AsyncGenerator<SealedEvent[]> {
  const { fromMs = Number.MIN_SAFE_INTEGER, toMs = Number.MAX_SAFE_INTEGER } = filter;
  const lastSeq = await reader.seqAt(toMs);
  if (!picksEvents(filter)) {
    yield* pagesBetween(reader, await reader.seqAt(Math.ceil(fromMs) - 1), lastSeq);
    return;
  }
  for (let next: number | undefined = 1; next !== undefined && next <= lastSeq;) {
    const page: { events: SealedEvent[]; next?: number } = await reader.searchSealed(filter, {
      order: 'oldest',
      next,
      limit: PAGE,
    });
    const events = page.events.filter(({ seq }) => seq <= lastSeq);
    if (events.length > 0) yield events;
    next = page.next;
    await nextTurn();
  }
}
