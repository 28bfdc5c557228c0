import type { JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';

const STARTS = { kinds: ['office-started'] };

/** The territory that was run at an event, and the last `seq` for which that is sure to be so. */
export async function territoryAt(
  reader: JournalReader,
  seq: number,
): Promise<{ territory: Territory | undefined; untilSeq: number }> {
  const [start] = (await reader.search(STARTS, { order: 'newest', next: seq, limit: 1 })).events;
  const [next] = (await reader.search(STARTS, { order: 'oldest', next: seq + 1, limit: 1 })).events;
  // A shift file may begin after the start, and then its first picture tells.
  const fingerprint =
    start?.type === 'office-started' ? start.fingerprint : (await reader.checkpointUpTo(seq))?.fingerprint;
  const json = fingerprint === undefined ? undefined : await reader.territory(fingerprint);
  return {
    territory: json === undefined ? undefined : (JSON.parse(json) as Territory),
    untilSeq: next ? next.seq - 1 : Infinity,
  };
}
