import type { JournalEvent } from '@highball/contracts';
import { allStale, type Picture } from './picture';

/**
 * What was shown at a time between a picture's last event and the `next`: all stale, if nothing was being
 * recorded then. At the end of the record, where there is no next event, `blindSinceMs` says so instead.
 */
export function shownAt(
  picture: Picture,
  timeMs: number,
  next: Pick<JournalEvent, 'gapSince'> | undefined,
  blindSinceMs = Infinity,
): Picture {
  const gapSinceMs = next?.gapSince === undefined ? Infinity : Date.parse(next.gapSince);
  return timeMs > (next ? gapSinceMs : blindSinceMs) ? allStale(picture) : picture;
}
