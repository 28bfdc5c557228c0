import type { DeskCommand } from '@highball/contracts';
import { find, type Territory } from '@highball/territory';

const TRAIN_ROUTINGS = {
  automatic: 'Automatic routing',
  manual: 'Routing by hand',
  default: 'Default routing',
};

/** A command as a dispatcher would say it. */
export function sayCommand(command: DeskCommand, territory?: Territory): string {
  switch (command.type) {
    case 'mode':
      return `Mode ${command.mode} for ${command.zone}`;
    case 'route':
    case 'through-route':
      return `Route ${command.entrance} to ${command.exit}`;
    case 'call-on':
      return `Call-on from ${command.entrance} into ${command.exit}`;
    case 'fleet':
      return `Fleet ${command.entrance} to ${command.exit}`;
    case 'unfleet':
      return `End fleeting at ${command.entrance}`;
    case 'stack':
      return `Stack ${command.entrance} to ${command.exit}`;
    case 'unstack':
      return `Unstack ${command.entrance} to ${command.exit}`;
    case 'automatic': {
      const where = command.target === undefined ? 'on the whole desk' : `at ${command.target}`;
      return `Automatic routing ${command.routes === 'none' ? 'off' : `of ${command.routes} trains`} ${where}`;
    }
    case 'automatic-train':
      return `${TRAIN_ROUTINGS[command.routing]} for a train`;
    case 'hold':
      return `Hold ${command.entrance}`;
    case 'unhold':
      return `End the hold on ${command.entrance}`;
    case 'local':
      return command.granted ? `Local control for ${command.target}` : `Take back ${command.target}`;
    case 'cancel':
      return `Cancel ${command.entrance}`;
    case 'throw':
      if (territory && find(territory.devices, command.target)?.hand)
        return `${command.position === 'reverse' ? 'Unlock' : 'Lock'} ${command.target}`;
      return `Throw ${command.target} ${command.position}`;
    case 'block':
      return `Block ${command.target}`;
    case 'unblock':
      return `Unblock ${command.target}`;
    case 'release':
      return `Timed release at ${command.entrance}`;
  }
}

export function objectsOf(command: DeskCommand): string[] {
  if (command.type === 'mode') return [command.zone];
  if (command.type === 'automatic-train') return [];
  if (command.type === 'automatic') return command.target === undefined ? [] : [command.target];
  if ('exit' in command) return [command.entrance, command.exit];
  return ['entrance' in command ? command.entrance : command.target];
}

export const UNCONFIRMED = 'The field may or may not have acted: read the diagram before you ask again.';
