import {
  farEnd,
  get,
  nearEnd,
  segmentsLeaving,
  type Port,
  type Route,
  type Territory,
} from '@highball/territory';
import type { Layout } from '../layout/figures';
import { pathOf } from '../layout/polyline';

/** The segments that a route runs over, however the switches lie now. */
export function segmentsOf(territory: Territory, route: Route): number[] {
  const taken = ({ place, leg }: Port) =>
    leg === undefined ||
    leg === 'points' ||
    route.switches[get(territory.places, place).device ?? ''] === leg;
  const from = (place: string): number[] => {
    const index = segmentsLeaving(territory, get(territory.places, place), route.heading).find((each) => {
      const segment = get(territory.segments, each);
      return route.tracks.includes(segment.track) && taken(nearEnd(territory, segment, route.heading));
    });
    if (index === undefined) return [];
    return [index, ...from(farEnd(territory, get(territory.segments, index), route.heading).place)];
  };
  return from(get(territory.signals, route.entrance).place);
}

/** Where the way is not chosen until the route is set, each way that it may take is drawn. */
export function stackedPath(territory: Territory, layout: Layout, entrance: string, exit: string): string {
  const segments = Object.values(territory.routes)
    .filter((route) => route.entrance === entrance && route.exit === exit)
    .flatMap((route) => segmentsOf(territory, route));
  return layout.tracks
    .flatMap(({ rails }) => rails)
    .filter(({ segment }) => segments.includes(segment))
    .map(({ points }) => pathOf(points))
    .join('');
}
