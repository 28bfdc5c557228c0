// The columns of a table of segments, and how their cells are spelt.
import { fold } from '@highball/documents';
import { GIVEN } from './model';

/** A heading may end in its unit. One with any other unit is not recognised, and so cannot be misread. */
const column = (heading: string, others = '', units = '', least = 0, most = 0) => ({
  heading,
  spellings: [fold(heading), ...others.split(' ').filter(Boolean)].flatMap((name) =>
    ['', ...units.split(' ')].map((unit) => name + unit),
  ),
  least,
  most,
});
const given = (key: keyof typeof GIVEN) => [GIVEN[key].least, GIVEN[key].most] as const;
const [FEET, MILES] = ['ft feet', 'mi miles'];

export const COLUMNS = {
  name: column('segment', 'name id segmentname segmentid'),
  from: column('from', 'start begin frommp startmp frommilepost', 'mp milepost', -10_000, 10_000),
  to: column('to', 'end tomp endmp tomilepost', 'mp milepost', -10_000, 10_000),
  centers: column(
    'track centers',
    'trackcentres centers centres trackspacing trackcenterspacing',
    FEET,
    ...given('centers'),
  ),
  passengerTrains: column('passenger trains', '', 'perday day', 0, 5000),
  freightTrains: column('freight trains', '', 'perday day', 0, 5000),
  passengerRate: column(
    'passenger rate',
    'passengerderailmentrate',
    'pertrainmile',
    ...given('passengerRate'),
  ),
  freightRate: column('freight rate', 'freightderailmentrate', 'pertrainmile', ...given('freightRate')),
  meets: column('meets', '', 'pertrain', 0, 1000),
  meetSpacing: column('meet spacing', '', MILES, 0.01, 500),
  passes: column('passes', '', 'pertrain', 0, 1000),
  passSpacing: column('pass spacing', '', MILES, 0.01, 500),
  cars: column('cars', '', '', 1, 400),
  carLength: column('car length', '', FEET, ...given('carLength')),
  adjacentLength: column('adjacent length', 'adjacenttrainlength', FEET, 20, 20_000),
  adjacentSpeed: column('adjacent speed', 'adjacenttrainspeed', 'mph', 0, 220),
  adjacentBraking: column('adjacent braking', 'deceleration', 'mphs mphpers', 0.01, 10),
  brakeFailure: column('brake failure', '', 'rate', ...given('brakeFailure')),
  humanFailure: column('human failure', 'humanerror', 'rate', ...given('humanFailure')),
  barrier: column('barrier', 'intrusionbarrier crashwall'),
  barrierFailure: column('barrier failure', '', 'rate', ...given('barrierFailure')),
  curve: column('curve', 'curvature', 'deg degrees', 0, 100),
  grade: column('grade', '', 'percent pct', -10, 10),
  structure: column('structure', 'adjacentstructure'),
  elevation: column('elevation', 'elevationdifferential'),
  detection: column('intrusion detection', 'detection ids'),
};
export type Column = keyof typeof COLUMNS;

export const columnOf = (heading: string): Column | undefined =>
  (Object.keys(COLUMNS) as Column[]).find((key) => COLUMNS[key].spellings.includes(fold(heading)));

/** NaN if it is no number, and undefined if a mark in it could be either a decimal or a thousands mark. */
export function numberIn(cell: string, decimalComma: boolean): number | undefined {
  const text = cell.replace('\u2212', '-').replace(/(?<=\d)[ \u202F'\u2019](?=\d{3}(\D|$))/g, '');
  const doubtful = decimalComma ? /^[+-]?[1-9]\d{0,2}\.\d{3}$/ : /^[+-]?[1-9]\d{0,2},\d{3}$/;
  if (doubtful.test(text)) return undefined;
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
}
