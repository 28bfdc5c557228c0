// The event recorder. It belongs to neither system, and so goes on when one is out.
import type { CabRecord } from '@highball/contracts';

/** The oldest entry makes way for a new one. */
export const RECORDER_ENTRIES = 200;

/** What a scan has to record. */
export type Note = Pick<CabRecord, 'kind' | 'text'>;

export function record(
  records: CabRecord[],
  notes: readonly Note[],
  { nowMs, milepost, speedMph }: { nowMs: number; milepost: number; speedMph: number },
): CabRecord[] {
  if (notes.length === 0) return records;
  const last = records.at(-1)?.entry ?? 0;
  const added = notes.map(({ kind, text }, index) => ({
    entry: last + index + 1,
    timeMs: nowMs,
    milepost: Math.round(milepost * 1000) / 1000,
    speedMph: Math.round(speedMph * 10) / 10,
    kind,
    text,
  }));
  return [...records, ...added].slice(-RECORDER_ENTRIES);
}
