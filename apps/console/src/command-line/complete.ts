import type { Statuses } from '@highball/diagram';
import { exitsOf, type Territory } from '@highball/territory';
import { exitsFrom } from '../routing/exits';
import { localName, namesFor, namesMatching, verbNamed, VERBS } from './grammar';

export interface Completion {
  /** The line up to the word being typed. */
  stem: string;
  words: string[];
  usage?: string;
}

export function complete(territory: Territory, statuses: Statuses, line: string): Completion {
  const [first = '', ...typed] = line.trimStart().split(/\s+/);
  const partial = (typed.at(-1) ?? first).toLowerCase();
  const stem = line.slice(0, line.length - partial.length);
  const starting = (names: string[]) =>
    names.filter((name) => [name, localName(name)].some((form) => form.toLowerCase().startsWith(partial)));
  if (typed.length === 0) return { stem, words: partial === '' ? [] : starting(Object.keys(VERBS)) };

  const verb = verbNamed(first);
  const slot = verb?.slots[typed.length - 1];
  if (!verb || !slot) return { stem, words: [], usage: verb?.usage };
  const before = verb.slots[typed.length - 2];
  const [previous] = before ? namesMatching(typed.at(-2) ?? '', namesFor(territory, before, undefined)) : [];
  // The exits that the mode allows come first.
  const names =
    slot === 'exit' && previous !== undefined
      ? [...new Set([...exitsFrom(territory, statuses, previous), ...exitsOf(territory, previous)])]
      : namesFor(territory, slot, previous);
  return { stem, words: starting(names), usage: verb.usage };
}
