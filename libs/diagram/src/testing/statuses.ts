import type { ObjectStatus } from '@highball/contracts';
import { kindOf, objectIds, type Territory } from '@highball/territory';

const AT_REST = { track: 'clear', signal: 'stop', switch: 'normal', derail: 'normal', zone: '2' };

/** A quiet railroad, but for these changes. */
export function statusesWith(territory: Territory, changes: Record<string, object> = {}) {
  const entries = objectIds(territory).map((id) => {
    const kind = kindOf(territory, id)!;
    return [id, { kind, state: AT_REST[kind], stale: false, locked: false, blocked: false, ...changes[id] }];
  });
  return Object.fromEntries(entries) as Record<string, ObjectStatus>;
}
