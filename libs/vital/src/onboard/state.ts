// An on-board unit is plain data too. Places ahead are readings of the train's odometer.
import type { CabRecord, CabReport, Equipment, TrainClass } from '@highball/contracts';
import type { ChartRow, OnBoardMode } from '@highball/territory';
import type { Braking, Target } from './curve';
import type { Broadcast, CivilLimit, Reading, SignalAhead } from './transponder';

/** What a unit is told of its train and its railroad when it is installed. */
export interface Fit {
  class: TrainClass;
  lengthFt: number;
  maxMph: number;
  restrictedMph: number;
  braking: Braking;
  system: 'e-atc' | 'nine-aspect';
  chart: readonly ChartRow[];
  /** `everywhere`: every track has it, so that no high-speed track lies beside one without. */
  acses?: { end: 'north' | 'south'; everywhere: boolean };
}

export interface Unit {
  equipment: CabReport['equipment'];
  display: Pick<CabReport, 'code' | 'aspect' | 'cabMph' | 'civilMph'> & {
    restricted?: boolean;
    held?: boolean;
  };
  eAtc?: EAtc;
  /** Absent until ACSES has been told of the way ahead, and while it is out. */
  acses?: Acses;
  supervision: Supervision;
  brake: Brake;
  stoodSinceMs?: number;
  records: CabRecord[];
}

export interface Ceiling {
  limitMph: number;
  overspeedMph: number;
}

export interface Supervision extends Ceiling {
  targets: Target[];
  braking: Braking;
  /** With everything cut out, the limit is a rule that only the engineer keeps. */
  enforcing: boolean;
}

export interface Brake {
  /** The train has been too fast since then, and its power is cut. */
  alarmSinceMs?: number;
  /** The alarm has waited for the engineer since then. */
  soundingSinceMs?: number;
  /** It is too fast because its limit dropped. */
  downgraded?: boolean;
  /** The penalty brake is on, and stays on down to this speed. */
  penaltyToMph?: number;
}

export interface EAtc {
  mode: OnBoardMode;
  /** It came to the Yard/FEB code in Freight Non-Cab mode. */
  fromNonCab?: boolean;
  /** Of the last code that gave a speed. */
  last?: Ceiling;
  blockEndFt?: number;
  /** The limits of blocks that the tail has yet to leave. */
  behind: (Ceiling & { untilFt: number })[];
  /** Proceed has been keyed at the signal that stands here. */
  releasedFt?: number;
}

export interface Acses {
  permanent: CivilLimit[];
  temporary: CivilLimit[];
  /** Nearest first. */
  signals: SignalAhead[];
  /** The restrictions to 0 mph that the train has stopped for and flagged. */
  flagged: string[];
  nextSetFt?: number;
  missing?: boolean;
  override?: { signal: string; nextSignalFt?: number };
}

export interface CabInputs {
  nowMs: number;
  odometerFt: number;
  milepost: number;
  speedMph: number;
  /** What the rails carry. */
  code?: string;
  failed?: Equipment[];
  /** For E-ATC, from its table of blocks: the end of this circuit, and the next signal. */
  blockEnd?: Omit<Target, 'mph'>;
  nextSignal?: Omit<Target, 'mph'>;
  readings?: Reading[];
  radio?: Broadcast;
  /** The number of the dispatcher's permit for the signal at which the train stands. */
  permit?: number;
  acknowledge?: boolean;
  /** The engineer has the service brake fully on. */
  braking?: boolean;
  /** E-ATC's Proceed key, or the stop override of ACSES. */
  proceed?: boolean;
  /** The restrictions that the crew says it has flagged. */
  flagged?: readonly string[];
}

/** What one system asks of the train. */
export interface Demand extends Ceiling {
  aspect: string;
  targets: Target[];
  restricted?: boolean;
}
