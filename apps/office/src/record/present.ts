import type { JournalExtent } from '@highball/contracts';
import type { Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';

/** Where the record ends: now in an office, and at the end of the file in a viewer. */
export abstract class Present {
  /** The one in force at the end. */
  abstract readonly territory: Territory;
  /** The fold of every event. */
  abstract readonly picture: Picture;
  /** What a console is shown now. */
  abstract readonly shown: Picture;
  /** Never before the last event. */
  abstract readonly timeMs: number;
  /** From when nothing has been recorded, if that is so. */
  abstract readonly blindSinceMs: number | undefined;
  abstract readonly file: JournalExtent['file'];
  /** Where another office writes: takes in what that one has committed so far. Never rejects. */
  catchUp?(): Promise<void>;
}
