import type { Shift } from '@highball/contracts';
import { DateTime } from 'luxon';
import { explain, hasStatus } from '../office/api';
import type { Params } from './address';
import type { Archive } from './archive';

/** A stretch of the record. With no `toMs` it runs to the record's end. */
export interface Period {
  fromMs: number;
  toMs?: number;
  shift?: Shift;
}

/** An address that names nothing in the record. The message is for the user. */
export class BadLink extends Error {}

export const sayProblem = (error: unknown) => (error instanceof BadLink ? error.message : explain(error));

/** A time in a link must carry its offset, or it would mean different moments in different browsers. */
export function momentIn(params: Params, name: string): number | undefined {
  // A plus sign that was not escaped arrives as a space.
  const text = params[name]?.replace(/ (?=\d\d:?\d\d$)/, '+');
  if (!text) return undefined;
  const time = DateTime.fromISO(text);
  if (time.isValid && /T.*(Z|[+-]\d\d:?\d\d)$/i.test(text)) return time.toMillis();
  throw new BadLink(
    `In this link, ${name}=${text.slice(0, 40)} is not a time. Write it like 2026-03-08T14:30:00Z.`,
  );
}

/** The period that an address names by `shift`, or by `from` and `to`. */
export async function periodIn(params: Params, archive: Archive): Promise<Period | undefined> {
  const shiftId = params['shift'];
  if (shiftId) {
    const shift = await archive
      .read<Shift>(`shifts/${encodeURIComponent(shiftId)}`)
      .catch((error: unknown) => {
        if (!hasStatus(error, 404) && !hasStatus(error, 400)) throw error;
        throw new BadLink(`This journal has no shift ${shiftId.slice(0, 40)}. Pick one from the list.`);
      });
    return { shift, fromMs: Date.parse(shift.from), toMs: shift.to ? Date.parse(shift.to) : undefined };
  }
  const [fromMs, toMs] = [momentIn(params, 'from'), momentIn(params, 'to')];
  if (fromMs === undefined) return undefined;
  if (toMs !== undefined && toMs < fromMs)
    throw new BadLink('The period in this link ends before it begins.');
  return { fromMs, toMs };
}
