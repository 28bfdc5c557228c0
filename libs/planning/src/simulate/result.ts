// What a simulation gives: plain JSON. Times in seconds count from `start`.
import type { Heading, TrainClass } from '@highball/contracts';

/** Where a train's head is at a moment. Between two points it runs at an even speed. */
export type RunPoint = [seconds: number, milepost: number];

export interface TrackVisit {
  track: string;
  /** Its head enters, and its tail leaves. */
  fromS: number;
  toS: number;
}

export interface SidingVisit extends TrackVisit {
  /** The track's name, or else its id. */
  name: string;
  stoodSeconds: number;
}

/** `meet`: an opposing train. `overtake`: held for one from behind. `following`: one ahead, going its way. */
export type DelayCause = 'meet' | 'overtake' | 'following' | 'window' | 'mode' | 'route';

/** A time for which a train stood at a signal, or waited to enter, when it could have run. */
export interface Delay {
  fromS: number;
  seconds: number;
  track: string;
  /** The track's name, or else its id. */
  place: string;
  milepost: number;
  cause: DelayCause;
  /** The trip that it waited for. */
  train?: string;
}

export interface TripResult {
  id: string;
  /** The train's name, which is the same on every day. */
  train: string;
  class: TrainClass;
  heading: Heading;
  /** The service day, YYYY-MM-DD. */
  date: string;
  completed: boolean;
  /** At the end of its run, against the timetable. Never below 0. */
  lateSeconds: number;
  /** When the timetable has it leave and arrive. */
  dueOutS: number;
  dueInS: number;
  /** When it was ready to leave: for a freight, its drawn time. */
  readyS: number;
  departedS?: number;
  arrivedS?: number;
  planned: RunPoint[];
  actual: RunPoint[];
  tracks: TrackVisit[];
  sidings: SidingVisit[];
  delays: Delay[];
}

export interface ModeChange {
  /** ISO 8601. */
  time: string;
  mode: string;
  zone: string;
  atS: number;
  dueS: number;
}

export interface HeldMode {
  zone: string;
  mode: string;
  dueS: number;
  /** Absent if it never came into force. */
  untilS?: number;
  /** The trips that it would have stranded. */
  trains: string[];
  reason: string;
}

/** The heads of two trains draw level: a `meet` if they are opposed, and a `pass` if the first overtakes. */
export interface Encounter {
  kind: 'meet' | 'pass';
  atS: number;
  milepost: number;
  trains: [string, string];
  classes: [TrainClass, TrainClass];
  tracks: [string, string];
  speedsMph: [number, number];
}

export interface SimulationResult {
  format: 1;
  territory: string;
  seed: number;
  /** The first service day, and how many were run. */
  date: string;
  days: number;
  /** Local midnight at the start of the first day, in ISO 8601, and the territory's time zone. */
  start: string;
  timeZone: string;
  endS: number;
  trips: TripResult[];
  /** Every siding of the territory, used or not. */
  sidings?: string[];
  /** By zone, the mode at the start. */
  startModes: Record<string, string>;
  modeChanges: ModeChange[];
  heldModes: HeldMode[];
  encounters: Encounter[];
  violations: { time: string; monitor: string; text: string }[];
  /** The run ends at one. */
  deadlock?: { time: string; trains: { id: string; track: string }[] };
}
