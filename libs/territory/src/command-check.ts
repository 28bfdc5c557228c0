import type { Control } from '@highball/contracts';
import { suggest } from '@highball/documents';
import { get, kindOf, objectIds, type ObjectKind } from './lookup';
import type { Territory } from './model';

export interface CommandFault {
  field: string;
  message: string;
}

/** Finds a name in a command that the territory does not have. That is bad input, not a refusal. */
export function checkCommand(territory: Territory, command: Control): CommandFault | undefined {
  const expect = (field: string, id: string, ...kinds: ObjectKind[]): CommandFault | undefined => {
    const fits = (candidate: string) => kinds.some((kind) => kindOf(territory, candidate) === kind);
    if (fits(id)) return undefined;
    const mend = suggest(id, objectIds(territory).filter(fits));
    return {
      field,
      message: `${JSON.stringify(id)} is not a ${kinds.join(' or ')} of ${territory.id}. ${mend}`,
    };
  };
  switch (command.type) {
    case 'route':
    case 'call-on':
      return expect('entrance', command.entrance, 'signal') ?? expect('exit', command.exit, 'track');
    case 'request':
    case 'cancel':
    case 'release':
      return expect('entrance', command.entrance, 'signal');
    case 'throw':
      return expect('target', command.target, 'switch', 'derail');
    case 'permit':
      return expect('target', command.target, 'signal') ?? expect('exit', command.exit, 'track');
    case 'restrict':
      return expect('target', command.target, 'track');
    case 'protect':
    case 'lift':
    case 'block':
    case 'unblock':
      return expect('target', command.target, 'track', 'switch', 'derail', 'signal');
    case 'mode':
      return expect('zone', command.zone, 'zone') ?? checkMode(territory, command.zone, command.mode);
  }
}

function checkMode(territory: Territory, zone: string, mode: string): CommandFault | undefined {
  const modes = get(territory.zones, zone).modes.map(({ id }) => id);
  if (modes.includes(mode)) return undefined;
  return {
    field: 'mode',
    message: `${zone} has no mode ${JSON.stringify(mode)}. Use one of ${modes.join(', ')}.`,
  };
}
