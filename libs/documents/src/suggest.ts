import { closest, distance } from 'fastest-levenshtein';

const MAX_LISTED = 8;
const MAX_COMPARED_LENGTH = 64;

export const NO_SEMICOLONS =
  'Semicolons separate nothing here: put commas between items, and nothing after a line.';

/** The known name that `typed` spells, in any letter case. */
export function matchName(typed: string, known: readonly string[]): string | undefined {
  const folded = typed.trim().toLowerCase();
  return known.find((name) => name === typed) ?? known.find((name) => name.toLowerCase() === folded);
}

/** The known name of which `typed` is likely a slip of the hand. */
export function nearestName(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const folded = typed.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  const names = known.map((name) => name.toLowerCase());
  const nearest = closest(folded, names);
  return distance(folded, nearest) <= Math.max(1, folded.length / 3)
    ? known[names.indexOf(nearest)]
    : undefined;
}

/** A mend for a name that is not among the known ones. */
export function suggest(typed: string, known: readonly string[]): string {
  if (typed.includes(';')) return NO_SEMICOLONS;
  if (known.length === 0) return 'None is defined.';
  const nearest = nearestName(typed, known);
  if (nearest !== undefined) return `Did you mean ${nearest}?`;
  return `Use one of ${known.slice(0, MAX_LISTED).join(', ')}${known.length > MAX_LISTED ? ', ...' : '.'}`;
}
