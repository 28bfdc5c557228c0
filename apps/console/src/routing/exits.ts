import type { Statuses } from '@highball/diagram';
import { find, get, routesIn, type Mode, type Territory } from '@highball/territory';

/**
 * The exits to offer at a signal: that of a route held there, and those that the mode allows. The field
 * may still refuse them. While the mode changes, every mode's are offered and the field says why not.
 */
export function exitsFrom(territory: Territory, statuses: Statuses, entrance: string): string[] {
  const signal = find(territory.signals, entrance);
  if (!signal) return [];
  const status = find(statuses, entrance);
  const held = status?.kind === 'signal' && status.exit !== undefined ? [status.exit] : [];
  const allowed = modesAt(territory, statuses, signal.controlPoint)
    .flatMap((mode) => routesIn(territory, mode))
    .filter((route) => route.entrance === entrance);
  return [...new Set([...held, ...allowed.map(({ exit }) => exit)])];
}

function modesAt(territory: Territory, statuses: Statuses, controlPoint: string): (Mode | undefined)[] {
  const { zone } = get(territory.controlPoints, controlPoint);
  if (zone === undefined) return [undefined];
  const { modes } = get(territory.zones, zone);
  const present = modes.find(({ id }) => id === find(statuses, zone)?.state);
  return present ? [present] : modes;
}
