// A timetable once it has been read: dated runs over one territory. Times are milliseconds since 1970, UTC.
import * as z from 'zod';
import { Heading, ObjectId, TrainClass } from './vocabulary';

export const MAX_TIMETABLE_DAYS = 7;

/** A station on a trip's way, whether it stops there or runs through. */
export const Call = z.object({
  /** The name of a station among the territory's landmarks. */
  station: z.string(),
  milepost: z.number(),
  arrivesMs: z.number(),
  departsMs: z.number(),
  stops: z.boolean(),
  /** The timetable gives this time. Otherwise it is interpolated, and no train need wait for it. */
  timed: z.boolean(),
});
export type Call = z.infer<typeof Call>;

export const Trip = z.object({
  /** Unique over all the days that were loaded. */
  id: z.string(),
  /** What a dispatcher calls it. It may recur from day to day. */
  name: z.string(),
  class: TrainClass,
  /** The timetable's own word for such trains, such as `intermodal`. */
  kind: z.string().optional(),
  /** Where it differs from the territory's figure for its class. */
  maxMph: z.number().optional(),
  lengthFt: z.number().optional(),
  heading: Heading,
  /** The tracks on which it appears and by which it leaves: edge tracks, unless it starts or ends inside. */
  entry: ObjectId,
  exit: ObjectId,
  /** It begins at its first call, on `entry`, which is no edge: the other half of a short turn. */
  startsInside: z.boolean().optional(),
  /** It ends at its last call, on `exit`, which is no edge: a short turn. */
  endsInside: z.boolean().optional(),
  /** The day of the timetable, `YYYY-MM-DD`. A trip after midnight may belong to the day before. */
  serviceDate: z.string(),
  /** When it is due to leave `entry`. Where a station lies on that track, this is its time there. */
  entersMs: z.number(),
  /** When it is due on `exit`, if the timetable says. */
  leavesMs: z.number().optional(),
  /** In the order that it meets them. A train with no times at stations has none. */
  calls: z.array(Call),
});
export type Trip = z.infer<typeof Trip>;

/** The trips that enter on one local day, in `parts` events, so that none is large. It counts once it is whole. */
export const TimetableBody = z.object({
  type: z.literal('timetable'),
  date: z.string(),
  /** The names of its files. None if the office no longer has a timetable. */
  sources: z.array(z.string()),
  /** Differs whenever the day's trips or their sources do. */
  digest: z.string(),
  /** From 1. */
  part: z.int(),
  parts: z.int(),
  trips: z.array(Trip),
});
export type TimetableBody = z.infer<typeof TimetableBody>;

/** A whole day, as it was journalled at `time`. */
export const TimetableEdition = TimetableBody.omit({ type: true, part: true, parts: true }).extend({
  time: z.string(),
});
export type TimetableEdition = z.infer<typeof TimetableEdition>;

/** `GET /timetable` */
export const TimetableView = z.object({ sources: z.array(z.string()), trips: z.array(Trip) });
export type TimetableView = z.infer<typeof TimetableView>;
