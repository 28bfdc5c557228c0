import type { JournalEvent } from '@highball/contracts';
import { emptyPicture, type Picture } from '@highball/dispatch';
import { riverLineNorth } from '@highball/testing';

export const territory = riverLineNorth();

const AT_REST = { track: 'clear', signal: 'stop', switch: 'normal', derail: 'normal', zone: '2' };

/** A quiet railroad in Mode 2, but for these changes. */
export function pictureWith(changes: Record<string, object> = {}): Picture {
  const picture = emptyPicture(territory);
  for (const [id, status] of Object.entries(picture.objects)) {
    Object.assign(status, { state: AT_REST[status.kind], stale: false }, changes[id]);
  }
  for (const [id, status] of Object.entries(picture.controlPoints)) {
    Object.assign(status, { codeLine: 'up' }, changes[id]);
  }
  return picture;
}

export const stateEvent = (id: string, changes: object) => ({
  type: 'state',
  id,
  ...pictureWith().objects[id],
  ...changes,
});

export const numbered = (bodies: object[]) =>
  bodies.map(
    (body, index) => ({ seq: index + 1, time: '2026-03-02T15:00:00.000Z', ...body }) as JournalEvent,
  );
