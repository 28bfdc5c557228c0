import type { EventFilter, JournalEvent, SearchPage, Shift, ShiftList } from '@highball/contracts';
import { endsShift, seqOfShift, shiftBegunBy } from './shifts';

const PAGE = 50;
/** The very next event of a dispatcher's desks nearly always ends their shift. */
const LOOK_AHEAD = 2;

/** As much of a journal as this needs. */
interface Searchable {
  search(
    filter: EventFilter,
    paging: { order: 'newest' | 'oldest'; next?: number; limit: number },
  ): Promise<SearchPage>;
}

export async function findShift(journal: Searchable, shiftId: string): Promise<Shift | undefined> {
  const next = seqOfShift(shiftId);
  if (next === undefined) return undefined;
  const [event] = (await journal.search({ kinds: ['desk'] }, { order: 'oldest', next, limit: 1 })).events;
  const shift = event && shiftBegunBy(event);
  return shift?.shiftId === shiftId ? withEnd(journal, shift, next) : undefined;
}

/** The latest of those that began before the event `before`. */
export async function listShifts(
  journal: Searchable,
  { before = Number.MAX_SAFE_INTEGER, limit }: { before?: number; limit: number },
): Promise<ShiftList> {
  const shifts: Shift[] = [];
  for (let next: number | undefined = before - 1; next !== undefined;) {
    const page: SearchPage = await journal.search(
      { kinds: ['desk'] },
      { order: 'newest', next, limit: PAGE },
    );
    for (const event of page.events) {
      const shift = shiftBegunBy(event);
      if (!shift) continue;
      if (shifts.length === limit) return { shifts, next: event.seq + 1 };
      shifts.push(await withEnd(journal, shift, event.seq));
    }
    next = page.next;
  }
  return { shifts };
}

/** Adds `to`, if an event after `afterSeq` ends the shift. */
export async function withEnd(journal: Searchable, shift: Shift, afterSeq: number): Promise<Shift> {
  const firstEnding = async (filter: EventFilter): Promise<JournalEvent | undefined> => {
    for (let next: number | undefined = afterSeq + 1; next !== undefined;) {
      const page: SearchPage = await journal.search(filter, { order: 'oldest', next, limit: LOOK_AHEAD });
      const end = page.events.find((event) => endsShift(shift, event));
      if (end) return end;
      next = page.next;
    }
    return undefined;
  };
  // An event that takes a desk from a dispatcher names them, so the other desks' handovers are not read.
  const relief = await firstEnding({ kinds: ['desk'], user: shift.dispatcher });
  const end = (await firstEnding({ kinds: ['desks'], toMs: relief && Date.parse(relief.time) })) ?? relief;
  return end ? { ...shift, to: end.time } : shift;
}
