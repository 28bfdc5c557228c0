import type { TrainClass } from '@highball/contracts';

export interface Traffic {
  class: TrainClass;
  trainsPerDay: number;
  derailmentsPerTrainMile: number;
}

/** Meets or passes of one sort, as a train that may derail has them. */
export interface Encounter {
  kind: 'meet' | 'pass';
  /** How many one train has in the segment, on average. */
  perTrain: number;
  spacingFt: number;
  cars: number;
  carLengthFt: number;
  adjacentLengthFt: number;
  adjacentMph: number;
  adjacentBrakeMphPerS: number;
  /** As the adjacent train finds it: negative where it falls. */
  gradePercent: number;
}

/** A stretch of one track, from which a derailed car may foul another. */
export interface RiskSegment {
  name: string;
  fromMilepost: number;
  toMilepost: number;
  centersFt: number;
  traffic: Traffic[];
  encounters: Encounter[];
  /** Absent where there is no barrier. */
  barrierFailure?: number;
  brakeFailure: number;
  humanFailure: number;
  curveDegrees: number;
  inCurve: boolean;
  onGrade: boolean;
  structure: boolean;
  /** Of this track, against the adjacent one. */
  elevation: 'higher' | 'level' | 'lower';
  adjacentMaxMph: number;
  intrusionDetection: boolean;
}

export interface Corridor {
  name: string;
  segments: RiskSegment[];
  /** What a reader of the result should know about its inputs. */
  notes: string[];
}

/** Figures for every segment that does not have its own. The report gives none of them. */
export interface Given {
  passengerRate?: number;
  freightRate?: number;
  barrierFailure?: number;
  brakeFailure?: number;
  humanFailure?: number;
  centers?: number;
  carLength?: number;
}

export const GIVEN: Record<keyof Given, { flag: string; what: string; least: number; most: number }> = {
  passengerRate: {
    flag: '--passenger-rate',
    what: 'derailments per passenger train-mile',
    least: 0,
    most: 0.01,
  },
  freightRate: { flag: '--freight-rate', what: 'derailments per freight train-mile', least: 0, most: 0.01 },
  barrierFailure: {
    flag: '--barrier-failure',
    what: 'the probability that a barrier fails',
    least: 0,
    most: 1,
  },
  brakeFailure: { flag: '--brake-failure', what: 'the probability that the brakes fail', least: 0, most: 1 },
  humanFailure: {
    flag: '--human-failure',
    what: 'the probability that the engineer fails to brake',
    least: 0,
    most: 1,
  },
  centers: { flag: '--centers', what: 'the distance between track centers in feet', least: 8, most: 1000 },
  carLength: { flag: '--car-length', what: 'the length of a car in feet', least: 20, most: 500 },
};
