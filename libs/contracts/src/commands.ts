import * as z from 'zod';
import { ObjectId, Position } from './vocabulary';

export const MAX_REASON_LENGTH = 500;
const Reason = z.string().max(MAX_REASON_LENGTH);

/** What a dispatcher can ask of the field. A route's exit is the track it ends on. */
export const Command = z.discriminatedUnion('type', [
  z.object({ type: z.literal('mode'), zone: ObjectId, mode: ObjectId }),
  z.object({ type: z.literal('route'), entrance: ObjectId, exit: ObjectId }),
  // A route into an occupied track, at restricted speed.
  z.object({ type: z.literal('call-on'), entrance: ObjectId, exit: ObjectId }),
  z.object({ type: z.literal('cancel'), entrance: ObjectId }),
  z.object({ type: z.literal('throw'), target: ObjectId, position: Position }),
  z.object({ type: z.literal('block'), target: ObjectId, reason: Reason.optional() }),
  z.object({ type: z.literal('unblock'), target: ObjectId }),
  // The timed release of a route, or of a stored train that is not really there.
  z.object({ type: z.literal('release'), entrance: ObjectId, reason: Reason.optional() }),
]);
export type Command = z.infer<typeof Command>;

export const Outcome = z.enum(['accepted', 'refused', 'unconfirmed']);
export type Outcome = z.infer<typeof Outcome>;

/** A command as it is typed at the console's command line. */
export function describeCommand(command: Command): string {
  switch (command.type) {
    case 'mode':
      return `mode ${command.zone} ${command.mode}`;
    case 'route':
    case 'call-on':
      return `${command.type} ${command.entrance} ${command.exit}`;
    case 'throw':
      return `throw ${command.target} ${command.position}`;
    case 'cancel':
    case 'release':
      return `${command.type} ${command.entrance}`;
    case 'block':
    case 'unblock':
      return `${command.type} ${command.target}`;
  }
}
