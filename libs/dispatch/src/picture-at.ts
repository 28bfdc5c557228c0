import type { JournalEvent } from '@highball/contracts';
import { fold } from './fold';
import { BLANK_PICTURE, type Picture } from './picture';

const PAGE = 5000;

/** As much of a journal as this needs. */
interface Foldable {
  read(afterSeq: number, limit: number): Promise<JournalEvent[]>;
  checkpointUpTo(seq: number): Promise<Picture | undefined>;
}

/** The fold of the journal up to `seq`, from the nearest checkpoint, or else from `start`. */
export async function pictureAt(journal: Foldable, seq: number, start = BLANK_PICTURE): Promise<Picture> {
  const checkpoint = await journal.checkpointUpTo(seq);
  // A checkpoint from an earlier version lacks the parts that were added since.
  let picture = checkpoint && checkpoint.seq > 0 ? { ...BLANK_PICTURE, ...checkpoint } : start;
  while (picture.seq < seq) {
    const events = await journal.read(picture.seq, Math.min(PAGE, seq - picture.seq));
    const gap =
      events.length === 0 ? 0 : events.findIndex((event, index) => event.seq !== picture.seq + index + 1);
    if (gap >= 0) throw new Error(`event ${picture.seq + gap + 1} is missing`);
    picture = fold(picture, events);
  }
  return picture;
}
