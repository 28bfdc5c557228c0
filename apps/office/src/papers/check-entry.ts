// What an entry's shape cannot say is wrong with it.
import type { SheetEntry, SheetNote, TrainLine, TrainSheet } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { badField } from '../http/input';
import { checkHeading, checkName } from '../http/names';

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
/** Watches differ. */
const GRACE_MS = 5 * MINUTE_MS;

type TrainNote = Extract<SheetNote, { kind: 'train' }>;

/** With every time as the journal writes it. */
export function inUtc(note: SheetNote): SheetNote {
  const utc = (time: string | undefined) => time && iso(Date.parse(time));
  if (note.kind === 'crew') return { ...note, offDutyAt: utc(note.offDutyAt) };
  if (note.kind !== 'train') return note;
  return { ...note, arrivedAt: utc(note.arrivedAt), departedAt: utc(note.departedAt) };
}

export function checkTimes({ at, note }: Pick<SheetEntry, 'at' | 'note'>, nowMs: number): void {
  const past = (field: string, time: string | undefined, aheadMs = GRACE_MS) => {
    if (time === undefined) return;
    if (Date.parse(time) > nowMs + aheadMs)
      throw badField(field, 'That time is still to come. Check its date.');
    if (Date.parse(time) < 0) throw badField(field, 'That time is before 1970. Check its date.');
  };
  // A timetable and a crew are known beforehand; all else is an observation.
  past('at', at, { timetable: 31 * DAY_MS, crew: DAY_MS, void: Infinity }[note.kind as string]);
  if (note.kind === 'crew' && note.offDutyAt !== undefined) {
    past('note.offDutyAt', note.offDutyAt, DAY_MS);
    if (note.offDutyAt < at)
      throw badField('note.offDutyAt', 'It is before the time on duty. Check its date.');
  }
  if (note.kind !== 'train') return;
  const { arrivedAt, departedAt } = note;
  past('note.arrivedAt', arrivedAt);
  past('note.departedAt', departedAt);
  if (arrivedAt !== undefined && departedAt !== undefined && departedAt < arrivedAt) {
    throw badField('note.departedAt', 'It is before the arrival. Check its date.');
  }
}

/** `sheet` is that of the entry's own moment. An entry that no sheet would show is refused. */
export function checkTrain(note: TrainNote, { layouts }: TrainSheet): void {
  const { trainId, name, heading, engine, stationId, arrivedAt, departedAt, text } = note;
  const isNamed = (line: TrainLine) => line.trainId === trainId;
  const layout = trainId === undefined ? layouts[0] : layouts.find(({ lines }) => lines.some(isNamed));
  if (!layout) {
    throw badField(
      'note.trainId',
      'No such train was on the sheet at that time. Use the trainId and at of its line.',
    );
  }
  checkHeading(heading, layout.headings);
  if (trainId === undefined && (name === undefined || heading === undefined)) {
    throw badField('note', 'A train that is added needs a name and a heading.');
  }
  const timed = (arrivedAt ?? departedAt) !== undefined;
  if (stationId === undefined) {
    if (timed) throw badField('note.stationId', 'It is missing. Say at which station that time was.');
    if ((name ?? heading ?? engine ?? text) === undefined)
      throw badField('note', 'It changes nothing. Fill in a field.');
    return;
  }
  checkName(
    'note.stationId',
    stationId,
    'station',
    layout.stations.map((station) => station.stationId),
  );
  if (!timed) throw badField('note.departedAt', 'It is missing. Give a time for that station.');
}
