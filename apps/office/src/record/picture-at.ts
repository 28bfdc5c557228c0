import { BLANK_PICTURE, fold, type Picture } from '@highball/dispatch';
import type { Journal } from '@highball/journal';

const PAGE = 5000;

/** The fold of the journal up to `seq`, from the nearest checkpoint. */
export async function pictureAt(journal: Journal, seq: number): Promise<Picture> {
  // A checkpoint from an earlier version lacks the parts that were added since.
  let picture = { ...BLANK_PICTURE, ...(await journal.checkpointUpTo(seq)) };
  while (picture.seq < seq) {
    const events = await journal.read(picture.seq, Math.min(PAGE, seq - picture.seq));
    const gap =
      events.length === 0 ? 0 : events.findIndex((event, index) => event.seq !== picture.seq + index + 1);
    if (gap >= 0) throw new Error(`event ${picture.seq + gap + 1} is missing`);
    picture = fold(picture, events);
  }
  return picture;
}
