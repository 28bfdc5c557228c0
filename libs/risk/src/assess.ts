import {
  anyPresence,
  brakeFailureProbability,
  brakingDistanceFt,
  derailmentRate,
  intrusionProbability,
  presenceProbability,
  sum,
} from './equations';
import type { Corridor, Encounter, RiskSegment } from './model';

/** Closer than this, shared-use practice (FTA report 0008) calls for intrusion detection. */
export const CLOSE_CENTERS_FT = 17;

export interface SegmentRisk {
  rank: number;
  segment: string;
  fromMilepost: number;
  toMilepost: number;
  centersFt: number;
  trainsPerDay: number;
  meetsPerTrain: number;
  passesPerTrain: number;
  derailmentPerTrainMile: number;
  intrusion: number;
  /** Equation 11 for the meets alone, and for the passes alone. */
  meetPresence: number;
  passPresence: number;
  brakeFailure: number;
  presence: number;
  accidentPerTrainMile: number;
  accidentsPerYear: number;
  riskIndicator: number;
  factors: Record<string, number>;
  closeWithoutDetection: boolean;
}

export interface Assessment {
  name: string;
  accidentsPerYear: number;
  /** The highest risk first. */
  segments: SegmentRisk[];
  notes: string[];
}

/** Table 2.1, without the factors that score nothing. */
export function factorsOf(segment: RiskSegment): Record<string, number> {
  const points = {
    curve: Number(segment.inCurve),
    grade: Number(segment.onGrade),
    structure: Number(segment.structure),
    elevation: { higher: 1, level: 0, lower: -1 }[segment.elevation],
    speed: Number(segment.adjacentMaxMph > 60) - Number(segment.adjacentMaxMph < 30),
    detection: -Number(segment.intrusionDetection),
  };
  return Object.fromEntries(Object.entries(points).filter(([, point]) => point !== 0));
}

function assessSegment(segment: RiskSegment): Omit<SegmentRisk, 'rank'> {
  const { fromMilepost, toMilepost, centersFt, traffic, curveDegrees } = segment;
  const events = segment.encounters.map((each) => {
    const brakingFt = brakingDistanceFt(
      each.adjacentMph,
      each.adjacentBrakeMphPerS,
      curveDegrees,
      each.gradePercent,
    );
    return {
      kind: each.kind,
      count: each.perTrain,
      presence: presenceProbability({ ...each, brakingFt }, each.spacingFt),
    };
  });
  const only = (kind: Encounter['kind']) => events.filter((each) => each.kind === kind);
  const trainsPerDay = sum(traffic.map((each) => each.trainsPerDay));
  const derailmentPerTrainMile = derailmentRate(traffic);
  const intrusion = intrusionProbability(centersFt, segment.barrierFailure);
  const brakeFailure = brakeFailureProbability(segment.brakeFailure, segment.humanFailure);
  const presence = anyPresence(events, brakeFailure);
  const accidentPerTrainMile = derailmentPerTrainMile * intrusion * presence;
  const factors = factorsOf(segment);
  return {
    segment: segment.name,
    fromMilepost,
    toMilepost,
    centersFt,
    trainsPerDay,
    meetsPerTrain: sum(only('meet').map(({ count }) => count)),
    passesPerTrain: sum(only('pass').map(({ count }) => count)),
    derailmentPerTrainMile,
    intrusion,
    meetPresence: anyPresence(only('meet')),
    passPresence: anyPresence(only('pass')),
    brakeFailure,
    presence,
    accidentPerTrainMile,
    accidentsPerYear: accidentPerTrainMile * (toMilepost - fromMilepost) * trainsPerDay * 365,
    riskIndicator: sum(Object.values(factors)),
    factors,
    closeWithoutDetection: centersFt < CLOSE_CENTERS_FT && !segment.intrusionDetection,
  };
}

/** The indicator only settles the order of segments with the same probability, as in the report. */
export function assess({ name, segments, notes }: Corridor): Assessment {
  const ranked = segments
    .map(assessSegment)
    .sort(
      (one, other) =>
        other.accidentPerTrainMile - one.accidentPerTrainMile ||
        other.riskIndicator - one.riskIndicator ||
        one.fromMilepost - other.fromMilepost,
    )
    .map((each, index) => ({ rank: index + 1, ...each }));
  return {
    name,
    accidentsPerYear: sum(ranked.map((each) => each.accidentsPerYear)),
    segments: ranked,
    notes,
  };
}
