// A timetable once it has been read: dated runs over one territory. Times are milliseconds since 1970, UTC.
import type { Heading, TrainClass } from './vocabulary';

/** A station on a trip's way, whether it stops there or runs through. */
export interface Call {
  /** The name of a station among the territory's landmarks. */
  station: string;
  milepost: number;
  arrivesMs: number;
  departsMs: number;
  stops: boolean;
  /** The timetable gives this time. Otherwise it is interpolated, and no train need wait for it. */
  timed: boolean;
}

export interface Trip {
  /** Unique over all the days that were loaded. */
  id: string;
  /** What a dispatcher calls it. It may recur from day to day. */
  name: string;
  class: TrainClass;
  /** The timetable's own word for such trains, such as `intermodal`. */
  kind?: string;
  /** Where it differs from the territory's figure for its class. */
  maxMph?: number;
  lengthFt?: number;
  heading: Heading;
  /** The tracks on which it appears and by which it leaves: edge tracks, unless it starts or ends inside. */
  entry: string;
  exit: string;
  /** It begins at its first call, on `entry`, which is no edge: the other half of a short turn. */
  startsInside?: boolean;
  /** It ends at its last call, on `exit`, which is no edge: a short turn. */
  endsInside?: boolean;
  /** The day of the timetable, `YYYY-MM-DD`. A trip after midnight may belong to the day before. */
  serviceDate: string;
  /** When it is due to leave `entry`. Where a station lies on that track, this is its time there. */
  entersMs: number;
  /** When it is due on `exit`, if the timetable says. */
  leavesMs?: number;
  /** In the order that it meets them. A train with no times at stations has none. */
  calls: Call[];
}
