import type { Path } from '@highball/documents';
import type { Draft } from './draft';
import { find, get } from './lookup';
import type { Leg, Territory } from './model';
import { addRoute, chainsTo } from './routes';
import { throughSection } from './sections';

/** One route for each track in `via`. Ways that also fit are told apart by the fewest switches reversed. */
export function routesFor(
  draft: Draft,
  path: Path,
  territory: Territory,
  legs: Map<string, Leg[]>,
  { entrance, exit, via }: { entrance: string; exit: string; via: string[] },
): string[] {
  const signal = get(territory.signals, entrance);
  if (signal.automatic) {
    draft.report(
      path,
      `${entrance} is automatic, and takes no request.`,
      'Start the move at a controlled signal.',
    );
    return [];
  }
  const sign = signal.governs === territory.headings.increasing ? 1 : -1;
  const along = (place: string) => sign * get(territory.places, place).milepost;
  const extentOf = (track: string) =>
    (find(territory.tracks, track)?.segments ?? [])
      .map((index) => get(territory.segments, index))
      .flatMap(({ from, to }) => [along(from.place), along(to.place)]);
  const [start, end] = [along(signal.place), Math.max(...extentOf(exit))];
  // A way that is missing may lie over what has been set aside.
  const mayBeTorn = () =>
    [...draft.torn].map(extentOf).some((ends) => Math.min(...ends) <= end && Math.max(...ends) >= start);

  const reversed = (chain: Leg[]) =>
    chain
      .flatMap((leg) => Object.entries(leg.switches))
      .filter(([id, position]) => position === 'reverse' && get(territory.devices, id).kind === 'switch')
      .length;
  const whole = (leg: Leg) => throughSection(territory, leg);
  const isPast = (id: string) => along(get(territory.signals, id).place) >= end;
  const chains = chainsTo(legs, whole, entrance, exit, isPast).toSorted((a, b) => reversed(a) - reversed(b));

  return (via.length > 0 ? via : [undefined]).flatMap((track) => {
    const [best, second] = chains.filter(
      (chain) => track === undefined || chain.some((leg) => leg.tracks.includes(track)),
    );
    const way = `from ${entrance} to ${exit}${track === undefined ? '' : ` by ${track}`}`;
    if (!best) {
      if (!draft.isFull && !mayBeTorn())
        draft.report(path, `No route leads ${way}.`, 'Check the entrance, the exit and "via".');
      return [];
    }
    if (second && reversed(second) === reversed(best) && !mayBeTorn())
      draft.report(path, `More than one route leads ${way}.`, 'Name a track of each in "via".');
    return [addRoute(territory.routes, best, signal.governs, { via: best.length > 1 ? track : undefined })];
  });
}
