import { TrainClass, type Heading } from '@highball/contracts';
import { beyondExit, get, reservedIn, type Signal, type Territory } from '@highball/territory';
import type { VitalState } from '@highball/vital';
import { protectedIn } from './monitors/workers';
import type { Whereabouts } from './operating';

/** Where a train can come into the territory, or into a part of it. */
export interface Entrance {
  track: string;
  heading: Heading;
  /** The control point that it comes to first. */
  controlPoint: string;
  /** The plain track that leads to that one's signal. */
  lead: string[];
  /** The classes that the railroad beyond may send there in a mode. */
  classesIn: (mode: string | undefined) => TrainClass[];
}

/** The edges. */
export function entrancesOf(territory: Territory): Entrance[] {
  const { signals, tracks, sections, places } = territory;
  return Object.values(signals).flatMap((first) => {
    const edge = first.approaches.find((id) => get(tracks, id).edge);
    if (edge === undefined || get(places, first.place).kind === 'edge') return [];
    const section = sections[first.id];
    const home = section?.end === undefined ? first : get(signals, section.end);
    return [entranceTo(territory, home, edge, [...first.approaches, ...(section?.tracks ?? [])])];
  });
}

/** The edges of these control points, and their signals to which any other sends trains. */
export function entrancesTo(territory: Territory, controlPoints: readonly string[]): Entrance[] {
  const borders = new Map<string, Entrance>();
  for (const route of Object.values(territory.routes).filter(({ plain }) => plain)) {
    const { next, tracks } = beyondExit(territory, route);
    if (next === undefined || controlPoints.includes(get(route.legs, 0).controlPoint)) continue;
    const home = get(territory.signals, next);
    borders.set(
      next,
      entranceTo(territory, home, home.approach, [...home.approaches, route.exit, ...tracks]),
    );
  }
  return [...entrancesOf(territory), ...borders.values()].filter(({ controlPoint }) =>
    controlPoints.includes(controlPoint),
  );
}

function entranceTo(territory: Territory, home: Signal, track: string, lead: string[]): Entrance {
  const { tracks, controlPoints, zones } = territory;
  const modes = zones[get(controlPoints, home.controlPoint).zone ?? '']?.modes ?? [];
  const classesIn = (id: string | undefined) => {
    const mode = modes.find((candidate) => candidate.id === id);
    const admitted = mode?.moves.filter((move) => move.entrance === home.id).map((move) => move.class) ?? [];
    const kept =
      reservedIn(get(tracks, track), id) ?? (mode?.traffic === 'shared' ? undefined : mode?.traffic);
    return kept ? [kept] : TrainClass.options.filter((trainClass) => !mode || admitted.includes(trainClass));
  };
  return {
    track,
    heading: home.governs,
    controlPoint: home.controlPoint,
    lead: [...new Set(lead)],
    classesIn,
  };
}

/** The railroad beyond sends no train onto another, toward workers or an unlocked switch, or against a route or the traffic. */
export function isOpen(
  territory: Territory,
  { track, heading, lead }: Entrance,
  states: readonly VitalState[],
  trains: readonly Whereabouts[],
): boolean {
  const against = (other: Whereabouts) =>
    other.heading !== heading && other.tracks.some((id) => lead.includes(id));
  const barsIt = ({ purpose, tracks }: VitalState['claims'][number]) =>
    purpose.type === 'unlock'
      ? get(territory.devices, purpose.device).hand?.guards.includes(track)
      : purpose.type === 'permit'
        ? against({ heading: get(territory.signals, purpose.target).governs, tracks })
        : purpose.type === 'route' &&
          against({ heading: get(territory.routes, purpose.route).heading, tracks });
  const block = Object.values(territory.signals).find(
    ({ governs, approaches }) => governs === heading && approaches.includes(track),
  )?.approaches ?? [track];
  return (
    !protectedIn(states).some((id) => block.includes(id)) &&
    !trains.some((train) => against(train) || train.tracks.some((id) => block.includes(id))) &&
    !states.some(
      ({ claims, traffic }) =>
        claims.some(barsIt) || traffic.some((id) => against(get(territory.sections, id))),
    )
  );
}
