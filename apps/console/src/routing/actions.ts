import type { Command, ObjectStatus } from '@highball/contracts';
import type { Statuses } from '@highball/diagram';
import { find, type Territory } from '@highball/territory';
import { exitsFrom } from './exits';

export interface Action {
  label: string;
  command: Command;
}

const THROWS = {
  switch: { normal: 'Throw normal', reverse: 'Throw reverse' },
  derail: { normal: 'Throw normal (derailing)', reverse: 'Throw reverse (passable)' },
};

/** What an object's menu offers. Locks hide nothing: the field decides, and says why it refuses. */
export function actionsFor(territory: Territory, statuses: Statuses, id: string): Action[] {
  const status = find(statuses, id);
  if (!status) return [];
  const block: Action = status.blocked
    ? { label: 'Unblock', command: { type: 'unblock', target: id } }
    : { label: 'Block…', command: { type: 'block', target: id } };
  return [...movesFor(status, id, exitsFrom(territory, statuses, id)), block];
}

function movesFor(status: ObjectStatus, id: string, exits: string[]): Action[] {
  if (status.kind === 'track' || status.kind === 'zone') return [];
  if (status.kind !== 'signal') {
    return (['normal', 'reverse'] as const)
      .filter((position) => status.stale || position !== status.state)
      .map((position) => ({
        label: THROWS[status.kind][position],
        command: { type: 'throw', target: id, position },
      }));
  }

  const cancel: Command = { type: 'cancel', entrance: id };
  if (status.releaseEndsAt) return [{ label: 'Call off the timed release', command: cancel }];
  if (status.state === 'clear' || status.requested) return [{ label: 'Put to Stop', command: cancel }];
  const actions = exits.map((exit): Action => ({
    label: exit === status.exit ? `Clear again to ${exit}` : `Route to ${exit}`,
    command: { type: 'route', entrance: id, exit },
  }));
  if (status.exit !== undefined || status.stale) actions.push({ label: 'Cancel the route', command: cancel });
  if (status.locked) actions.push({ label: 'Timed release…', command: { type: 'release', entrance: id } });
  return actions;
}
