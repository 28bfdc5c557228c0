import type { Path } from '@highball/documents';
import type { Draft } from './draft';

/** A slip is two switches, points to points. The legs of the first lead toward the lower mileposts. */
export const slipSwitches = (slip: string) => [`${slip}A`, `${slip}B`] as const;

/** These end up in the same tables of places and devices, where one would replace the other. */
const FITTINGS = [
  'edges',
  'joints',
  'signals',
  'switches',
  'slips',
  'diamonds',
  'derails',
  'handSwitches',
] as const;
const TABLES = ['controlPoints', ...FITTINGS, 'tracks', 'zones'] as const;

export function checkIdsAreUnique(draft: Draft): void {
  const seen = new Map<string, Path>();
  const isFitting = (table: unknown) => FITTINGS.some((each) => each === table);
  for (const table of TABLES) {
    for (const key of Object.keys(draft.value[table])) {
      const ids = [key, ...(table === 'slips' ? slipSwitches(key) : [])];
      for (const id of ids) {
        const first = seen.get(id.toLowerCase());
        const barred = id in Object.prototype;
        if (!first && !barred) {
          seen.set(id.toLowerCase(), [table, key]);
          continue;
        }
        if (first)
          draft.report(
            [table, key],
            `The id ${id} is already used on line ${draft.lineOf(first)}.`,
            'Rename one.',
          );
        else draft.report([table, key], `${id} cannot be an id.`, 'Rename it.');
        for (const each of ids) draft.setAside(each);
        if (barred || (isFitting(table) && isFitting(first?.[0])))
          Reflect.deleteProperty(draft.value[table], key);
      }
    }
  }
}
