import type { Control, TrainClass } from '@highball/contracts';
import { indexBy } from './group';
import type { Mode, Route, Territory, Track } from './model';

export type ObjectKind = 'track' | 'switch' | 'derail' | 'signal' | 'zone';

/** Safe for ids from outside, which may be `constructor` or the like. */
export function find<T>(table: Record<string, T>, id: string): T | undefined {
  return Object.hasOwn(table, id) ? table[id] : undefined;
}

/** For ids that the territory's checks have already vouched for. */
export function get<T>(table: Record<string, T> | readonly T[], id: string | number): T {
  const found = typeof id === 'number' ? (table as readonly T[])[id] : find(table as Record<string, T>, id);
  if (found === undefined) throw new Error(`The territory has no ${id}`);
  return found;
}

export function objectIds({ tracks, devices, signals, zones }: Territory): string[] {
  return [tracks, devices, signals, zones].flatMap((table) => Object.keys(table));
}

export function kindOf(territory: Territory, id: string): ObjectKind | undefined {
  if (find(territory.tracks, id)) return 'track';
  if (find(territory.signals, id)) return 'signal';
  if (find(territory.zones, id)) return 'zone';
  return find(territory.devices, id)?.kind;
}

/** The control point that owns an object. Any of a zone's would do; this gives its first. */
export function ownerOf(territory: Territory, id: string): string {
  const zone = find(territory.zones, id);
  if (zone) return get(zone.controlPoints, 0);
  return (find(territory.tracks, id) ?? find(territory.devices, id) ?? get(territory.signals, id))
    .controlPoint;
}

/** The control point that a command is sent to. */
export function addresseeOf(territory: Territory, command: Control): string {
  if (command.type === 'mode') return ownerOf(territory, command.zone);
  return ownerOf(territory, 'entrance' in command ? command.entrance : command.target);
}

/** The routes that a mode ever allows, whatever the trains are doing. Outside a zone, pass no mode. */
export function routesIn(territory: Territory, mode: Mode | undefined): Route[] {
  if (mode?.traffic === 'shared') {
    return mode.moves.flatMap((move) => move.routes.map((id) => get(territory.routes, id)));
  }
  return Object.values(territory.routes).filter((route) => allowsRoute(territory, mode, route));
}

export function allowsRoute(territory: Territory, mode: Mode | undefined, route: Route): boolean {
  if (mode?.traffic === 'shared') return mode.moves.some((move) => move.routes.includes(route.id));
  return route.plain && !(mode && bars(territory, mode, route));
}

function bars(territory: Territory, mode: Mode, route: Route): boolean {
  return (
    mode.atStop.includes(route.entrance) ||
    [route.exit, ...beyondExit(territory, route).tracks].some((id) => mode.noExit.includes(id)) ||
    Object.entries(route.switches).some(([id, position]) => (mode.holds[id] ?? position) !== position)
  );
}

const routeIndexes = new WeakMap<Territory['routes'], (signal: string) => Route[]>();

/** The routes that clear a signal, as their entrance or on their way. */
function routesPast({ routes }: Territory, signal: string): Route[] {
  const index =
    routeIndexes.get(routes) ?? indexBy(Object.values(routes), ({ legs }) => legs.map((leg) => leg.entrance));
  routeIndexes.set(routes, index);
  return index(signal);
}

/** Every exit that can be asked for at a signal in any mode, the rest of a through route included. */
export function exitsOf(territory: Territory, signal: string): string[] {
  const routes = routesPast(territory, signal);
  return [...new Set(routes.map((route) => route.exit))];
}

/** The tracks that lie just beyond a signal, which are all that a call-on can go to. */
export function singleLegExits(territory: Territory, signal: string): string[] {
  const routes = routesPast(territory, signal).filter(({ plain }) => plain);
  return [...new Set(routes.map((route) => route.exit))];
}

/** The ids of all zones' modes, or of those with this kind of traffic. */
export function modeIdsOf({ zones }: Territory, traffic?: Mode['traffic']): string[] {
  const modes = Object.values(zones).flatMap((zone) => zone.modes);
  return [...new Set(modes.filter((mode) => (traffic ?? mode.traffic) === mode.traffic).map(({ id }) => id))];
}

/** Each zone that has this mode starts in it. */
export function startingIn({ zones }: Territory, mode: string | undefined): Record<string, string> {
  const having = Object.values(zones).filter(({ modes }) => modes.some(({ id }) => id === mode));
  return Object.fromEntries(having.map(({ id }) => [id, mode ?? '']));
}

/** The class that a track is kept for in a mode, or outside any. */
export function reservedIn({ reserved }: Track, mode: string | undefined): TrainClass | undefined {
  return typeof reserved === 'string' ? reserved : find(reserved, mode ?? '');
}

/** The automatic blocks beyond a route's exit, and the next controlled signal unless the way ends at an edge. */
export function beyondExit(
  territory: Territory,
  { legs, tracks }: Route,
): { tracks: string[]; next?: string } {
  const { section: id, next } = get(legs, legs.length - 1);
  if (id === undefined) return { tracks: [], next };
  const section = get(territory.sections, id);
  return { tracks: section.tracks.filter((track) => !tracks.includes(track)), next: section.end };
}
