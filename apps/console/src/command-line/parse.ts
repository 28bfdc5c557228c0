import {
  FAULT_TARGETS,
  MAX_DEMO_SPEED,
  MAX_REASON_LENGTH,
  MAX_SHELVE_MINUTES,
  type DescribedTrain,
  type Equipment,
  type FaultType,
  type Heading,
  type InstructorAction,
  type TrainClass,
  type TrainEdit,
} from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { closest } from 'fastest-levenshtein';
import type { Wish } from '../commands/orders';
import { outOfSpur } from '../instructor/out-of-spur';
import { NOUNS, verbNamed, type Slot, type VerbName } from './grammar';
import { namesFor, namesMatching, typedName, WHOLE_DESK } from './names';

export type Parsed = Wish | { error: string };

const MAX_QUOTED = 40;
const quote = (word: string) => `“${word.slice(0, MAX_QUOTED)}”`;
const TARGET_SLOTS = { track: 'track', device: 'device', 'control-point': 'controlPoint' } as const;
const DIRECTIVE_KINDS = {
  foul: 'foul-time',
  work: 'working-limits',
  'out-of-service': 'out-of-service',
  slow: 'speed',
  crossing: 'crossing',
  pass: 'pass-signal',
} as const;

export function parse(territory: Territory, line: string, trains: DescribedTrain[] = []): Parsed {
  const [first = '', ...words] = line.trim().split(/\s+/);
  const verb = verbNamed(first);
  if (!verb) return { error: `${quote(first)} is not a command. Type help for the list.` };

  const zones = Object.keys(territory.zones);
  if (verb.name === 'mode' && words.length === 1 && zones.length === 1) words.unshift(...zones);
  const tail = words.slice(verb.slots.length).join(' ');
  const tailAmiss = tail ? !verb.tail : verb.tail === 'required' && verb.name !== 'speed';
  if (words.length < verb.slots.length || tailAmiss) return { error: `Type it as: ${verb.usage}` };
  if (tail.length > MAX_REASON_LENGTH)
    return { error: `Keep the reason within ${MAX_REASON_LENGTH} characters.` };

  const automatic = Object.values(territory.signals).flatMap((signal) => (signal.automatic ? signal.id : []));
  const unworked =
    verb.slots[0] === 'signal' && automatic.find((id) => id.toLowerCase() === words[0]?.toLowerCase());
  if (unworked)
    return { error: `${unworked} is an automatic signal. To hold it at Stop, type: block ${unworked}` };

  const names: string[] = [];
  for (const [index, slot] of verb.slots.entries()) {
    const name = resolve(slot, words[index] ?? '', namesFor(territory, slot, names.at(-1), trains));
    if (typeof name !== 'string') return name;
    names.push(name);
  }
  const trainId = trains.find((train) => typedName(train) === names[0])?.trainId ?? '';
  return build(territory, verb.name, verb.slots[0] === 'train' ? names.with(0, trainId) : names, tail);
}

/** Never guesses: a near miss is offered back, not acted on. */
function resolve(slot: Slot, typed: string, names: string[]): string | { error: string } {
  const [match, ...others] =
    slot === 'position'
      ? names.filter((name) => name.startsWith(typed.toLowerCase()))
      : namesMatching(typed, names);
  if (match !== undefined) {
    return others.length === 0
      ? match
      : { error: `${quote(typed)} could be ${[match, ...others].join(' or ')}.` };
  }
  const nearest = () => closest(slot === 'fault' ? typed : typed.slice(0, MAX_QUOTED).toUpperCase(), names);
  const few = names.length > 0 ? `Use ${names.join(' or ')}.` : 'There are none.';
  return {
    error: `${quote(typed)} is not a ${NOUNS[slot]}. ${names.length > 4 ? `Did you mean ${nearest()}?` : few}`,
  };
}

