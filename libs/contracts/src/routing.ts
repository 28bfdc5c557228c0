import * as z from 'zod';
import { Instant, ObjectId, RecordId } from './vocabulary';

export const MAX_STACKED_PER_SIGNAL = 4;

const request = {
  entrance: ObjectId,
  exit: ObjectId,
  /** The tracks that it will run over. */
  tracks: z.array(ObjectId),
  user: z.string(),
  since: Instant,
};

/** A route that the office asks for again behind each train. */
export const Fleet = z.object(request);
export type Fleet = z.infer<typeof Fleet>;

/** A route that the office asks for once, when its way is free. */
export const StackedRoute = z.object({ stackId: RecordId, ...request });
export type StackedRoute = z.infer<typeof StackedRoute>;
