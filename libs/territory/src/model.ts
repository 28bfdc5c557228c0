// A territory once it has been checked and its routes derived. It is plain JSON, so that it can be
// sent to a console or kept beside a journal.
import type { Heading, Position, TrainClass } from '@highball/contracts';
import type { Acses, CabBlock, CabSignals, Grade, SpeedLimit } from './cab-model';
import type { Weekday } from './week';

/** Diagram units: x grows with the mileposts, y grows downward, and neighbouring tracks lie 2 apart. */
export type Point = readonly [x: number, y: number];

export type Positions = Record<string, Position>;

export interface Territory {
  id: string;
  name: string;
  timeZone: string;
  /** Differs between any two territories that differ in more than comments and layout of the file. */
  fingerprint: string;
  headings: { increasing: Heading; decreasing: Heading };
  timing: Timing;
  trains: Record<TrainClass, Performance>;
  controlPoints: Record<string, ControlPoint>;
  tracks: Record<string, Track>;
  devices: Record<string, Device>;
  signals: Record<string, Signal>;
  places: Record<string, Place>;
  segments: Segment[];
  landmarks: Landmark[];
  routes: Record<string, Route>;
  /** By the first automatic signal of each. */
  sections: Record<string, TrafficSection>;
  /** Special locking that holds in every mode. */
  locking: Rule[];
  zones: Record<string, Zone>;
  /** A control point on none of these is on the main desk. */
  desks: Record<string, DeclaredDesk>;
  /** Both classes are built to share track, so nothing need keep them apart. */
  commingled: boolean;
  speeds: SpeedLimit[];
  grades: Grade[];
  cabSignals?: CabSignals;
  acses?: Acses;
  trackCenters?: TrackCenters[];
}

/** What lies between two tracks that run side by side. */
export interface TrackCenters {
  fromMilepost: number;
  toMilepost: number;
  /** Without them, it holds for any two neighbours there that no other entry names. */
  tracks?: string[];
  feet: number;
  /** A crash wall stands between them. */
  barrier: boolean;
  /** A bridge pier, a building or the like stands beside them. */
  structure: boolean;
  higher?: string;
}

export interface DeclaredDesk {
  id: string;
  name: string;
  controlPoints: string[];
}

export interface Timing {
  throwS: number;
  timeLockingS: number;
  /** A circuit must stay clear for longer than this before it counts as clear. */
  shuntLossS: number;
  releaseS: number;
  linkTimeoutS: number;
  modeChangeS: number;
  reminderS: number;
  /** From the moment that a car loses its cab code until its brakes act. */
  noCodeS: number;
}

export interface Performance {
  lengthFt: number;
  maxMph: number;
  /** The most at which it approaches a signal at Stop. */
  approachMph: number;
  restrictedMph: number;
  accelerationMphPerS: number;
  brakeMphPerS: number;
  /** For a passenger car, the trip brake. */
  emergencyBrakeMphPerS: number;
}

export interface ControlPoint {
  id: string;
  name: string;
  milepost: number;
  portOffset: number;
  unit: number;
  zone?: string;
  /** The control points with which it has a vital link. */
  peers: string[];
  /** Its own circuits, and the blocks that end at it. */
  senses: string[];
  /** The traffic sections whose direction it holds. */
  sections: string[];
}

export interface Track {
  id: string;
  name?: string;
  /** Indicates it and holds its blocks. */
  controlPoint: string;
  sensedBy: string[];
  /** Trains enter and leave the territory here. */
  edge: boolean;
  /** Lies between a control point's signals: routes pass over it and never end on it. */
  interlocked: boolean;
  /** The zone that it lies within: every way onto it passes a controlled signal of that zone. */
  zone?: string;
  /** The only class that may be there, always or by mode. Read it with `reservedIn`. */
  reserved: TrainClass | Record<string, TrainClass>;
  /** No train may be stopped on it: a route ends here only while the signal at its far end is clear. */
  handshake: boolean;
  handSwitches: string[];
  /** Tracks that run beside it, within the territory's edges. */
  alongside: string[];
  /** It has a detector for a derailed car or a shifted load, which guards it and the tracks alongside. */
  intrusionDetection: boolean;
  /** Indexes into `Territory.segments`. */
  segments: number[];
}

/** A derail that is normal derails; reverse lets a train pass. */
export interface Device {
  id: string;
  kind: 'switch' | 'derail';
  controlPoint: string;
  /** One place, or the two ends of a crossover. A hand switch has none. */
  places: string[];
  /** The circuits that lock it. */
  tracks: string[];
  /** A derail that the field closes behind every route. */
  selfRestoring?: boolean;
  /** The limit over a switch that lies reverse. */
  divergingMph?: number;
  hand?: HandSwitch;
}

/** An electrically locked switch in plain track. A crew throws it, and its spur lies outside the territory. */
export interface HandSwitch {
  /** What may come out of the spur. */
  class: TrainClass;
  toward?: string;
  milepost: number;
  /** On the diagram: its points, and the end of its spur. */
  at: Point;
  spur: Point;
  /** The plain tracks from which a train could be coming toward it. */
  guards: string[];
  /** How long the lock waits while its track is occupied. */
  timeS: number;
}