function build(
  territory: Territory,
  type: VerbName,
  [first = '', second = '', third = '']: string[],
  tail: string,
): Parsed {
  const reason = tail === '' ? {} : { reason: tail };
  const edit = (changes: TrainEdit): Parsed => ({ order: { type: 'train', trainId: first, edit: changes } });
  switch (type) {
    case 'route':
    case 'fleet':
    case 'stack':
    case 'unstack':
    case 'call-on':
      return { command: { type, entrance: first, exit: second } };
    case 'cancel':
    case 'unfleet':
    case 'hold':
    case 'unhold':
    case 'release':
      return { command: { type, entrance: first, ...reason } };
    case 'throw':
      return { command: { type, target: first, position: second === 'normal' ? 'normal' : 'reverse' } };
    case 'unlock':
    case 'lock':
      return { command: { type: 'throw', target: first, position: type === 'lock' ? 'normal' : 'reverse' } };
    case 'block':
    case 'unblock':
      return { command: { type, target: first, ...reason } };
    case 'mode':
      return { command: { type, zone: first, mode: second } };
    case 'local':
      return { command: { type, target: first, granted: second === 'grant' } };
    case 'auto': {
      const routes = second as 'all' | 'passenger' | 'none';
      return { command: { type: 'automatic', routes, ...(first !== WHOLE_DESK && { target: first }) } };
    }
    case 'auto-train': {
      const routing = second as 'automatic' | 'manual' | 'default';
      return { command: { type: 'automatic-train', trainId: first, routing } };
    }
    case 'name':
      return { order: { type, track: first, name: tail } };
    case 'rename':
      return edit({ name: tail });
    case 'move':
      return edit({ track: second });
    case 'engine':
    case 'crew':
      return edit({ [type]: tail });
    case 'switching':
      return edit({ switching: second === 'on' });
    case 'cut-out':
      return { order: { type, trainId: first, equipment: second as Equipment } };
    case 'advice':
    case 'cab':
    case 'train':
    case 'remove':
      return { order: { type, trainId: first } };
    case 'directives':
      return { order: { type, number: tail || undefined } };
    case 'foul':
    case 'work':
    case 'out-of-service':
    case 'slow':
    case 'crossing':
    case 'pass':
      return { order: { type: 'new-directive', kind: DIRECTIVE_KINDS[type], target: first, text: tail } };
    case 'ack':
      return acknowledgement(territory, tail);
    case 'shelve':
      return shelving(first, tail);
    case 'find':
    case 'unshelve':
      return { order: { type, target: first } };
    case 'offer':
      return { order: { type, to: tail } };
    case 'speed':
      return /^\d+(\.\d+)?$/.test(tail) && Number(tail) <= MAX_DEMO_SPEED
        ? { order: { type, speed: Number(tail) } }
        : { error: `The speed is a number from 0 to ${MAX_DEMO_SPEED}.` };
    case 'place':
      return instruct({
        action: type,
        train: tail,
        class: first as TrainClass,
        track: second,
        heading: third as Heading,
      });
    case 'hand':
      return instruct({ action: type, switch: first, position: second === 'normal' ? 'normal' : 'reverse' });
    case 'spur':
      return instruct({ action: type, switch: first, train: tail });
    case 'emerge':
      return instruct(outOfSpur(territory, first, tail, second as Heading));
    case 'turn':
    case 'lift':
      return instruct({ action: type === 'lift' ? 'remove' : type, train: tail });
    case 'mend':
      return instruct({ action: type, target: onlyMatch(tail, namesFor(territory, 'source')) ?? tail });
    case 'fault':
      return fault(territory, first as FaultType, tail);
    default:
      return { order: { type } };
  }
}

const instruct = (action: InstructorAction): Parsed => ({ order: { type: 'instruct', action } });

function onlyMatch(typed: string, names: string[]): string | undefined {
  const matches = namesMatching(typed, names);
  return matches.length === 1 ? matches[0] : undefined;
}

function acknowledgement(territory: Territory, typed: string): Parsed {
  if (typed === '') return { order: { type: 'ack' } };
  const target = resolve('source', typed, ['all', 'reminder', ...namesFor(territory, 'source')]);
  return typeof target === 'string' ? { order: { type: 'ack', target } } : target;
}

function shelving(target: string, tail: string): Parsed {
  const [, digits, reason] = /^(\d+) (.+)$/.exec(tail) ?? [];
  const minutes = Number(digits);
  return reason && minutes >= 1 && minutes <= MAX_SHELVE_MINUTES
    ? { order: { type: 'shelve', target, minutes, reason } }
    : { error: `Give the minutes, from 1 to ${MAX_SHELVE_MINUTES}, and then a reason.` };
}

function fault(territory: Territory, type: FaultType, tail: string): Parsed {
  const [, typed = '', seconds] = /^(.+?)(?: (\d+))?$/.exec(tail) ?? [];
  const kind = FAULT_TARGETS[type];
  // Only the simulation knows the true trains' names.
  const target =
    kind === 'train' ? typed : resolve(TARGET_SLOTS[kind], typed, namesFor(territory, TARGET_SLOTS[kind]));
  if (typeof target !== 'string') return target;
  return instruct({ action: 'fault', type, target, ...(seconds && { seconds: Number(seconds) }) });
}
