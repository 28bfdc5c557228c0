import * as z from 'zod';
import { Alarm } from './alarms';
import { AutomaticSetting } from './automatic';
import { Block } from './blocks';
import { Directive } from './directives';
import { DescribedTrain } from './trains';
import { Instant, ObjectId, StatedReason } from './vocabulary';

export const MAX_DESKS = 32;
const UserName = z.string().min(1).max(64);

export const Desk = z.object({
  deskId: z
    .string()
    .regex(/^[A-Za-z][\w-]{0,31}$/, 'Use up to 32 letters, digits, - and _, starting with a letter.'),
  name: z.string().trim().min(1).max(64),
  controlPoints: z.array(ObjectId).min(1).max(1000),
  /** The dispatcher who works it; absent while it is vacant. */
  holder: z.string().optional(),
});
export type Desk = z.infer<typeof Desk>;

/** A demo's simulated dispatcher goes by its desk's name, in a form that no account can have. */
export const simulatedAt = ({ name }: Desk) => `(${name})`;
export const isSimulated = (user: string) => user.startsWith('(');

/** `PUT /desks`: every desk, with each control point on exactly one. A desk that stays keeps its holder. */
export const DeskPlan = z.object({
  desks: z
    .array(Desk.omit({ holder: true }))
    .min(1)
    .max(MAX_DESKS),
});
export type DeskPlan = z.infer<typeof DeskPlan>;

/** What is open on a desk. `handoverOf` in `@highball/dispatch` makes it from a picture. */
export const Handover = z.object({
  blocks: z.array(Block),
  alarms: z.array(Alarm),
  directives: z.array(Directive),
  trains: z.array(DescribedTrain),
  /** The hand switches that are not normal and locked. */
  unlocked: z.array(z.string()).optional(),
  /** What is routed automatically, and the signals that are held against it. */
  automatic: z.array(AutomaticSetting).optional(),
  /** Changes when an item joins or leaves the list, and not when a train moves. */
  digest: z.string(),
});
export type Handover = z.infer<typeof Handover>;

export const Transfer = z.object({
  deskId: z.string(),
  from: z.string(),
  to: z.string(),
  offeredAt: Instant,
});
export type Transfer = z.infer<typeof Transfer>;

export const TransferOffer = z.object({ to: UserName });
export type TransferOffer = z.infer<typeof TransferOffer>;

/** The `digest` of the list that the relieving dispatcher has read. */
export const TransferAcceptance = z.object({ digest: z.string().min(1).max(64) });
export type TransferAcceptance = z.infer<typeof TransferAcceptance>;

/** With no `to`, the desk is left vacant. */
export const ForcedTransfer = z.object({ to: UserName.optional(), reason: StatedReason });
export type ForcedTransfer = z.infer<typeof ForcedTransfer>;
