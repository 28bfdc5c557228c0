// Reading the journal back: its extent, searches, the replay's timeline and shifts.
import * as z from 'zod';
import { JournalEvent } from './events';
import { Instant } from './vocabulary';

const Place = z.object({ seq: z.int().positive(), time: Instant });

/** `GET /journal`. Both ends are absent while it is empty. `hash` seals every event up to the last. */
export const JournalExtent = z.object({
  first: Place.optional(),
  last: Place.extend({ hash: z.string() }).optional(),
  /** Replay can show every moment up to this one. */
  until: Instant,
  /** Present when nothing has been recorded from this moment up to `until`. */
  blindSince: Instant.optional(),
  /** Present when a shift file is being served, with no office behind it. */
  file: z.object({ name: z.string(), from: Instant, to: Instant }).optional(),
});
export type JournalExtent = z.infer<typeof JournalExtent>;

/** An event must meet all that are given. Names are matched whole, in any letter case. */
export interface EventFilter {
  /** Both ends are included. */
  fromMs?: number;
  toMs?: number;
  /** An object or a control point. */
  object?: string;
  /** A train's name or its `trainId`. */
  train?: string;
  user?: string;
  /** A `directiveId`. */
  directive?: string;
  /** The id that a caller gave to a request about a directive. It is matched exactly. */
  request?: string;
  /** Any of these: an event's `type`, or `mode` for a change of a zone's state, or `refusal`. */
  kinds?: string[];
}

export const MAX_SEARCH_PAGE = 1000;

/** `GET /journal/search`. A page may be short, even empty: the search is over only when `next` is absent. */
export const SearchPage = z.object({ events: z.array(JournalEvent), next: z.int().optional() });
export type SearchPage = { events: JournalEvent[]; next?: number };

/** The first of `count` events of its kind that lie too close together to be drawn apart. */
export const TimelineMark = Place.extend({
  kind: z.enum(['command', 'alarm', 'mode', 'gap']),
  count: z.int().positive(),
  text: z.string(),
  /** When a gap began. It ends at `time`. */
  since: Instant.optional(),
});
export type TimelineMark = z.infer<typeof TimelineMark>;

export const Timeline = z.object({ marks: z.array(TimelineMark) });
export type Timeline = z.infer<typeof Timeline>;

/** One dispatcher's time at one desk. */
export const Shift = z.object({
  /** The `seq` of the event that began it, a dot and the desk's id. */
  shiftId: z.string(),
  deskId: z.string(),
  deskName: z.string(),
  dispatcher: z.string(),
  from: Instant,
  /** Absent while it lasts. */
  to: Instant.optional(),
});
export type Shift = z.infer<typeof Shift>;

/** `GET /shifts`, the latest first. `next` is the `before` that gives the earlier ones. */
export const ShiftList = z.object({ shifts: z.array(Shift), next: z.int().optional() });
export type ShiftList = z.infer<typeof ShiftList>;
