// Who runs where: in each mode of each zone, and at the control points outside any zone.
import type { TrainClass } from '@highball/contracts';
import type { Draft } from '../draft';
import { indexBy } from '../group';
import { allowsRoute, get, reservedIn } from '../lookup';
import type { Mode, Route, Signal, Territory, Track } from '../model';
import { eachMode } from './check';
import { railsOf, Ways } from './ways';

export interface Regime {
  mode?: Mode;
  /** Such as ` in mode 2`, for a message. */
  during: string;
  signals: Signal[];
  tracks: Track[];
  /** Whether the track belongs to one of its control points. */
  has(track: string): boolean;
  keptFor(track: string): TrainClass | undefined;
  routes: Record<TrainClass, Route[]>;
  ways: Record<TrainClass, Ways>;
}

export function regimesOf(territory: Territory, draft: Draft): Regime[] {
  const zoneOf = ({ controlPoint }: { controlPoint: string }) => territory.controlPoints[controlPoint]?.zone;
  const signalsIn = indexBy(Object.values(territory.signals), (signal) => [zoneOf(signal)]);
  const tracksIn = indexBy(Object.values(territory.tracks), (track) => [zoneOf(track)]);
  const plainIn = indexBy(Object.values(territory.routes), ({ plain, legs }) =>
    plain ? [zoneOf(get(legs, 0))] : [],
  );

  const regime = (zone?: string, mode?: Mode): Regime => {
    const has = (id: string) => zoneOf(get(territory.tracks, id)) === zone;
    const keptFor = (id: string) => reservedIn(get(territory.tracks, id), has(id) ? mode?.id : undefined);
    const routesOf = (trainClass: TrainClass): Route[] => {
      if (mode?.traffic === 'shared')
        return mode.moves
          .filter((move) => move.class === trainClass)
          .flatMap((move) => move.routes.map((id) => get(territory.routes, id)));
      return plainIn(zone).filter((route) => {
        const kept = [get(route.legs, 0).approach, ...route.tracks].map(keptFor);
        if (kept.some((each) => (each ?? trainClass) !== trainClass) && trainClass === 'passenger')
          return false;
        if (mode) return mode.traffic === trainClass && allowsRoute(territory, mode, route);
        // With no mode to say who runs, freight is looked for only where track is kept for it.
        return trainClass === 'passenger' || kept.includes('freight');
      });
    };
    const routes = { passenger: routesOf('passenger'), freight: routesOf('freight') };
    const waysOf = (trainClass: TrainClass) => {
      const ways = new Ways(territory);
      const rails = routes[trainClass].flatMap(({ legs }) => legs.flatMap((leg) => railsOf(territory, leg)));
      const counts = ({ track }: { track: string }) =>
        mode !== undefined || trainClass === 'passenger' || get(territory.tracks, track).interlocked;
      ways.add(rails.filter(counts));
      for (const { id, segments } of tracksIn(zone))
        if (keptFor(id) === trainClass) ways.add(segments.map((index) => get(territory.segments, index)));
      return ways;
    };
    return {
      mode,
      during: mode ? ` in mode ${mode.id}` : '',
      signals: signalsIn(zone),
      tracks: tracksIn(zone),
      has,
      keptFor,
      routes,
      ways: { passenger: waysOf('passenger'), freight: waysOf('freight') },
    };
  };

  // A hold that could not be read may be the very one that guards a boundary.
  const modes = eachMode(territory).filter(({ path }) => !draft.hasFlaw([...path, 'holds']));
  return [
    ...modes.map(({ zone, mode }) => regime(zone.id, mode)),
    ...(draft.ownersInDoubt ? [] : [regime()]),
  ];
}
