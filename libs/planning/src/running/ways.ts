// The routes that a class of train may take, and the best chains of them.
import type { TrainClass } from '@highball/contracts';
import { zoneAt } from '@highball/dispatch';
import {
  allowsRoute,
  beyondExit,
  find,
  get,
  reservedIn,
  type Mode,
  type Route,
  type Territory,
} from '@highball/territory';

/** The mode of each zone, by their ids. */
export type Modes = Record<string, string>;

export function modeOver(territory: Territory, modes: Modes, { entrance }: Route): Mode | undefined {
  const zone = zoneAt(territory, get(territory.signals, entrance).controlPoint);
  return zone && (zone.modes.find(({ id }) => id === find(modes, zone.id)) ?? zone.modes[0]);
}

export function routesOpenTo(territory: Territory, trainClass: TrainClass, modes: Modes): Route[] {
  return Object.values(territory.routes).filter((route) => {
    const mode = modeOver(territory, modes, route);
    if (mode?.traffic === 'shared')
      return mode.moves.some((move) => move.class === trainClass && move.routes.includes(route.id));
    const tracks = [get(territory.signals, route.entrance).approach, ...route.tracks];
    return (
      (mode?.traffic ?? trainClass) === trainClass &&
      allowsRoute(territory, mode, route) &&
      tracks.every((id) => (reservedIn(get(territory.tracks, id), mode?.id) ?? trainClass) === trainClass)
    );
  });
}

export const reversesOf = ({ devices }: Territory, routes: readonly Route[]): number =>
  routes
    .flatMap(({ switches }) => Object.entries(switches))
    .filter(([id, position]) => position === 'reverse' && get(devices, id).kind === 'switch').length;

/** For each route that can be reached from a signal, the chain to it that diverges least. Best first. */
export function chainsFrom(
  territory: Territory,
  routes: readonly Route[],
  entrance: string,
  mostRoutes = Infinity,
): Route[][] {
  const chains: Route[][] = [];
  const reached = new Set<string>();
  const open: { chain: Route[]; signal?: string; cost: number }[] = [
    { chain: [], signal: entrance, cost: 0 },
  ];
  for (let best = open.shift(); best; best = open.sort((a, b) => a.cost - b.cost).shift()) {
    const { chain, signal, cost } = best;
    if (chain.length > 0) chains.push(chain);
    if (signal === undefined || reached.has(signal) || chain.length >= mostRoutes) continue;
    reached.add(signal);
    for (const route of routes.filter((each) => each.entrance === signal))
      open.push({
        chain: [...chain, route],
        signal: beyondExit(territory, route).next,
        cost: cost + reversesOf(territory, [route]),
      });
  }
  return chains;
}

export const lastOf = (chain: readonly Route[]): Route => get(chain, chain.length - 1);

/** The edge track by which a chain leaves the territory, if it does. */
export function edgeOf(territory: Territory, chain: readonly Route[]): string | undefined {
  const { tracks, next } = beyondExit(territory, lastOf(chain));
  return next === undefined ? (tracks.at(-1) ?? lastOf(chain).exit) : undefined;
}

/** The plain track from which a train comes to a controlled signal, automatic blocks included. */
export function tracksFacing({ signals, sections }: Territory, signal: string): string[] {
  const blocks = Object.values(sections).flatMap(({ end, tracks }) => (end === signal ? tracks : []));
  return [...new Set([...blocks, ...get(signals, signal).approaches])];
}
