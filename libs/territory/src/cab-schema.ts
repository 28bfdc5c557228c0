// The keys of a territory file that tell of speeds and cab signals.
import { Heading, TrainClass } from '@highball/contracts';
import * as z from 'zod';
import { Id, Milepost, Text } from './schema-words';

const Mph = z.number().min(0).max(220);
const byClass = (figure: z.ZodNumber) => z.partialRecord(TrainClass, figure);
const eitherWay = (figure: z.ZodNumber) => z.union([figure, byClass(figure)]);
const Inches = z.number().min(0).max(12);
const between = { from: Milepost, to: Milepost };

const Speed = z.strictObject({
  name: Text.optional(),
  ...between,
  tracks: z.array(Id).min(1).optional(),
  heading: Heading.optional(),
  mph: eitherWay(Mph.min(1)).optional(),
  curve: z
    .strictObject({
      degrees: z.number().min(0.01).max(100),
      superelevationIn: z.number().min(0).max(8),
      cantDeficiencyIn: eitherWay(Inches).optional(),
    })
    .optional(),
});
export type SpeedEntry = z.infer<typeof Speed>;

const OnBoardMode = z.enum([
  'normal',
  'eob-proceed',
  'restricted',
  'no-code-proceed',
  'yard',
  'freight-non-cab',
]);

const Reading = z.strictObject({
  limitMph: z.union([Mph, z.enum(['end-of-block'])]),
  targetMph: Mph.optional(),
  overspeedMph: z.number().min(0).max(230),
});

const ChartRow = z.strictObject({
  code: z
    .string()
    .regex(/^(none|invalid|[\d./]{1,12})$/i, 'Write a rate such as "156.48" or "180/0", or none, or invalid'),
  mode: OnBoardMode.default('normal'),
  aspect: Text.max(40),
  enters: OnBoardMode.optional(),
  acsesOnly: z.boolean().optional(),
  passenger: Reading,
  freight: Reading,
});

export const CAB_KEYS = {
  commingled: z.boolean().default(false),
  approvedCantDeficiencyIn: byClass(Inches).default({}),
  speeds: z.array(Speed).max(2000).default([]),
  grades: z
    .array(z.strictObject({ ...between, percent: z.number().min(-10).max(10) }))
    .max(2000)
    .default([]),
  cabSignals: z
    .strictObject({
      system: z.enum(['e-atc', 'nine-aspect']),
      reactionS: z.number().min(1).max(60).default(8),
      safetyFactor: z.number().min(1).max(3).default(1.125),
      chart: z.array(ChartRow).min(1).max(64),
    })
    .optional(),
  timeCodeChangePoints: z
    .array(z.strictObject({ track: Id, heading: Heading, delayS: z.number().min(1).max(600) }))
    .default([]),
  acses: z.strictObject({ end: z.enum(['north', 'south']), tracks: z.array(Id).min(1) }).optional(),
};
