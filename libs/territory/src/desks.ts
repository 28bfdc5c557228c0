import type { Draft } from './draft';
import type { DeclaredDesk } from './model';

/** The desk that has every control point which the file gives to no other. */
export const MAIN_DESK = 'main';
const MAX_DECLARED = 31;

export function readDesks(draft: Draft): Record<string, DeclaredDesk> {
  const entries = Object.entries(draft.value.desks);
  if (entries.length > MAX_DECLARED)
    draft.report(['desks'], `There are more than ${MAX_DECLARED} desks.`, 'Join some of them.');

  const placed = new Map<string, string>();
  const desks = entries.map(([id, { name = id, controlPoints: names }]): [string, DeclaredDesk] => {
    const controlPoints = names.flatMap((given, index) => {
      const path = ['desks', id, 'controlPoints', index];
      const found = draft.resolve(path, given, draft.value.controlPoints, 'control point');
      if (found === undefined) return [];
      const other = placed.get(found);
      if (other !== undefined)
        draft.report(path, `${found} is already on the desk ${other}.`, 'Keep it on one desk.');
      placed.set(found, id);
      return [found];
    });
    return [id, { id, name, controlPoints }];
  });
  return Object.fromEntries(desks);
}
