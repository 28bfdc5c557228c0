import type { Alarm } from '@highball/contracts';

const PRIORITIES = { high: 0, medium: 1, low: 2 };
const STATES = { unacknowledged: 0, returned: 1, acknowledged: 2, normal: 3 };

export const awaitsAcknowledgement = ({ state, shelved }: Alarm) =>
  !shelved && (state === 'unacknowledged' || state === 'returned');

/** What needs the dispatcher comes first, and the shelf last. Within a priority, the oldest leads. */
export const ranked = (alarms: Alarm[]) =>
  alarms.toSorted(
    (a, b) =>
      Number(!!a.shelved) - Number(!!b.shelved) ||
      STATES[a.state] - STATES[b.state] ||
      PRIORITIES[a.priority] - PRIORITIES[b.priority] ||
      Number(a.raisedAt > b.raisedAt) - Number(a.raisedAt < b.raisedAt),
  );
