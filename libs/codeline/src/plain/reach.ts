// How far one control point's bits can bear on what others show, so that a change costs nothing beyond that.
import { get, ownerOf, type Leg, type Territory } from '@highball/territory';

export interface Reach {
  /** By entrance. */
  legs: Map<string, Leg[]>;
  /** By control point, the signals that lead over something of its own, or are its own. */
  entrances: Map<string, Set<string>>;
  /** By control point, itself and those that share a signal's legs or a zone with it. */
  neighbours: Map<string, Set<string>>;
}

export function reachOf(territory: Territory): Reach {
  const reach: Reach = { legs: new Map(), entrances: new Map(), neighbours: new Map() };
  const add = (to: Map<string, Set<string>>, key: string, values: string[]) =>
    to.set(key, new Set([...(to.get(key) ?? []), ...values]));
  const join = (group: string[]) => {
    for (const id of group) add(reach.neighbours, id, [id, ...group]);
  };
  for (const leg of Object.values(territory.routes).flatMap(({ legs }) => legs))
    reach.legs.set(leg.entrance, [...(reach.legs.get(leg.entrance) ?? []), leg]);
  for (const [entrance, legs] of reach.legs) {
    const objects = legs.flatMap(({ tracks, switches }) => [...tracks, ...Object.keys(switches)]);
    const owners = new Set([
      get(territory.signals, entrance).controlPoint,
      ...objects.map((id) => ownerOf(territory, id)),
    ]);
    for (const id of owners) add(reach.entrances, id, [entrance]);
    join([...owners]);
  }
  for (const { controlPoints } of Object.values(territory.zones)) join(controlPoints);
  return reach;
}
