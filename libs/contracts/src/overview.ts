import * as z from 'zod';
import { Alarm } from './alarms';
import { Desk } from './desks';
import { ControlPointStatus } from './objects';
import { DescribedTrain } from './trains';
import { Instant, ObjectId } from './vocabulary';

export const MAX_TERRITORIES = 32;

export const TerritorySummary = z.object({
  id: z.string(),
  name: z.string(),
  /** Where its console stands, with its API and its sockets below. */
  path: z.string(),
  /** It is the one at whose address this was asked. */
  current: z.boolean(),
  timeZone: z.string(),
  time: Instant,
  seq: z.int().nonnegative(),
  journalDown: z.boolean(),
  /** At least one of its control points is unheard. */
  stale: z.boolean(),
  controlPoints: z.record(z.string(), ControlPointStatus),
  zones: z.array(z.object({ id: ObjectId, name: z.string(), state: z.string(), stale: z.boolean() })),
  desks: z.array(Desk),
  trains: z.array(DescribedTrain),
  alarms: z.array(Alarm),
});
export type TerritorySummary = z.infer<typeof TerritorySummary>;

/** `GET /territories`: all that one office serves, in the order in which it was given them. */
export const Overview = z.object({ territories: z.array(TerritorySummary) });
export type Overview = z.infer<typeof Overview>;
