// Automatic route setting at a live desk.
import * as z from 'zod';
import { Instant, ObjectId, RecordId } from './vocabulary';

/** The name under which it sends its commands, in a form that no account can have. */
export const AUTOMATIC_USER = '(automatic)';

export const AUTOMATIC_COMMANDS = [
  // Which trains a control point routes by itself. With no `target`, each one that the user holds.
  z.object({
    type: z.literal('automatic'),
    target: ObjectId.optional(),
    routes: z.enum(['all', 'passenger', 'none']),
  }),
  // With `default` the train is routed as each control point says.
  z.object({
    type: z.literal('automatic-train'),
    trainId: RecordId,
    routing: z.enum(['automatic', 'manual', 'default']),
  }),
  // Keeps automatic route setting from clearing a signal. The signal itself stays as it is.
  z.object({ type: z.literal('hold'), entrance: ObjectId }),
  z.object({ type: z.literal('unhold'), entrance: ObjectId }),
] as const;
export type AutomaticCommand = z.infer<(typeof AUTOMATIC_COMMANDS)[number]>;

const made = { user: z.string(), since: Instant };

/** A held signal comes before a train's setting, and that before a control point's. */
export const AutomaticSetting = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('control-point'),
    target: ObjectId,
    routes: z.enum(['all', 'passenger']),
    ...made,
  }),
  z.object({
    kind: z.literal('train'),
    trainId: RecordId,
    /** As it was called then. */
    trainName: z.string(),
    routing: z.enum(['automatic', 'manual']),
    /** Where `automatic` applies: the control points of those who said so. `manual` applies everywhere. */
    controlPoints: z.array(ObjectId),
    ...made,
  }),
  z.object({
    kind: z.literal('hold'),
    target: ObjectId,
    /** It was held by being cancelled, and is so only until a train has passed it. */
    cancelled: z.boolean().optional(),
    ...made,
  }),
]);
export type AutomaticSetting = z.infer<typeof AutomaticSetting>;

export const settingKey = (kind: AutomaticSetting['kind'], id: string) => `${kind}:${id}`;
export const keyOfSetting = (setting: AutomaticSetting) =>
  settingKey(setting.kind, setting.kind === 'train' ? setting.trainId : setting.target);

/** Why an automatic train is not given its next route. */
export const AutomaticWait = z.object({ trainId: RecordId, trainName: z.string(), reason: z.string() });
export type AutomaticWait = z.infer<typeof AutomaticWait>;

export const AUTOMATIC_EVENTS = [
  z.object({ type: z.literal('automatic-set'), setting: AutomaticSetting }),
  // `reason` is present where the office ended it by itself.
  z.object({
    type: z.literal('automatic-unset'),
    setting: AutomaticSetting,
    user: z.string().optional(),
    reason: z.string().optional(),
  }),
  z.object({ type: z.literal('wait-on'), wait: AutomaticWait }),
  z.object({ type: z.literal('wait-off'), wait: AutomaticWait }),
] as const;
