// A shift lasts for as long as one dispatcher holds one desk. A restart ends none: the desk stays held.
import type { JournalEvent, Shift } from '@highball/contracts';

/** Arranging the desks begins none, since a desk that stays keeps its holder and a new one is vacant. */
export function shiftBegunBy(event: JournalEvent): Shift | undefined {
  if (event.type !== 'desk') return undefined;
  const { deskId, name, holder } = event.desk;
  if (holder === undefined || holder === event.from) return undefined;
  return { shiftId: `${event.seq}.${deskId}`, deskId, deskName: name, dispatcher: holder, from: event.time };
}

export function endsShift({ deskId, dispatcher }: Shift, event: JournalEvent): boolean {
  if (event.type === 'desk') return event.desk.deskId === deskId && event.desk.holder !== dispatcher;
  if (event.type !== 'desks') return false;
  return !event.desks.some((desk) => desk.deskId === deskId && desk.holder === dispatcher);
}

/** The `seq` of the event that began it; undefined if this is no shift's id. */
export function seqOfShift(shiftId: string): number | undefined {
  const seq = /^([1-9]\d{0,14})\../.exec(shiftId)?.[1];
  return seq === undefined ? undefined : Number(seq);
}
