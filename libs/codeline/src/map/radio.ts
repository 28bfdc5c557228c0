// The train radio: the reports of the trains on a control point's tracks, and a cut-out for one of them.
import { CabReport, Equipment, isNotable, type CutOut } from '@highball/contracts';
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Plant } from './plant';
import { ANNEX, CUT_OUT_ORDER, wordAt } from './registers';

const MAX_BYTES = (ANNEX.length - ANNEX.words - 1) * 2;
const MAX_TEXT_BYTES = 1024 * 1024;

/** Changes with all that an office must hear unasked, and not as a train merely moves. 0 is no train. */
export function newsOf(reports: readonly CabReport[]): number {
  if (reports.length === 0) return 0;
  const news = reports.map(({ train, track, heading, equipment, state, records }) => [
    [train, track, heading, equipment, state === 'penalty'],
    records.findLast(isNotable)?.entry,
  ]);
  return createHash('sha256').update(JSON.stringify(news)).digest().readUInt32BE() || 1;
}

/** A count of bytes, then JSON under gzip. Where there is no room, the routine parts go before any train does. */
export function encodeReports(reports: readonly CabReport[]): number[] {
  const pack = (some: readonly CabReport[]) => gzipSync(JSON.stringify(some));
  const brief = reports.map((each) => ({ ...each, curve: [], records: each.records.filter(isNotable) }));
  let bytes = pack(reports);
  for (let count = brief.length; bytes.length > MAX_BYTES; count--) bytes = pack(brief.slice(0, count));
  const words = [bytes.length];
  for (let at = 0; at < bytes.length; at += 2) words.push(((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0));
  return words;
}

export function decodeReports([length = 0, ...words]: readonly number[]): CabReport[] {
  const bytes = Buffer.from(words.flatMap((word) => [word >> 8, word & 0xff]).slice(0, length));
  const text = gunzipSync(bytes, { maxOutputLength: MAX_TEXT_BYTES }).toString();
  return CabReport.array().parse(JSON.parse(text));
}

export const encodeCutOut = ({ tracks }: Plant, { track, equipment }: CutOut): number[] => [
  tracks.indexOf(track) + 1,
  Equipment.options.indexOf(equipment) + 1,
];

export function decodeCutOut({ tracks }: Plant, order: number, operands: number[]): CutOut | undefined {
  const [track, equipment] = [tracks[wordAt(operands, 0) - 1], Equipment.options[wordAt(operands, 1) - 1]];
  if (order !== CUT_OUT_ORDER || operands.slice(2).some(Boolean)) return undefined;
  return track === undefined || equipment === undefined ? undefined : { track, equipment };
}
