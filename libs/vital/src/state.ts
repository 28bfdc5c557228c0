// Vital state is plain data, so that it can be saved, hashed and explored.
import type {
  Answer,
  Aspect,
  CabCodes,
  Control,
  Heading,
  Position,
  Protection,
  Refusal,
  TrainClass,
} from '@highball/contracts';
import type { ByClass, Positions } from '@highball/territory';

export interface VitalState {
  controlPoint: string;
  /** Numbers its claims. It never repeats, so that an old echo cannot confirm a new claim. */
  serial: number;
  claims: Claim[];
  legs: LegState[];
  devices: Record<string, DeviceState>;
  /** The circuits that it senses as occupied at this moment. */
  occupied: string[];
  /** Those of them that an intrusion detector reports as fouled. */
  intrusions: string[];
  /** The blocks that are still occupied by a train that it sent in. */
  sentInto: SentTrain[];
  /** Its traffic sections whose direction it holds. */
  traffic: string[];
  /** By key, the peers' asking claims that conflict with one that they are not told of. */
  objections?: Record<string, Refusal>;
  blocks: string[];
  /** Blocks and speed limits under directives' numbers. A permit is a claim instead. */
  protections?: Protection[];
  zone?: ZoneState;
  /** Only with cab signals. No locking depends on it. */
  cab?: CabState;
  /** Each peer's last report. It is kept through silence and restarts, and with it the peer's locks. */
  heard: Record<string, Report>;
  /** The peers whose link is down. */
  silent: string[];
  /** When each running timer ends. No other part of the state holds a time. */
  timers: Record<string, number>;
}

export interface CabState {
  codes: Record<string, CabCodes>;
  /** How fast a train may enter each stretch of plain track that it feeds. */
  entries: Record<string, ByClass>;
  /** Its legs whose signals are clear, or were when their trains passed. */
  admitted: string[];
  /** The timers of the time code change points that a train is coming up to. */
  armed: string[];
  /**
   * By timer, the limits in its blocks. `late`: a train may have entered without being slowed for one. `offered`:
   * the next train will.
   */
  restrictions?: Record<string, 'late' | 'offered' | 'told'>;
}

export interface SentTrain {
  track: string;
  heading: Heading;
}

/**
 * Locks, under the name of the request that needs them. Only the control point that made a claim shortens
 * or ends it; every other party keeps a copy and moves nothing against it.
 */
export interface Claim {
  key: string;
  origin: string;
  purpose: Purpose;
  /** Present until every party has echoed the claim and it has been checked against what they reported. */
  asking?: Request;
  /** The other control points that must hold it. */
  parties: string[];
  tracks: string[];
  devices: Positions;
  /** Devices that a locking rule needs, and which therefore do not release section by section. */
  heldToEnd: string[];
  /** The claim under which this train was stored before it passed the entrance. */
  follows?: string;
  releasing?: boolean;
}

export type Purpose =
  /** A route with a `class` stores its train. */
  | { type: 'route'; route: string; class?: TrainClass; callOn?: boolean }
  | { type: 'throw'; device: string; position: Position }
  /** Stands for as long as a hand switch is unlocked. */
  | { type: 'unlock'; device: string }
  | PermitPurpose
  | { type: 'mode'; mode: string };

export type Permit = Extract<Protection, { type: 'permit' }>;

export interface PermitPurpose extends Permit {
  /** Absent at an automatic signal. */
  route?: string;
  /** The circuits that have not been clear since it was granted, and so cannot show its train. */
  shunted: string[];
  /** Its train may have passed, so no other may. */
  spent?: boolean;
  /** It only keeps its locks, for a train that may still be using it. */
  lifted?: boolean;
}

/** One signal's part in a route, kept by the control point where the signal stands. */
export interface LegState {
  claim: string;
  index: number;
  entrance: string;
  /** Counts requests to clear, so that a fresh one can be told from one that has since been put to Stop. */
  call: number;
  /** `held`: knocked down, with the cause still there. Only a new call clears a signal again. */
  signal: 'called' | 'clear' | 'held' | 'stop';
  /**
   * `left`: a train that stood on the approach is known to have gone onto the route. `vacated`: it went from
   * there while it could have passed the signal, and has not shown on the route.
   */
  approach: 'empty' | 'occupied' | 'vacated' | 'left';
  /** The leg's tracks that have shown occupied since the first did. */
  seen: string[];
  /** How many of the leg's tracks the train has got to. */
  reached: number;
  /** How many of them it has cleared again. */
  released: number;
}

export interface DeviceState {
  /** For a hand switch, where it was last detected. */
  called: Position;
  /** Detected in the called position. */
  proved: boolean;
  /** A derail that a route opened, and which the field closes behind it. */
  closesWhenFree: boolean;
}

export interface ZoneState {
  /** Counts mode changes; the highest stands. */
  epoch: number;
  mode: string;
  /** The last mode on which all agreed. */
  from: string;
  /** `lined`: its own devices are proved. `agreed`: it has heard that everyone's are. */
  phase: 'lining' | 'lined' | 'agreed';
}

/** `clearing`: not occupied now, but not for long enough to rule out a loss of shunt. */
export type Circuit = 'occupied' | 'clearing' | 'clear';

export interface LegReport extends LegState {
  timing: boolean;
}

/** All that a control point tells one peer. Each report stands alone, so a lost one needs no repair. */
export interface Report {
  claims: Claim[];
  /** The keys of the peers' claims that it holds. */
  holds: string[];
  legs: LegReport[];
  /** Its signals that are clear, other than for a call-on. */
  clear: string[];
  proved: Positions;
  /** Its own circuits that are not clear. */
  circuits: Record<string, Circuit>;
  intrusions: string[];
  sentInto: SentTrain[];
  traffic: string[];
  objections?: Record<string, Refusal>;
  blocks: string[];
  protections?: Protection[];
  zone?: ZoneState;
  cab?: Pick<CabState, 'codes' | 'entries'>;
  /** Why a route or request of its own, in which the peer may have no part, bars a mode change. */
  inUse?: Refusal;
  restarting: boolean;
}

export interface Request {
  ticket: number;
  control: Control;
}

/** What the track says to one control point. */
export interface Sensed {
  occupied: readonly string[];
  intrusions: readonly string[];
  /** A device that is moving or out of correspondence has no entry. */
  detected: Positions;
}

export interface Inputs extends Sensed {
  /** The latest report of each peer whose link is up. */
  peers: Record<string, Report>;
  requests: readonly Request[];
}

/** What one control point says to the track. */
export interface Driven {
  /** The signals that show better than Stop. At any other, the trip stop is active. */
  aspects: Record<string, Aspect>;
  /** The switch machines that have power, and which way. */
  drives: Positions;
  /** The hand switches whose electric locks are released. */
  unlocked: string[];
  /** The signals at Stop that one train may pass, each with its directive's number. */
  permits?: Record<string, number>;
  /** The cab codes that it feeds to the rails, by track. Each heading of a track has one feeder. */
  codes?: Record<string, CabCodes>;
}

export interface Outputs extends Driven {
  answers: { ticket: number; answer: Answer }[];
}
