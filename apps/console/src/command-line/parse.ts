import { MAX_DEMO_SPEED, MAX_REASON_LENGTH, type Command } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { closest } from 'fastest-levenshtein';
import { namesFor, namesMatching, NOUNS, verbNamed, type Slot, type VerbName } from './grammar';

/** What the console does by itself, with no word to the field. */
export type DeskOrder =
  | { type: 'ack' | 'fit' | 'legend' | 'help' }
  | { type: 'find'; target: string }
  | { type: 'speed'; speed: number };

export type Parsed = { command: Command } | { order: DeskOrder } | { error: string };

const MAX_QUOTED = 40;
const quote = (word: string) => `“${word.slice(0, MAX_QUOTED)}”`;

export function parse(territory: Territory, line: string): Parsed {
  const [first = '', ...words] = line.trim().split(/\s+/);
  const verb = verbNamed(first);
  if (!verb) return { error: `${quote(first)} is not a command. Type help for the list.` };

  const zones = Object.keys(territory.zones);
  if (verb.name === 'mode' && words.length === 1 && zones.length === 1) words.unshift(...zones);
  const tail = words.slice(verb.slots.length).join(' ');
  if (words.length < verb.slots.length || (tail && !verb.tail)) return { error: `Type it as: ${verb.usage}` };

  const names: string[] = [];
  for (const [index, slot] of verb.slots.entries()) {
    const name = resolve(slot, words[index] ?? '', namesFor(territory, slot, names.at(-1)));
    if (typeof name !== 'string') return name;
    names.push(name);
  }
  return build(verb.name, names, tail);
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
  const nearest = () => closest(typed.slice(0, MAX_QUOTED).toUpperCase(), names);
  const mend = names.length > 4 ? `Did you mean ${nearest()}?` : `Use ${names.join(' or ') || 'none'}.`;
  return { error: `${quote(typed)} is not a ${NOUNS[slot]}. ${mend}` };
}

function build(type: VerbName, [first = '', second = '']: string[], tail: string): Parsed {
  if (tail.length > MAX_REASON_LENGTH)
    return { error: `Keep the reason within ${MAX_REASON_LENGTH} characters.` };
  const reason = tail === '' ? {} : { reason: tail };
  switch (type) {
    case 'route':
      return { command: { type, entrance: first, exit: second } };
    case 'cancel':
    case 'release':
      return { command: { type, entrance: first, ...reason } };
    case 'throw':
      return { command: { type, target: first, position: second === 'normal' ? 'normal' : 'reverse' } };
    case 'block':
    case 'unblock':
      return { command: { type, target: first, ...reason } };
    case 'mode':
      return { command: { type, zone: first, mode: second } };
    case 'find':
      return { order: { type, target: first } };
    case 'speed':
      return /^\d+(\.\d+)?$/.test(tail) && Number(tail) <= MAX_DEMO_SPEED
        ? { order: { type, speed: Number(tail) } }
        : { error: `The speed is a number from 0 to ${MAX_DEMO_SPEED}.` };
    default:
      return { order: { type } };
  }
}
