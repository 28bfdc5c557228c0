import { closest, distance } from 'fastest-levenshtein';

const MAX_LISTED = 8;
const MAX_COMPARED_LENGTH = 64;

/** The known name that `typed` spells, in any letter case. */
export function matchName(typed: string, known: readonly string[]): string | undefined {
  const folded = typed.trim().toLowerCase();
  return known.find((name) => name === typed) ?? known.find((name) => name.toLowerCase() === folded);
}

/** A mend for a name that is not among the known ones. */
export function suggest(typed: string, known: readonly string[]): string {
  if (known.length === 0) return 'None is defined.';
  const folded = typed.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  const names = known.map((name) => name.toLowerCase());
  const nearest = closest(folded, names);
  if (distance(folded, nearest) <= Math.max(1, folded.length / 3)) {
    return `Did you mean ${known[names.indexOf(nearest)] ?? nearest}?`;
  }
  return `Use one of ${known.slice(0, MAX_LISTED).join(', ')}${known.length > MAX_LISTED ? ', ...' : '.'}`;
}
