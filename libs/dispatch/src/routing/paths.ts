// What the office can tell about a route from the indications. The field still decides.
import type { Refusal } from '@highball/contracts';
import { beyondExit, get, routesIn, type Route, type Territory } from '@highball/territory';
import { blocksOn } from '../blocks/mode-blocks';
import type { Picture } from '../picture';
import { modeAt, signalIn, zoneAt } from '../reading';
import { isFree } from './free';

export interface Ends {
  entrance: string;
  exit: string;
}

const MAX_THROUGH_LEGS = 16;
/** A free way is taken before any that is not, however many switches it reverses. */
const BUSY_COST = 1000;

function routesFrom(territory: Territory, picture: Picture, entrance: string): Route[] {
  const mode = modeAt(territory, picture, get(territory.signals, entrance).controlPoint);
  return routesIn(territory, mode).filter((route) => route.entrance === entrance);
}

/** The routes that the present mode offers between these ends, best first. */
export function routesBetween(territory: Territory, picture: Picture, { entrance, exit }: Ends): Route[] {
  return routesFrom(territory, picture, entrance).filter((route) => route.exit === exit);
}

/** The first thing on a route that is blocked. A mode's block on a switch lets its own routes pass. */
export function blockOn(picture: Picture, route: Route): Refusal | undefined {
  // A protected switch may still be run over as it lies.
  const guarded = [...route.legs.map(({ entrance }) => entrance), ...route.tracks].find(
    (id) => picture.objects[id]?.protected,
  );
  if (guarded !== undefined) return { name: 'protected', object: guarded };
  const object = [
    ...route.legs.map(({ entrance }) => entrance),
    ...route.tracks,
    ...Object.keys(route.switches),
  ].find((id) => {
    const blocks = blocksOn(picture, id);
    if (blocks.some(({ kind }) => kind !== 'mode')) return true;
    return picture.objects[id]?.blocked === true && blocks.length === 0;
  });
  return object === undefined ? undefined : { name: 'blocked', object };
}

/** What keeps the office from planning anything at this signal, or over this route from it. */
export function obstacleTo(
  territory: Territory,
  picture: Picture,
  entrance: string,
  route?: Route,
): Refusal | undefined {
  const legs = route?.legs ?? [get(territory.signals, entrance)];
  for (const { controlPoint: object } of legs) {
    const [status, zone] = [picture.controlPoints[object], zoneAt(territory, object)];
    if (status?.codeLine !== 'up') return { name: 'code-line-down', object };
    if (status.local) return { name: 'local-control', object };
    if (status.restarting) return { name: 'restarting', object };
    if (zone && !modeAt(territory, picture, object)) return { name: 'mode-changing', object: zone.id };
  }
  return route && (blockOn(picture, route) ?? protectionBeyond(territory, picture, route));
}

/** The field gives no route toward a protected block, however many automatic signals lie between. */
export function protectionBeyond(territory: Territory, picture: Picture, route: Route): Refusal | undefined {
  const object = beyondExit(territory, route).tracks.find((id) => picture.objects[id]?.protected);
  return object === undefined ? undefined : { name: 'protected', object };
}

export function isSet(picture: Picture, { entrance, exit }: Ends): boolean {
  const signal = signalIn(picture, entrance);
  return signal?.exit === exit && (signal.state === 'clear' || signal.requested === true);
}

/** The routes that lead, one after another, from the entrance to the exit. Empty if none do. */
export function planThrough(territory: Territory, picture: Picture, { entrance, exit }: Ends): Route[] {
  const costOf = (route: Route) =>
    1 +
    Object.values(route.switches).filter((position) => position === 'reverse').length +
    (isSet(picture, route) ? -1 : isFree(territory, picture, route) ? 0 : BUSY_COST);
  const reached = new Set<string>();
  const open: { signal?: string; routes: Route[]; cost: number }[] = [
    { signal: entrance, routes: [], cost: 0 },
  ];
  for (let best = open.pop(); best; best = open.sort((a, b) => b.cost - a.cost).pop()) {
    const { signal, routes, cost } = best;
    const last = routes.at(-1);
    if (last && [last.exit, ...beyondExit(territory, last).tracks].includes(exit)) return routes;
    if (signal === undefined || reached.has(signal) || routes.length >= MAX_THROUGH_LEGS) continue;
    reached.add(signal);
    for (const route of routesFrom(territory, picture, signal)) {
      open.push({
        signal: beyondExit(territory, route).next,
        routes: [...routes, route],
        cost: cost + costOf(route),
      });
    }
  }
  return [];
}
