// What the picture says of the line itself: its modes, its restrictions, and what is shut.
import { blocksOn, type Picture } from '@highball/dispatch';
import { beyondExit, find, get, type Route, type Territory } from '@highball/territory';
import type { Modes, TemporaryLimit } from '../running';
import { scheduled } from './periods';

export interface Obstacle {
  object: string;
  /** As it follows "held by". */
  words: string;
}

export const tracksOver = (territory: Territory, route: Route): string[] => [
  ...route.tracks,
  ...beyondExit(territory, route).tracks,
];

export class Ground {
  /** A zone that is changing or unheard is taken to be in the mode that it is asked or due to be in. */
  readonly modes: Modes = {};
  readonly restrictions: TemporaryLimit[];
  private readonly described: Set<string>;
  private readonly obstacles = new Map<Route, Obstacle | undefined>();

  constructor(
    readonly territory: Territory,
    readonly picture: Picture,
    readonly nowMs: number,
  ) {
    for (const zone of Object.values(territory.zones)) {
      const status = find(picture.objects, zone.id);
      const named = (id?: string) => zone.modes.find((mode) => mode.id === id)?.id;
      this.modes[zone.id] =
        named(status?.state) ??
        named(status?.kind === 'zone' ? status.requested : undefined) ??
        scheduled(territory, zone, nowMs).due ??
        get(zone.modes, 0).id;
    }
    this.restrictions = Object.values(picture.controlPoints)
      .flatMap(({ protections = [] }) => protections)
      .flatMap((held) => (held.type === 'restrict' ? [{ ...held, tracks: [held.target] }] : []));
    this.described = new Set(Object.values(picture.trains).flatMap(({ tracks }) => tracks));
  }

  /** What shuts a route until somebody acts. */
  obstacleTo(route: Route): Obstacle | undefined {
    if (this.obstacles.has(route)) return this.obstacles.get(route);
    const moved = Object.entries({ ...route.flank, ...route.switches })
      .filter(([id, position]) => find(this.picture.objects, id)?.state !== position)
      .map(([id]) => id);
    const [obstacle] = [
      ...route.legs.map(({ entrance }) => entrance),
      ...tracksOver(this.territory, route),
      ...moved,
    ].flatMap((object) => {
      const words = this.shuts(object);
      return words === undefined ? [] : [{ object, words }];
    });
    this.obstacles.set(route, obstacle);
    return obstacle;
  }

  /** Of routes that share an entrance or an exit, the one for which the switches lie. */
  byLie(routes: readonly Route[]): Route | undefined {
    const against = ({ switches }: Route) =>
      Object.entries(switches).filter(([id, position]) => find(this.picture.objects, id)?.state !== position)
        .length;
    return routes.toSorted((a, b) => against(a) - against(b))[0];
  }

  private shuts(id: string): string | undefined {
    const status = find(this.picture.objects, id);
    if (status?.protected) return `a directive on ${id}`;
    if (status?.blocked) {
      // A mode's own blocks come and go with it, and bar only what it bars.
      const blocks = blocksOn(this.picture, id);
      if (blocks.length === 0 || blocks.some(({ kind }) => kind !== 'mode')) return `the block on ${id}`;
    }
    if (status?.kind !== 'track') return undefined;
    if (status.intrusion) return `the intrusion on ${id}`;
    // On a lined track it is a train whose id has yet to step.
    const unexplained = status.state === 'occupied' && !status.lined && !this.described.has(id);
    return unexplained ? `the occupancy of ${id}` : undefined;
  }
}