export interface Signal {
  id: string;
  controlPoint: string;
  place: string;
  governs: Heading;
  tripStop: boolean;
  /** At Stop there is no cab code beyond it, which stops a passenger car as a trip stop would. */
  noCode: boolean;
  /** It takes no request, and follows its block and the direction of traffic. */
  automatic: boolean;
  /** `time` runs time after every cancel; `approach` only when a train is coming. */
  locking: 'time' | 'approach';
  /** The track on which a train stands facing it. */
  approach: string;
  /** That track and the plain ones behind it, as far as the signal before. */
  approaches: string[];
}

export type SwitchLeg = 'points' | Position;

export interface Place {
  id: string;
  kind: 'joint' | 'edge' | 'switch' | 'derail' | 'diamond';
  milepost: number;
  at: Point;
  device?: string;
  /** A diamond is two places, one on each line. This is the other. */
  crosses?: string;
  /** Both switches of a slip name it. A single slip has no road for the positions in `without`. */
  slip?: { id: string; without?: Positions };
  /** Where an edge leads. */
  toward?: string;
  /** The signals that stand at a joint. */
  signals: string[];
  /** Indexes into `Territory.segments`. */
  segments: number[];
}

export interface Port {
  place: string;
  leg?: SwitchLeg;
}

/** Plain rail between two places. `from` has the lower milepost. */
export interface Segment {
  track: string;
  from: Port;
  to: Port;
  lengthFt: number;
  /** The line to draw, from `from` to `to`. */
  path: Point[];
}

export interface Landmark {
  kind: 'station' | 'crossing' | 'industry';
  name: string;
  milepost: number;
  tracks: string[];
  at: Point;
  /** How long a passenger train stops at a station. */
  dwellS: number;
  /** Its `stop_id` in a GTFS feed, or several, where its name does not tell. */
  gtfsStop?: string | string[];
}

/** The part of a route that one signal governs. */
export interface Leg {
  entrance: string;
  controlPoint: string;
  approach: string;
  /** In the order that a train meets them; the last is the exit. */
  tracks: string[];
  /** The signal at the far end of the exit, unless that is an edge. */
  next?: string;
  /** The switches and derails that it passes over. */
  switches: Positions;
  /** The derails that protect it from the side. */
  flank: Positions;
  /** For each of those devices, the track whose release frees it. */
  freedBy: Record<string, string>;
  /** The traffic section that it leads into. */
  section?: string;
  /** With cab signals: its interlocked blocks, and the feed of the plain track beyond them. */
  cab?: { blocks: CabBlock[]; onto: string };
}

/** Plain track with automatic signals, for one direction. Trains follow each other while its traffic is held. */
export interface TrafficSection {
  id: string;
  heading: Heading;
  /** Holds its traffic and works its signals: the control point behind it, or the one ahead if that is an edge. */
  controlPoint: string;
  /** No signal of ours leads into it, so it has the traffic whenever the other direction does not. */
  fromEdge: boolean;
  /** In the order that a train meets them. */
  tracks: string[];
  /** One for each automatic signal. */
  legs: Leg[];
  /** The controlled signal at its far end, unless that is an edge. */
  end?: string;
}

export interface Route {
  id: string;
  entrance: string;
  exit: string;
  heading: Heading;
  /** It runs from one signal to the next. Any other exists only for a shared mode's move. */
  plain: boolean;
  legs: Leg[];
  tracks: string[];
  switches: Positions;
  flank: Positions;
}

/** A stored train of this class: anywhere in the zone, or on or routed to one track. */
export interface Presence {
  class: TrainClass;
  track?: string;
  heading?: Heading;
}

/**
 * While `when` is true, and for as long as the device `reverse` is not proved normal, each device in
 * `needs` stays proved in its position. With no `reverse`, `needs` simply holds while `when` is true.
 */
export interface Rule {
  id: string;
  when?: Presence;
  reverse?: string;
  needs: Positions;
  /** Tracks that must be clear at the moment when `reverse` leaves normal. */
  opensOnlyWithClear: string[];
}

/** A move that a shared mode allows. Its entrance gives the train its class. */
export interface Move {
  class: TrainClass;
  entrance: string;
  exit: string;
  /** The ways to make it, best first. */
  routes: string[];
  /** The train must be on the track that faces the entrance. */
  trainWaiting: boolean;
  /** A train that is stored heading the other way may take it. */
  turnsBack: boolean;
  /** Tracks off its route that must be clear too. */
  clear: string[];
  unlessStored?: Presence;
  /** Derails that close behind the train in this order, each proved before the next. */
  closeInOrder: string[];
}

export interface Mode {
  id: string;
  name: string;
  /** The one class that runs, or `shared`: then only `moves` are allowed, and their trains are stored. */
  traffic: TrainClass | 'shared';
  holds: Positions;
  atStop: string[];
  noExit: string[];
  /** Edge tracks that must be clear too, to enter or leave this mode. */
  alsoClear: string[];
  /** What the dispatcher must confirm at the desk before leaving it. */
  confirmOnLeaving?: string;
  locking: Rule[];
  moves: Move[];
}

export interface Zone {
  id: string;
  name: string;
  controlPoints: string[];
  /** All its track between the edges. */
  tracks: string[];
  /** In the order of the file; a new railroad starts in the first. */
  modes: Mode[];
  /** In the order of the day. Each entry lasts until the next one in the week starts. */
  schedule: ScheduleEntry[];
}

export interface ScheduleEntry {
  /** `HH:MM` in the territory's time zone. */
  from: string;
  mode: string;
  /** The days on which it starts. Without them, every day. */
  days?: Weekday[];
}
