import * as z from 'zod';
import { AUTOMATIC_COMMANDS } from './automatic';
import { MAX_REASON_LENGTH, ObjectId, Position, RecordId } from './vocabulary';

const Reason = z.string().max(MAX_REASON_LENGTH);

// The desk and the field take these alike. Their `unblock` differs.
const COMMON = [
  z.object({ type: z.literal('mode'), zone: ObjectId, mode: ObjectId }),
  z.object({ type: z.literal('route'), entrance: ObjectId, exit: ObjectId }),
  // A route into an occupied track, at restricted speed.
  z.object({ type: z.literal('call-on'), entrance: ObjectId, exit: ObjectId }),
  z.object({ type: z.literal('cancel'), entrance: ObjectId }),
  z.object({ type: z.literal('throw'), target: ObjectId, position: Position }),
  z.object({ type: z.literal('block'), target: ObjectId, reason: Reason.optional() }),
  // The timed release of a route, or of a stored train that is not really there.
  z.object({ type: z.literal('release'), entrance: ObjectId, reason: Reason.optional() }),
] as const;

/** What a dispatcher can ask of the field. A route's exit is the track it ends on. */
export const Command = z.discriminatedUnion('type', [
  ...COMMON,
  z.object({ type: z.literal('unblock'), target: ObjectId }),
]);
export type Command = z.infer<typeof Command>;

export const Outcome = z.enum(['accepted', 'refused', 'unconfirmed']);
export type Outcome = z.infer<typeof Outcome>;

const ends = { entrance: ObjectId, exit: ObjectId };

/** What `POST /commands` takes: the field's commands, and those that the office works itself. */
export const DeskCommand = z.discriminatedUnion('type', [
  ...COMMON,
  // With `blockId` it lifts that one block, whoever owns it, and `confirm` must be true.
  z.object({
    type: z.literal('unblock'),
    target: ObjectId,
    blockId: RecordId.optional(),
    confirm: z.boolean().optional(),
  }),
  // Grants a control point to its local panel, or takes it back.
  z.object({ type: z.literal('local'), target: ObjectId, granted: z.boolean() }),
  // A route to an exit several signals on, which the office sets leg by leg.
  z.object({ type: z.literal('through-route'), ...ends }),
  // Sets the route, and sets it again behind each train.
  z.object({ type: z.literal('fleet'), ...ends }),
  // Ends the fleeting and leaves the signal as it is.
  z.object({ type: z.literal('unfleet'), entrance: ObjectId }),
  // Keeps a route until its way is free.
  z.object({ type: z.literal('stack'), ...ends }),
  z.object({ type: z.literal('unstack'), ...ends }),
  ...AUTOMATIC_COMMANDS,
]);
export type DeskCommand = z.infer<typeof DeskCommand>;

/** Why the office sent a command that nobody typed. */
export const Cause = z.enum(['fleet', 'stack', 'through-route', 'undo', 'mode-block', 'restore-block']);
export type Cause = z.infer<typeof Cause>;

/** A command as it is typed at the console's command line. */
export function describeCommand(command: DeskCommand): string {
  switch (command.type) {
    case 'mode':
      return `mode ${command.zone} ${command.mode}`;
    case 'route':
    case 'call-on':
    case 'through-route':
    case 'fleet':
    case 'stack':
    case 'unstack':
      return `${command.type} ${command.entrance} ${command.exit}`;
    case 'throw':
      return `throw ${command.target} ${command.position}`;
    case 'cancel':
    case 'release':
    case 'unfleet':
    case 'hold':
    case 'unhold':
      return `${command.type} ${command.entrance}`;
    case 'block':
    case 'unblock':
      return `${command.type} ${command.target}`;
    case 'automatic':
      return `auto ${command.target ?? 'desk'} ${command.routes}`;
    case 'automatic-train':
      return `auto-train ${command.trainId} ${command.routing}`;
    case 'local':
      return `local ${command.target} ${command.granted ? 'grant' : 'withdraw'}`;
  }
}
