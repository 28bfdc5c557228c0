// The entries that a dispatcher can start, and the forms for them.
import {
  MAX_SHEET_LABEL,
  MAX_SHEET_TEXT,
  type SheetEntry,
  type SheetLayout,
  type SheetNote,
} from '@highball/contracts';

export type NoteKind = Exclude<SheetNote['kind'], 'void'>;

export interface Draft {
  kind: NoteKind;
  /** What the form starts with. */
  note?: Partial<SheetNote>;
  at?: string;
  /** The entry to correct. */
  old?: SheetEntry;
  /** For a train: its stations, and its name unless it is being added. */
  layout?: SheetLayout;
  trainName?: string;
}

export interface EntryField {
  /** `at`, or a field of the note. */
  name: string;
  label: string;
  type?: 'time' | 'list' | 'long';
  options?: (readonly [value: string, label: string])[];
  required?: boolean;
  maxLength?: number;
  hint?: string;
}

export const TITLES: Record<NoteKind, string> = {
  weather: 'Weather',
  unusual: 'Unusual event',
  crew: 'Crew',
  timetable: 'Timetable and place',
  train: 'Train that was not seen',
};

const label = (name: string, text: string, required = true) => ({
  name,
  label: text,
  required,
  maxLength: MAX_SHEET_LABEL,
});
const text = (caption: string, hint?: string, required = true): EntryField => ({
  ...{ name: 'text', label: caption, type: 'long', hint, required, maxLength: MAX_SHEET_TEXT },
});
const at = (caption: string): EntryField => ({ name: 'at', label: caption, type: 'time', hint: 'Now' });
const trains = (caption: string): EntryField => ({
  name: 'trains',
  label: caption,
  type: 'list',
  hint: 'Ids, with commas between',
});
const optionsOf = (...values: string[]) => values.map((value) => [value, value] as const);

export const REASON = text('Why it is struck out');

export function fieldsOf({ kind, layout, trainName }: Draft): EntryField[] {
  switch (kind) {
    case 'weather':
      return [text('Weather', 'Sky, temperature, wind, visibility'), at('Observed at')];
    case 'unusual':
      return [text('What happened'), trains('Trains affected'), at('Happened at')];
    case 'timetable':
      return [
        label('timetable', 'Timetable in effect'),
        label('place', 'Place of the office'),
        at('In effect from'),
      ];
    case 'crew':
      return [
        label('name', 'Name'),
        { name: 'role', label: 'Works as', options: optionsOf('engineer', 'conductor') },
        at('On duty'),
        { name: 'offDutyAt', label: 'Off duty', type: 'time', hint: 'Still on duty' },
        trains('Trains'),
      ];
    case 'train': {
      const added = trainName === undefined;
      const stations = layout?.stations.map(({ stationId, name }) => [stationId, name] as const) ?? [];
      const headings = optionsOf(...Object.values(layout?.headings ?? {}));
      return [
        { ...label('name', 'Train id', added), maxLength: 32, hint: trainName },
        label('engine', 'Engine', false),
        { name: 'heading', label: 'Direction', options: added ? headings : [['', 'As shown'], ...headings] },
        { name: 'stationId', label: 'Station', options: [['', 'None'], ...stations] },
        { name: 'arrivedAt', label: 'Arrived', type: 'time', hint: 'HH:MM' },
        { name: 'departedAt', label: 'Departed or passed', type: 'time', hint: 'HH:MM' },
        ...(added ? [at('On the railroad at')] : []),
        text('Remark', undefined, false),
      ];
    }
  }
}
