import type { ShiftList } from '@highball/contracts';
import { iso, localTime } from '@highball/dispatch';
import type { Params } from '../pages/address';
import type { Archive } from '../pages/archive';
import { BadLink, momentIn, periodIn, type Period } from '../pages/period';
import type { Span } from './scale';
import { spanOf, type Cue, type Frame } from './tape';

const HOUR_MS = 3_600_000;

export const sayMoment = (timeMs: number, timeZone: string) =>
  `${localTime(timeMs, timeZone, 'day')} ${localTime(timeMs, timeZone, 'zone')}`;

export const sayOutside = ({ fromMs, toMs }: Span, timeZone: string) =>
  `That is outside the record, which runs from ${sayMoment(fromMs, timeZone)} to ${sayMoment(toMs, timeZone)}.`;

/** Where an address opens the replay. With nothing in it, that is the file's shift, or the latest. */
export async function openingOf(
  params: Params,
  archive: Archive,
  timeZone: string,
): Promise<{ cue: Cue; period?: Period }> {
  const [extent, named] = await Promise.all([archive.measure(), periodIn(params, archive)]);
  const { first, last, file } = extent;
  if (!first || !last) throw new BadLink('Nothing has been recorded yet.');
  const record = spanOf(extent);
  const period = named ?? (file && { fromMs: Date.parse(file.from), toMs: Date.parse(file.to) });

  const seq = params['seq'];
  if (seq) {
    if (/^\d+$/.test(seq) && Number(seq) >= first.seq && Number(seq) <= last.seq) {
      return { period, cue: { seq: Number(seq) } };
    }
    throw new BadLink(
      `There is no event ${seq.slice(0, 40)}. This record holds events ${first.seq} to ${last.seq}.`,
    );
  }
  const atMs = momentIn(params, 'at');
  const opened = atMs === undefined ? (period ?? (await latest(archive, record))) : period;
  const timeMs = atMs ?? opened?.fromMs ?? record.fromMs;
  if (timeMs > record.toMs || (atMs ?? opened?.toMs ?? Infinity) < record.fromMs) {
    throw new BadLink(sayOutside(record, timeZone));
  }
  return { period: opened, cue: { timeMs } };
}

async function latest(archive: Archive, record: Span): Promise<Period> {
  const [shift] = (await archive.read<ShiftList>('shifts', { limit: '1' })).shifts;
  const period = shift && (await periodIn({ shift: shift.shiftId }, archive));
  return period ?? { fromMs: Math.max(record.fromMs, record.toMs - HOUR_MS) };
}

export function paramsOf(period: Period | undefined): Params {
  if (period?.shift) return { shift: period.shift.shiftId };
  return period
    ? { from: iso(period.fromMs), to: period.toMs === undefined ? undefined : iso(period.toMs) }
    : {};
}

/** A moment on an event goes by its `seq`, since other events may share its time. */
export function addressOf({ timeMs, event }: Frame, period: Period | undefined): Params {
  const moment = event?.time === iso(timeMs) ? { seq: String(event.seq) } : { at: iso(timeMs) };
  return { ...moment, ...paramsOf(period) };
}
