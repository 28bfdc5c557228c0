import type { Draft } from './draft';
import { indexBy, inOrderOf } from './group';
import { beyondExit, get } from './lookup';
import type { Territory, Track } from './model';

/** Plain track that a train can reach without some control points' leave lies outside their zone. */
export function findTracksWithin(draft: Draft, territory: Territory): (controlPoints: string[]) => string[] {
  const tracks = Object.values(territory.tracks);
  const routesOnto = indexBy(Object.values(territory.routes), (route) => [
    ...route.tracks,
    ...beyondExit(territory, route).tracks,
  ]);
  const [tracksOf, inOrder] = [indexBy(tracks, ({ controlPoint }) => [controlPoint]), inOrderOf(tracks)];

  return (controlPoints) => {
    const ours = new Set(controlPoints);
    const isGuarded = ({ id, edge }: Track) =>
      Object.values(territory.headings).every((heading) => {
        const onto = routesOnto(id).filter((route) => route.heading === heading);
        // Where track is torn, the routes that guard it may be missing.
        if (onto.length === 0) return !edge && draft.torn.size > 0;
        return onto.every(({ legs }) => ours.has(get(legs, 0).controlPoint));
      });
    return inOrder(controlPoints.flatMap(tracksOf))
      .filter((track) => track.interlocked || isGuarded(track))
      .map(({ id }) => id);
  };
}
