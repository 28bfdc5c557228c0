import type { EventFilter, EventOf } from '@highball/contracts';
import { BLANK_PICTURE, editionsIn, iso, pictureAt } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { FIRST_HASH, type JournalReader } from '@highball/journal';
import { createHash } from 'node:crypto';
import { eventLine } from '../event-line';
import { pagesBetween, picksEvents } from '../pages';
import {
  MAX_SHIFT_EVENTS,
  sealLine,
  SHIFT_FORMAT,
  SHIFT_VERSION,
  TERRITORY_PREFIX,
  type ShiftHeader,
} from './format';

export async function writeShiftFile(
  reader: JournalReader,
  filter: EventFilter,
): Promise<AsyncIterable<string>> {
  if (picksEvents(filter)) {
    throw new InputError({
      message: 'A shift file holds every event of its period, or it could not be replayed.',
      mend: 'Leave out the object, train, user and kind.',
    });
  }
  const { fromMs, toMs, startSeq, lastSeq } = await periodOf(reader, filter);
  const [next] = await reader.read(lastSeq, 1);
  const blindSinceMs = next?.gapSince === undefined ? toMs : Date.parse(next.gapSince);
  const timetable = await editionsIn(reader, fromMs, fromMs - 1);
  const header: ShiftHeader = {
    format: SHIFT_FORMAT,
    version: SHIFT_VERSION,
    from: iso(fromMs),
    to: iso(toMs),
    watchedUntil: iso(Math.min(toMs, blindSinceMs)),
    hashBefore: (await reader.hashAt(startSeq)) ?? FIRST_HASH,
    picture: { ...BLANK_PICTURE, ...(await pictureAt(reader, startSeq)) },
    ...(timetable.length > 0 && { timetable }),
  };
  return sealed(linesOf(reader, header, lastSeq));
}

/** As much of the period as the journal covers. It has at least one event: the one that stood at its start. */
async function periodOf(reader: JournalReader, filter: EventFilter) {
  const [first, head] = [await reader.first(), await reader.head()];
  if (!first || !head)
    throw new InputError({ message: 'The journal has no events.', mend: 'Run an office on it first.' });
  const endMs = Math.max(Date.parse(head.time), (await reader.watchedUntilMs()) ?? 0);
  const fromMs = Math.max(filter.fromMs ?? -Infinity, Date.parse(first.time));
  const toMs = Math.min(filter.toMs ?? Infinity, endMs);
  if (fromMs > toMs) {
    throw new InputError({
      message: 'The journal has nothing of that period.',
      mend: `Choose one between ${first.time} and ${iso(endMs)}.`,
    });
  }
  const startSeq = Math.max(await reader.seqAt(fromMs - 1), first.seq) - 1;
  const lastSeq = await reader.seqAt(toMs);
  if (lastSeq - startSeq > MAX_SHIFT_EVENTS) {
    throw new InputError({
      message: `That period has ${lastSeq - startSeq} events, and a shift file holds at most ${MAX_SHIFT_EVENTS}.`,
      mend: 'Choose a shorter period.',
    });
  }
  return { fromMs, toMs, startSeq, lastSeq };
}

async function* linesOf(reader: JournalReader, header: ShiftHeader, lastSeq: number): AsyncGenerator<string> {
  const written = new Set<string>();
  async function* territory(fingerprint: string | undefined): AsyncGenerator<string> {
    if (fingerprint === undefined || written.has(fingerprint)) return;
    written.add(fingerprint);
    const json = await reader.territory(fingerprint);
    if (json === undefined) throw new Error(`territory ${fingerprint} is missing`);
    yield `${TERRITORY_PREFIX}${json}}\n`;
  }

  yield `${JSON.stringify(header)}\n`;
  yield* territory(header.picture.fingerprint);
  for await (const page of pagesBetween(reader, header.picture.seq, lastSeq)) {
    for (const { json } of page) {
      if (json.includes('"type":"office-started"'))
        yield* territory((JSON.parse(json) as EventOf<'office-started'>).fingerprint);
    }
    yield page.map(eventLine).join('');
  }
}

async function* sealed(texts: AsyncIterable<string>): AsyncGenerator<string> {
  const seal = createHash('sha256');
  for await (const text of texts) {
    seal.update(text);
    yield text;
  }
  yield `${sealLine(seal.digest('hex'))}\n`;
}
