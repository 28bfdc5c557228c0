import * as z from 'zod';
import { Equipment } from './cab';
import { Heading, Instant, ObjectId, RecordId, TrainClass } from './vocabulary';

export const MAX_TRAINS = 500;
export const TrainName = z.string().trim().min(1).max(32);

/** A train as the describer knows it. */
export const DescribedTrain = z.object({
  /** Never changes. What the dispatcher sees, and may change, is `name`. */
  trainId: RecordId,
  name: z.string(),
  /** Absent until its entrance, the mode or the dispatcher has told. */
  class: TrainClass.optional(),
  /** From its rear to its head, and never empty. The name belongs on the last. */
  tracks: z.array(ObjectId),
  heading: Heading.optional(),
  /** When its head entered that last track. */
  since: Instant,
  /** Its track shows clear, and it was not seen to leave. */
  lost: z.boolean().optional(),
  /** It is switching an industry: it may move both ways, and clear into the spur. */
  switching: z.boolean().optional(),
  /** It is switching, and its track shows clear. */
  inSpur: z.boolean().optional(),
  /** What it was seen to do wrong, which stands as an alarm until it moves on properly or is moved. */
  irregular: z.object({ kind: z.enum(['overrun', 'reversed', 'unexplained']), object: ObjectId }).optional(),
  /** The on-board equipment that a dispatcher has recorded as cut out. */
  cutOut: z.array(Equipment).optional(),
  /** The timetable's trip that it is running. */
  tripId: z.string().optional(),
  /** The track that it is bound for: its trip's, unless a dispatcher has said otherwise. */
  exit: ObjectId.optional(),
  engine: z.string().optional(),
  crew: z.string().optional(),
  /** When it is due to leave the track that its head is on. Absent once it has left. */
  dueAt: Instant.optional(),
  /** How late it left the last track for which it had a time; negative if early. See `latenessS`. */
  lateS: z.number().optional(),
});
export type DescribedTrain = z.infer<typeof DescribedTrain>;

/** After `left` and `removed` it is no longer in the snapshot. */
export const TrainChange = z.enum([
  'entered',
  'stepped',
  'lost',
  'found',
  'left',
  'named',
  'edited',
  'cut-out',
  'removed',
]);
export type TrainChange = z.infer<typeof TrainChange>;

/** `POST /trains`: puts a name on a track that has none. */
export const NewTrain = z.object({
  name: TrainName,
  track: ObjectId,
  class: TrainClass.optional(),
  heading: Heading.optional(),
  exit: ObjectId.nullish(),
});
export type NewTrain = z.infer<typeof NewTrain>;

/** `PATCH /trains/ID`: a field that is absent stays as it is, and null empties it. `track` moves the id. */
export const TrainEdit = NewTrain.partial().extend({
  engine: z.string().trim().max(64).nullish(),
  crew: z.string().trim().max(200).nullish(),
  dueAt: z.iso.datetime({ offset: true }).nullish(),
  switching: z.boolean().optional(),
  /** Takes it off a trip that it is not running. To put it on one, give it the trip's name. */
  tripId: z.null({ error: "Make it null, or give the train the trip's name." }).optional(),
});
export type TrainEdit = z.infer<typeof TrainEdit>;

/** Undefined when no time is known for it. A train that waits past its time grows later. */
export function latenessS({ dueAt, lateS }: DescribedTrain, nowMs: number): number | undefined {
  return dueAt === undefined ? lateS : Math.max(0, Math.floor((nowMs - Date.parse(dueAt)) / 1000));
}
