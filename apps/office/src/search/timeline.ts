import type { EventOf, JournalEvent, TimelineMark } from '@highball/contracts';
import { sayEvent } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { find, type Territory } from '@highball/territory';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** A mark stands for the events of its kind in the next such part of the span. */
export const BUCKETS = 200;
/** No more of a bucket is read, so that the work depends on neither the span nor the journal. */
const MAX_COUNT = 100;

const SEARCHED = { command: 'user-command', alarm: 'alarm-raised', mode: 'mode', gap: 'gap' } as const;
type Kind = keyof typeof SEARCHED;
type Span = { fromMs: number; toMs: number };

/** The marks under a replay's slider, in order. */
export async function timelineOf(
  journal: JournalReader,
  territory: Territory,
  span: Span,
): Promise<TimelineMark[]> {
  const markOf = (kind: Kind, event: JournalEvent, count: number): TimelineMark => {
    const { seq, time, subject, text } = sayEvent(territory, event);
    return kind === 'gap'
      ? { seq, time, kind, count, text: 'Nothing was recorded', since: event.gapSince }
      : { seq, time, kind, count, text: kind === 'alarm' ? text : `${subject}: ${text}` };
  };

  const marks: TimelineMark[] = [];
  for (const kind of Object.keys(SEARCHED) as Kind[]) {
    for await (const { first, ...bucket } of bucketsOf(journal, kind, span)) {
      if (kind === 'mode') {
        const { events } = await journal.search(bucket, { order: 'oldest', limit: MAX_COUNT });
        const changes = await modeChangesIn(journal, events);
        if (changes[0]) marks.push(markOf(kind, changes[0], changes.length));
      } else {
        marks.push(markOf(kind, first, await journal.count(bucket, MAX_COUNT)));
      }
    }
  }
  // A gap is recorded by the event that ends it, which may lie beyond the span.
  const [beyond] = await journal.read(await journal.seqAt(span.toMs), 1);
  if (beyond?.gapSince && Date.parse(beyond.gapSince) < span.toMs) marks.push(markOf('gap', beyond, 1));
  return marks.sort((a, b) => a.seq - b.seq);
}

/** Each bucket begins at an event, so a quiet stretch costs one seek. */
async function* bucketsOf(journal: JournalReader, kind: Kind, span: Span) {
  const kinds = [SEARCHED[kind]];
  const widthMs = Math.ceil((span.toMs - span.fromMs + 1) / BUCKETS);
  for (let { fromMs } = span; fromMs <= span.toMs;) {
    const [first] = (await journal.search({ ...span, fromMs, kinds }, { order: 'oldest', limit: 1 })).events;
    if (!first) return;
    const toMs = Math.min(Date.parse(first.time) + widthMs - 1, span.toMs);
    yield { first, kinds, fromMs, toMs };
    fromMs = toMs + 1;
    await nextTurn();
  }
}

/** A zone is also restated at each start, and when it goes stale. Only its coming into a mode is kept. */
async function modeChangesIn(journal: JournalReader, events: JournalEvent[]): Promise<JournalEvent[]> {
  const states = new Map<string, string>();
  const changes: JournalEvent[] = [];
  for (const event of events) {
    if (event.type !== 'state') continue;
    const was = states.get(event.id) ?? (await stateBefore(journal, event));
    if (was !== 'unknown' && ![was, 'unknown', 'changing'].includes(event.state)) changes.push(event);
    states.set(event.id, event.state);
  }
  return changes;
}

async function stateBefore(journal: JournalReader, { id, seq }: EventOf<'state'>): Promise<string> {
  const paging = { order: 'newest', next: seq - 1, limit: 1 } as const;
  const [before] = (await journal.search({ object: id, kinds: ['mode'] }, paging)).events;
  if (before?.type === 'state') return before.state;
  // What came before a shift file is in its opening checkpoint.
  return find((await journal.checkpointUpTo(seq - 1))?.objects ?? {}, id)?.state ?? 'unknown';
}
