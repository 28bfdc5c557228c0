// What a train's on-board unit shows and records, and what it can be told. None of it passes a wayside's logic.
import * as z from 'zod';
import { Heading, ObjectId, TrainClass } from './vocabulary';

/** The cab code that a track circuit feeds to a train on each heading. No entry is no code. */
export const CabCodes = z.partialRecord(Heading, z.string());
export type CabCodes = z.infer<typeof CabCodes>;

export const Equipment = z.enum(['cab-signals', 'acses']);
export type Equipment = z.infer<typeof Equipment>;

/** An entry of the on-board event recorder. `entry` counts from 1 for each train. */
export const CabRecord = z.object({
  entry: z.int(),
  timeMs: z.number(),
  milepost: z.number(),
  speedMph: z.number(),
  kind: z.enum([
    'code',
    'transponder',
    'transponder-missing',
    'alarm',
    'penalty',
    'override',
    'failed',
    'cut-out',
    'mode',
    'acknowledged',
    'released',
    'restriction',
  ]),
  text: z.string(),
});
export type CabRecord = z.infer<typeof CabRecord>;

/** A report carries at most this many of each, and a record's text at most this many characters. */
export const CAB_LIMITS = { curvePoints: 32, records: 20, textLength: 80 };

/** A train without on-board equipment makes no report. */
export const CabReport = z.object({
  /** The train's own name for itself, which need not be the describer's. */
  train: z.string(),
  class: TrainClass,
  /** Where its head is. */
  track: ObjectId,
  milepost: z.number(),
  heading: Heading,
  speedMph: z.number(),
  equipment: z.partialRecord(Equipment, z.enum(['working', 'failed', 'cut-out'])),
  /** The code that it receives, and the aspect or mode that the cab shows for it. */
  code: z.string().optional(),
  aspect: z.string(),
  /** Each is absent while it is unknown, or its equipment is out. */
  cabMph: z.number().optional(),
  civilMph: z.number().optional(),
  /** The speed to keep to now, and the one above which the brakes go on. */
  enforcedMph: z.number(),
  overspeedMph: z.number(),
  state: z.enum(['normal', 'alarm', 'penalty', 'positive-stop', 'restricted']),
  /** The enforced speed ahead, by distance from its head. */
  curve: z.array(z.object({ ft: z.number(), mph: z.number() })),
  /** The latest entries. */
  records: z.array(CabRecord),
});
export type CabReport = z.infer<typeof CabReport>;

/** Tells the train whose head is on `track` that the dispatcher has recorded this equipment as cut out. */
export const CutOut = z.object({ track: ObjectId, equipment: Equipment });
export type CutOut = z.infer<typeof CutOut>;
