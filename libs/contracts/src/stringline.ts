// What a stringline shows, in time and mileposts. It knows nothing of the window through which it is seen.
import * as z from 'zod';
import { TrainClass } from './vocabulary';

export const MAX_STRINGLINE_HOURS = 48;

const ChartPoint = z.tuple([z.number(), z.number()]).readonly().describe('A time, then a milepost');
export type ChartPoint = z.infer<typeof ChartPoint>;

const Mileposts = z.tuple([z.number(), z.number()]).readonly().describe('The lower, then the higher');
export type Mileposts = z.infer<typeof Mileposts>;

const ChartPlace = z.object({
  name: z.string(),
  milepost: z.number(),
  kind: z.enum(['station', 'control-point']),
});
export type ChartPlace = z.infer<typeof ChartPlace>;

const ChartSiding = z.object({ name: z.string(), mileposts: Mileposts });
export type ChartSiding = z.infer<typeof ChartSiding>;

/** One unbroken line. A train that was out of sight for a while has several. */
const ChartRun = z.object({
  /** The same for the planned, actual and predicted lines of one trip, which is named once. */
  trip: z.string(),
  train: z.string(),
  class: z.enum([...TrainClass.options, 'unknown']),
  kind: z.enum(['planned', 'actual', 'predicted']),
  /** In the order of time. */
  points: z.array(ChartPoint).readonly(),
  /** Shown on hover. */
  title: z.string(),
});
export type ChartRun = z.infer<typeof ChartRun>;

const ChartArea = z.object({
  fromMs: z.number(),
  toMs: z.number(),
  mileposts: Mileposts,
  label: z.string(),
  title: z.string(),
});
export type ChartArea = z.infer<typeof ChartArea>;

const ModeBand = ChartArea.extend({
  zone: z.string(),
  mode: z.string(),
  traffic: z.enum([...TrainClass.options, 'shared']),
  /** It is still to come. */
  scheduled: z.boolean().optional(),
});
export type ModeBand = z.infer<typeof ModeBand>;

/** In a `gap`, nothing was recorded. */
const ChartBox = ChartArea.extend({ kind: z.enum(['block', 'directive', 'gap']) });
export type ChartBox = z.infer<typeof ChartBox>;

const ChartConflict = z.object({ timeMs: z.number(), milepost: z.number(), title: z.string() });
export type ChartConflict = z.infer<typeof ChartConflict>;

/** `GET /stringline`. Times are milliseconds since 1970, UTC. Lines and boxes may reach beyond the period. */
export const Chart = z.object({
  timeZone: z.string(),
  /** Nothing later is known: what lies beyond is planned, scheduled or predicted. */
  asOfMs: z.number().optional(),
  places: z.array(ChartPlace),
  sidings: z.array(ChartSiding),
  runs: z.array(ChartRun),
  bands: z.array(ModeBand),
  boxes: z.array(ChartBox),
  conflicts: z.array(ChartConflict).optional(),
});
export type Chart = z.infer<typeof Chart>;
