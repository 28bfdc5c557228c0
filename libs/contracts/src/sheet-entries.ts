// What people enter on the train sheet, because the journal cannot know it.
import * as z from 'zod';
import { TrainName } from './trains';
import { Heading, Instant, RecordId } from './vocabulary';

export const MAX_SHEET_LABEL = 100;
export const MAX_SHEET_TEXT = 1000;
export const MAX_TRAINS_PER_ENTRY = 50;

const Label = z.string().trim().min(1).max(MAX_SHEET_LABEL);
const Text = z.string().trim().min(1).max(MAX_SHEET_TEXT);
const Time = z.iso.datetime({
  offset: true,
  error: 'It is not a time. Write it like 2030-01-15T12:00:00-05:00.',
});
/** By name, as the sheet shows them. */
const trains = z.array(TrainName).max(MAX_TRAINS_PER_ENTRY).optional();

export const SheetNote = z.discriminatedUnion('kind', [
  // Stands from the entry's `at` until the next of its kind.
  z.object({ kind: z.literal('timetable'), timetable: Label, place: Label }),
  z.object({ kind: z.literal('weather'), text: Text }),
  z.object({ kind: z.literal('unusual'), text: Text, trains }),
  // On duty from the entry's `at`.
  z.object({
    kind: z.literal('crew'),
    role: z.enum(['engineer', 'conductor']),
    name: Label,
    offDutyAt: Time.optional(),
    trains,
  }),
  // Amends the line that `trainId` was on at the entry's `at`. With no `trainId`, it adds a train that was not seen.
  z.object({
    kind: z.literal('train'),
    trainId: RecordId.optional(),
    name: TrainName.optional(),
    heading: Heading.optional(),
    engine: Label.optional(),
    stationId: RecordId.optional(),
    arrivedAt: Time.optional(),
    /** Or passed. */
    departedAt: Time.optional(),
    text: Text.optional(),
  }),
  // Strikes the entry that it corrects, and puts nothing in its place. `text` says why.
  z.object({ kind: z.literal('void'), text: Text }),
]);
export type SheetNote = z.infer<typeof SheetNote>;

const EntryId = z.string().min(1).max(128);

/** `POST /train-sheet/entries`. `at` is when it happened: by default now, or that of the entry corrected. */
export const NewSheetEntry = z.object({
  id: EntryId,
  at: Time.optional(),
  corrects: EntryId.optional(),
  note: SheetNote,
});
export type NewSheetEntry = z.infer<typeof NewSheetEntry>;

export const SheetEntryBody = z.object({
  type: z.literal('sheet-entry'),
  entryId: EntryId,
  user: z.string(),
  at: Instant,
  corrects: EntryId.optional(),
  note: SheetNote,
});

/** An entry as the sheet shows it. `time` is when it was made. */
export const SheetEntry = SheetEntryBody.omit({ type: true }).extend({
  seq: z.int(),
  time: Instant,
  /** The entry that has taken its place. */
  correctedBy: EntryId.optional(),
});
export type SheetEntry = z.infer<typeof SheetEntry>;

/** One line of plain words, with no times in it. */
export function describeNote(note: SheetNote): string {
  const named = 'trains' in note && note.trains?.length ? ` (${note.trains.join(', ')})` : '';
  switch (note.kind) {
    case 'timetable':
      return `Timetable ${note.timetable} in effect, at ${note.place}`;
    case 'weather':
      return `Weather: ${note.text}`;
    case 'unusual':
      return `Unusual event: ${note.text}${named}`;
    case 'crew':
      return `${note.name} ${note.offDutyAt ? 'off' : 'on'} duty as ${note.role}${named}`;
    case 'train': {
      const { name, engine, stationId, text } = note;
      const parts = [name, engine && `engine ${engine}`, stationId && `time at ${stationId}`, text];
      return `Train's line: ${parts.filter(Boolean).join(', ')}`;
    }
    case 'void':
      return `Entry struck out: ${note.text}`;
  }
}
