// `GET /advice`. It is worked out when asked for, commands nothing and is not journalled.
import * as z from 'zod';
import { Heading, Instant, ObjectId, RecordId } from './vocabulary';

/** A train that will lose time, even if every train takes the best way that it has. */
export const PredictedConflict = z.object({
  /** The same for as long as the same two are in each other's way. */
  conflictId: z.string(),
  /** `obstacle`: a block, a directive or an occupancy that is no train. */
  kind: z.enum(['meet', 'catch-up', 'obstacle']),
  /** The names of the train that must wait, and of the one that it waits for. */
  train: z.string(),
  other: z.string().optional(),
  /** Where it waits, and what it waits to have. */
  signal: ObjectId,
  milepost: z.number(),
  object: ObjectId,
  at: Instant,
  /** Absent if only the dispatcher can end the wait. */
  delayS: z.number().optional(),
  sentence: z.string(),
});
export type PredictedConflict = z.infer<typeof PredictedConflict>;

/** From one stand to the next. `waitsFor` names the trains that it lets by at the end. */
export const AdvisedLeg = z.object({
  routes: z.array(z.object({ entrance: ObjectId, exit: ObjectId })),
  exit: ObjectId,
  departsAt: Instant,
  arrivesAt: Instant,
  waitsFor: z.array(z.string()),
});
export type AdvisedLeg = z.infer<typeof AdvisedLeg>;

export const AdvisedWay = z.object({
  exit: ObjectId,
  /** It may be let go at any moment of this. Absent if there is none before `Advice.until`. */
  window: z.object({ from: Instant, to: Instant, legs: z.array(AdvisedLeg) }).optional(),
  whyNotSooner: z.array(z.string()),
});
export type AdvisedWay = z.infer<typeof AdvisedWay>;

/** Each question lists the trains that make its answer yes. */
export const MeetAdvice = z.object({
  siding: ObjectId,
  roomFt: z.number(),
  lengthFt: z.number(),
  fits: z.boolean(),
  /** The next siding that holds it, or else the edge by which it leaves. */
  next: ObjectId,
  opposingMiles: z.number(),
  followingMiles: z.number(),
  opposingOnMain: z.array(z.string()),
  nextSidingTaken: z.array(z.string()),
  opposingPassenger: z.array(z.string()),
  followingPassenger: z.array(z.string()),
});
export type MeetAdvice = z.infer<typeof MeetAdvice>;

export const FreightAdvice = z.object({
  trainId: RecordId,
  train: z.string(),
  heading: Heading.optional(),
  /** The first signal that has not been lined for it. */
  signal: ObjectId.optional(),
  verdict: z.enum(['go', 'wait', 'unknown']),
  /** The answer in a few words, and its chief reason. */
  summary: z.string(),
  reason: z.string(),
  /** One for its exit. With none, one for each that it could reach, the soonest first. */
  ways: z.array(AdvisedWay),
  /** What the office cannot know. While there is any, the verdict is never `go`. */
  unknowns: z.array(z.string()),
  notes: z.array(z.string()),
  singleTrack: MeetAdvice.optional(),
  /** The miles are absent where no crossover lies far enough on. */
  overtake: z
    .object({
      entrance: ObjectId,
      passMiles: z.number().optional(),
      clearMiles: z.object({ passenger: z.number(), freight: z.number() }).optional(),
      sentence: z.string(),
    })
    .optional(),
});
export type FreightAdvice = z.infer<typeof FreightAdvice>;

export const Advice = z.object({
  /** Of the picture that it was worked out from. */
  time: Instant,
  seq: z.int(),
  /** How far ahead windows were looked for. */
  until: Instant,
  freights: z.array(FreightAdvice),
  conflicts: z.array(PredictedConflict),
});
export type Advice = z.infer<typeof Advice>;
