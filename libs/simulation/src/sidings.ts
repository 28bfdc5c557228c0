import { reversesOf } from '@highball/planning';
import { get, type Territory } from '@highball/territory';

/** The tracks that are named as sidings. Where none is, those that a train must diverge to reach. */
export function sidingTracks(territory: Territory): Set<string> {
  const named = Object.values(territory.tracks).filter(
    ({ name = '', edge }) => !edge && /siding/i.test(name),
  );
  if (named.length > 0) return new Set(named.map(({ id }) => id));
  const routes = Object.values(territory.routes).filter(({ plain }) => plain);
  const straight = routes.filter((route) => reversesOf(territory, [route]) === 0);
  const diverging = routes.filter(
    ({ entrance, exit }) =>
      !get(territory.tracks, exit).edge &&
      straight.some((route) => route.entrance === entrance) &&
      !straight.some((route) => route.exit === exit),
  );
  return new Set(diverging.map(({ exit }) => exit));
}
