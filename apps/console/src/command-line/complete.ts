import type { DescribedTrain } from '@highball/contracts';
import type { Statuses } from '@highball/diagram';
import { exitsOf, type Territory } from '@highball/territory';
import { exitsFrom, farExitsFrom } from '../routing/exits';
import { verbNamed, VERBS } from './grammar';
import { localName, namesFor, namesMatching } from './names';

export interface Completion {
  /** The line up to the word being typed. */
  stem: string;
  words: string[];
  usage?: string;
}

export function complete(
  territory: Territory,
  statuses: Statuses,
  line: string,
  trains: DescribedTrain[] = [],
): Completion {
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
  const [previous] = before ? namesMatching(typed.at(-2) ?? '', namesFor(territory, before)) : [];
  // The exits that the mode allows come first.
  const names =
    slot === 'exit' && previous !== undefined
      ? [
          ...new Set([
            ...exitsFrom(territory, statuses, previous),
            ...(verb.name === 'route' ? farExitsFrom(territory, statuses, previous) : []),
            ...exitsOf(territory, previous),
          ]),
        ]
      : namesFor(territory, slot, previous, trains);
  return { stem, words: starting(names), usage: verb.usage };
}
