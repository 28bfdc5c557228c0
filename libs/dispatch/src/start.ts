import type { EventBody } from '@highball/contracts';
import { find, type Territory } from '@highball/territory';
import { allStale, emptyPicture, restate, type Picture } from './picture';

/** How an office opens its part of the journal: all that was known is stale, and the rest unknown. */
export function startEvents(territory: Territory, last: Picture): EventBody[] {
  const known = allStale(last);
  const { objects, controlPoints } = emptyPicture(territory);
  for (const [id, { kind }] of Object.entries(objects)) {
    const status = find(known.objects, id);
    if (status?.kind === kind) objects[id] = status;
  }
  const retired = {
    objects: Object.keys(last.objects).filter((id) => !find(objects, id)),
    controlPoints: Object.keys(last.controlPoints).filter((id) => !find(controlPoints, id)),
  };
  return [
    {
      type: 'office-started',
      territory: territory.id,
      fingerprint: territory.fingerprint,
      ...(retired.objects.length + retired.controlPoints.length > 0 && { retired }),
    },
    ...restate({ objects, controlPoints }),
  ];
}
