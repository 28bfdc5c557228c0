// What the office says of a train's cab. It comes by the train radio, which is not vital.
import * as z from 'zod';
import { CabReport, Equipment, type CabRecord } from './cab';
import { DescribedTrain } from './trains';
import { Instant } from './vocabulary';

/** A record that the dispatcher must hear of, though the train has since gone back to normal. */
export const isNotable = ({ kind }: CabRecord): boolean => kind === 'penalty' || kind === 'override';

/** `GET /trains/TRAIN_ID/cab`. */
export const CabView = z.object({
  /** `old`: the radio has gone quiet, and `report` is the last that was heard. `absent`: there is no report. */
  status: z.enum(['live', 'old', 'absent']),
  /** Why it is not live, as a sentence. */
  reason: z.string().optional(),
  report: CabReport.optional(),
  heardAt: Instant.optional(),
});
export type CabView = z.infer<typeof CabView>;

/** `POST /trains/TRAIN_ID/cut-out`. */
export const CutOutRequest = z.object({ equipment: Equipment });
export type CutOutRequest = z.infer<typeof CutOutRequest>;

/** The record stands whether or not the train has confirmed it. Ask again to tell the train again. */
export const CutOutAnswer = z.object({
  train: DescribedTrain,
  confirmed: z.boolean(),
  /** The speed that the train says it must now keep to. */
  limitMph: z.number().optional(),
  /** All of that in a sentence or two, for the dispatcher. */
  text: z.string(),
});
export type CutOutAnswer = z.infer<typeof CutOutAnswer>;
