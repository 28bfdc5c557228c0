// `GET /shift-report`.
import * as z from 'zod';
import { AlarmKind, AlarmPriority } from './alarms';
import { Block } from './blocks';
import { ListedDirective } from './directives';
import { PaperHead, Sighting } from './train-sheet';
import { Heading, Instant } from './vocabulary';

export const MAX_REPORT_DAYS = 31;
export const MAX_REFUSALS_LISTED = 1000;
/** What one operator can handle, and what counts as a flood, by ISA-18.2. */
export const ALARM_LOAD = { perHour: 6, floodAbove: 10, floodMinutes: 10 } as const;

const Place = z.object({ seq: z.int(), time: Instant });
const Stretch = z.object({ from: Instant, to: Instant });

export const RefusedCommand = Place.extend({
  user: z.string(),
  command: z.string(),
  name: z.string(),
  reason: z.string(),
});
export type RefusedCommand = z.infer<typeof RefusedCommand>;

/** A mode that was in effect, or was due, or both. */
export const ModePeriod = z.object({
  mode: z.string(),
  /**
   * `found`: it began unseen. `standing`: it was in effect already when it fell due. `missed`: its time passed
   * without it. `outstanding`: it was still due at the end. `unknown`: the zone was out of sight in its time.
   */
  status: z.enum(['scheduled', 'unscheduled', 'found', 'standing', 'missed', 'outstanding', 'unknown']),
  dueAt: Instant.optional(),
  requested: Place.extend({ user: z.string() }).optional(),
  began: Sighting.optional(),
  ended: Sighting.optional(),
  /** Negative if early. */
  lateS: z.number().optional(),
  refused: z.array(RefusedCommand),
});
export type ModePeriod = z.infer<typeof ModePeriod>;

export const ZoneReport = z.object({
  zone: z.string(),
  name: z.string(),
  modes: z.array(z.object({ id: z.string(), name: z.string() })),
  scheduled: z.array(Stretch.extend({ state: z.string() })),
  /** `state` is a mode's id, `changing` or `unknown`. */
  actual: z.array(Stretch.extend({ state: z.string(), seq: z.int() })),
  periods: z.array(ModePeriod),
});
export type ZoneReport = z.infer<typeof ZoneReport>;

export const FreightMove = z.object({
  trainId: z.string(),
  name: z.string(),
  /** Absent in a territory that has no zone. */
  zone: z.string().optional(),
  /** More than one if it reversed. */
  headings: z.array(Heading),
  entered: Sighting.extend({ track: z.string().optional() }),
  /** Absent if it was still there at the end. With no `track`, its id was removed. */
  left: Sighting.extend({ track: z.string().optional() }).optional(),
  /** `seconds` runs to the end of the report if it has not moved on, and is absent if either end was unseen. */
  lockedIn: z.array(
    z.object({ track: z.string(), from: Sighting, to: Sighting.optional(), seconds: z.number().optional() }),
  ),
  modes: z.array(z.string()),
});
export type FreightMove = z.infer<typeof FreightMove>;

export const BlockPeriod = Block.extend({
  carriedIn: z.boolean(),
  /** Absent if it was put on long before. */
  seq: z.int().optional(),
  removed: Place.extend({ user: z.string() }).optional(),
});
export type BlockPeriod = z.infer<typeof BlockPeriod>;

export const AlarmLoad = z.object({
  /** Without those raised while shelved, which nobody had to attend to. */
  count: z.int(),
  shelved: z.int(),
  /** Over the time that was recorded. */
  perHour: z.number(),
  hours: z.array(Stretch.extend({ count: z.int() })),
  floods: z.array(Stretch.extend({ seq: z.int(), count: z.int() })),
  byPriority: z.record(AlarmPriority, z.int()),
  mostFrequent: z.array(z.object({ kind: AlarmKind, object: z.string(), count: z.int(), seq: z.int() })),
  acknowledged: z.object({ count: z.int(), medianS: z.number().optional(), longestS: z.number().optional() }),
});
export type AlarmLoad = z.infer<typeof AlarmLoad>;

/** A train that is later than this is listed. */
export const ON_TIME_S = 300;

/** The trips that were due to enter, against the trains that ran them. */
export const Timekeeping = z.object({
  sources: z.array(z.string()),
  due: z.int(),
  onTime: z.int(),
  /** `lateS` is the last that was measured. With no `seq`, no train was seen to set out on the trip. */
  exceptions: z.array(
    z.object({
      tripId: z.string(),
      name: z.string(),
      dueAt: z.string(),
      lateS: z.number().optional(),
      seq: z.int().optional(),
    }),
  ),
});
export type Timekeeping = z.infer<typeof Timekeeping>;

export const ShiftReport = PaperHead.extend({
  zones: z.array(ZoneReport),
  freight: z.array(FreightMove),
  timekeeping: Timekeeping.optional(),
  blocks: z.array(BlockPeriod),
  directives: z.array(ListedDirective),
  refusals: z.object({
    count: z.int(),
    byName: z.array(z.object({ name: z.string(), count: z.int() })),
    /** The first `MAX_REFUSALS_LISTED`. */
    listed: z.array(RefusedCommand),
  }),
  alarms: AlarmLoad,
});
export type ShiftReport = z.infer<typeof ShiftReport>;
