// The ranked table in words, for a terminal and for the page.
import { CLOSE_CENTERS_FT, type SegmentRisk } from './assess';

export const CLOSE_WARNING = `under ${CLOSE_CENTERS_FT} ft, no detection`;

export const scientific = (value: number) => (value === 0 ? '0' : value.toExponential(2));
export const signed = (points: number) => (points > 0 ? `+${points}` : String(points));
const short = (value: number) => String(Number(value.toPrecision(3)));

export const RANKING: [heading: string, cell: (risk: SegmentRisk) => string][] = [
  ['Rank', (risk) => String(risk.rank)],
  ['Segment', (risk) => risk.segment],
  ['Mileposts', (risk) => `${risk.fromMilepost} to ${risk.toMilepost}`],
  ['Centers', (risk) => `${risk.centersFt} ft`],
  ['Meets', (risk) => short(risk.meetsPerTrain)],
  ['Passes', (risk) => short(risk.passesPerTrain)],
  ['Derailment', (risk) => scientific(risk.derailmentPerTrainMile)],
  ['Intrusion', (risk) => short(risk.intrusion)],
  ['Presence', (risk) => short(risk.presence)],
  ['Per train-mile', (risk) => scientific(risk.accidentPerTrainMile)],
  ['Per year', (risk) => scientific(risk.accidentsPerYear)],
  ['Indicator', (risk) => signed(risk.riskIndicator)],
  ['Flag', (risk) => (risk.closeWithoutDetection ? CLOSE_WARNING : '')],
];

export const describeFactors = ({ factors }: SegmentRisk) =>
  Object.entries(factors)
    .map(([factor, points]) => `${factor} ${signed(points)}`)
    .join(', ');
