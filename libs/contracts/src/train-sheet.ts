// `GET /train-sheet`: the dispatcher's record of train movements.
import * as z from 'zod';
import { ListedDirective } from './directives';
import { SheetEntry } from './sheet-entries';
import { Heading, Instant, TrainClass } from './vocabulary';

export const MAX_SHEET_DAYS = 7;

/** What a train sheet and a shift report both say of themselves. `to` is not included. */
export const PaperHead = z.object({
  version: z.literal(1),
  territory: z.string(),
  timeZone: z.string(),
  from: Instant,
  to: Instant,
  /** The end of the record, or now, when the paper was made. */
  asOf: Instant,
  /** Later than `from` if the journal, or the shift file, begins later. */
  recordedFrom: Instant,
  /** `from` is absent if the desk was held long before, and `to` if it still was at the end. */
  dispatchers: z.array(
    z.object({ user: z.string(), desk: z.string(), from: Instant.optional(), to: Instant.optional() }),
  ),
  /** When nothing was recorded. */
  gaps: z.array(z.object({ from: Instant, to: Instant, seq: z.int() })),
});
export type PaperHead = z.infer<typeof PaperHead>;

/** Something that happened. With no `time`, the office did not see when; `seq` is where it found out. */
export const Sighting = z.object({ seq: z.int(), time: Instant.optional() });
export type Sighting = z.infer<typeof Sighting>;

export const SheetStation = z.object({
  stationId: z.string(),
  name: z.string(),
  kind: z.enum(['control-point', 'station']),
  milepost: z.number(),
  /** From the station before; absent on the first. */
  distanceMi: z.number().optional(),
  /** Its circuit is long, so its times only bound the stop. */
  bounded: z.boolean().optional(),
});
export type SheetStation = z.infer<typeof SheetStation>;

/** `seen` is the journal's word and `entered` a dispatcher's, which overrules it. */
const SheetTime = z.object({ seen: Sighting.optional(), entered: Instant.optional() });
export type SheetTime = z.infer<typeof SheetTime>;

/** One train in one direction. */
export const TrainLine = z.object({
  trainId: z.string(),
  /** When the line began. With `trainId`, this is how an entry names it. */
  at: Instant,
  seq: z.int(),
  name: z.string(),
  formerNames: z.array(z.string()),
  class: TrainClass.optional(),
  heading: Heading.optional(),
  engine: z.string().optional(),
  formerEngines: z.array(z.string()),
  /** As it was put on the train's id at the desk. */
  crew: z.string().optional(),
  /** By `stationId`. At a control point `departed` is the passing time. */
  times: z.record(z.string(), z.object({ arrived: SheetTime.optional(), departed: SheetTime.optional() })),
  /** It began before this sheet did. */
  carriedIn: z.boolean(),
  /** `open`: still on the railroad at the end. `entered` and `void`: a line made by hand, and one struck out. */
  end: z.enum(['left', 'turned', 'removed', 'open', 'entered', 'void']),
  removedBy: z.string().optional(),
  entries: z.array(SheetEntry),
});
export type TrainLine = z.infer<typeof TrainLine>;

export const Incident = z.object({
  seq: z.int(),
  from: Instant,
  to: Instant.optional(),
  text: z.string(),
  trains: z.array(z.string()),
});
export type Incident = z.infer<typeof Incident>;

export const WeatherPeriod = z.object({
  from: Instant,
  to: Instant,
  status: z.enum(['entered', 'missing', 'due', 'later']),
  entries: z.array(SheetEntry),
});
export type WeatherPeriod = z.infer<typeof WeatherPeriod>;

/** Each list of entries has the struck ones too, each followed by its correction. */
export const TrainSheet = PaperHead.extend({
  timetables: z.array(SheetEntry),
  /** The files from which the office took the trips of this span, if it had any. */
  timetableFiles: z.array(z.string()).optional(),
  weather: z.array(WeatherPeriod),
  crews: z.array(SheetEntry),
  /** More than one only if the territory's stations changed. Stations are in order of milepost. */
  layouts: z.array(
    z.object({
      from: Instant,
      headings: z.object({ increasing: Heading, decreasing: Heading }),
      stations: z.array(SheetStation),
      lines: z.array(TrainLine),
    }),
  ),
  directives: z.array(ListedDirective),
  /** The unusual events that the journal knows, and those that were entered. */
  incidents: z.array(Incident),
  unusual: z.array(SheetEntry),
});
export type TrainSheet = z.infer<typeof TrainSheet>;
export type SheetLayout = TrainSheet['layouts'][number];
