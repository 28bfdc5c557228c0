import { BLANK_PICTURE, fold, type Picture } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import { setImmediate as nextTurn } from 'node:timers/promises';

const PAGE = 5000;

/** The fold of the journal up to `seq`, from the nearest checkpoint, or else from `start`. */
export async function pictureAt(
  journal: JournalReader,
  seq: number,
  start = BLANK_PICTURE,
): Promise<Picture> {
  // A checkpoint from an earlier version lacks the parts that were added since.
  let picture = { ...BLANK_PICTURE, ...((await journal.checkpointUpTo(seq)) ?? start) };
  while (picture.seq < seq) {
    const events = await journal.read(picture.seq, Math.min(PAGE, seq - picture.seq));
    const gap =
      events.length === 0 ? 0 : events.findIndex((event, index) => event.seq !== picture.seq + index + 1);
    if (gap >= 0) throw new Error(`event ${picture.seq + gap + 1} is missing`);
    picture = fold(picture, events);
    if (picture.seq < seq) await nextTurn();
  }
  return picture;
}
