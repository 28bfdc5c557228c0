import type { Statuses } from '@highball/diagram';
import { beyondExit, find, get, routesIn, type Mode, type Route, type Territory } from '@highball/territory';

/**
 * The exits to offer at a signal: that of a route held there, and those that the mode allows. The field
 * may still refuse them. While the mode changes, every mode's are offered and the field says why not.
 */
export function exitsFrom(territory: Territory, statuses: Statuses, entrance: string): string[] {
  const status = find(statuses, entrance);
  const held = status?.kind === 'signal' && status.exit !== undefined ? [status.exit] : [];
  const allowed = routesFrom(territory, modesAt(territory, statuses, entrance), entrance);
  return [...new Set([...held, ...allowed.map(({ exit }) => exit)])];
}

/** The exit of the route that leads to this track: for a block of a traffic section, the first block. */
export function nearExit(territory: Territory, entrance: string, track: string): string {
  const routes = Object.values(territory.routes).filter((route) => route.entrance === entrance);
  if (routes.some(({ exit }) => exit === track)) return track;
  return routes.find((route) => beyondExit(territory, route).tracks.includes(track))?.exit ?? track;
}

/** The automatic blocks beyond those exits. To pick one is to ask for the route into its section. */
export function blockExitsFrom(territory: Territory, statuses: Statuses, entrance: string): string[] {
  const routes = routesFrom(territory, modesAt(territory, statuses, entrance), entrance);
  const near = exitsFrom(territory, statuses, entrance);
  return [...new Set(routes.flatMap((route) => beyondExit(territory, route).tracks))].filter(
    (exit) => !near.includes(exit),
  );
}

/** The exits beyond the next signal, nearest first. A shared mode allows only its own moves, and adds none. */
export function farExitsFrom(territory: Territory, statuses: Statuses, entrance: string): string[] {
  const [signals, exits] = [new Set([entrance]), new Set(blockExitsFrom(territory, statuses, entrance))];
  for (const signal of signals) {
    for (const route of routesFrom(territory, oneClassModesAt(territory, statuses, signal), signal)) {
      const { tracks, next } = beyondExit(territory, route);
      for (const exit of [route.exit, ...tracks]) exits.add(exit);
      if (next !== undefined) signals.add(next);
    }
  }
  const near = exitsFrom(territory, statuses, entrance);
  return [...exits].filter((exit) => !near.includes(exit));
}

/** The occupied tracks just beyond a signal, while only one class runs. */
export function callOnExitsFrom(territory: Territory, statuses: Statuses, entrance: string): string[] {
  const routes = routesFrom(territory, oneClassModesAt(territory, statuses, entrance), entrance);
  return [...new Set(routes.map(({ exit }) => exit))].filter(
    (id) => find(statuses, id)?.state === 'occupied',
  );
}

const routesFrom = (territory: Territory, modes: (Mode | undefined)[], entrance: string): Route[] =>
  modes.flatMap((mode) => routesIn(territory, mode)).filter((route) => route.entrance === entrance);

function oneClassModesAt(territory: Territory, statuses: Statuses, signal: string) {
  const modes = modesAt(territory, statuses, signal);
  return modes.some((mode) => mode?.traffic === 'shared') ? [] : modes;
}

function modesAt(territory: Territory, statuses: Statuses, id: string): (Mode | undefined)[] {
  const signal = find(territory.signals, id);
  if (!signal) return [];
  const { zone } = get(territory.controlPoints, signal.controlPoint);
  if (zone === undefined) return [undefined];
  const { modes } = get(territory.zones, zone);
  const present = modes.find((mode) => mode.id === find(statuses, zone)?.state);
  return present ? [present] : modes;
}
