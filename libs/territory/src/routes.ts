// Derives routes and their flank protection from the track graph.
import type { Heading } from '@highball/contracts';
import { farEnd, nearEnd, opposite, segmentsLeaving, signalAt, type Graph } from './graph';
import { get } from './lookup';
import type { Leg, Place, Positions, Route, Signal, SwitchLeg } from './model';

/** A ladder of n switches has 2^n paths; past this many from one signal, the layout lacks signals. */
export const MAX_PATHS = 256;

/** Every way from a signal to the next one that governs the same direction, or to an edge. */
export function legsFrom(graph: Graph, signal: Signal): Leg[] {
  const heading = signal.governs;
  const found: Leg[] = [];
  let tried = 0;

  const follow = (index: number, sofar: Leg): void => {
    if (found.length > MAX_PATHS || ++tried > MAX_PATHS * 100) return;
    const segment = get(graph.segments, index);
    const leg = {
      ...sofar,
      tracks: [...sofar.tracks],
      switches: { ...sofar.switches },
      flank: { ...sofar.flank },
      freedBy: { ...sofar.freedBy },
    };
    if (leg.tracks.at(-1) !== segment.track) leg.tracks.push(segment.track);
    const end = farEnd(graph, segment, heading);
    const place = get(graph.places, end.place);
    const start = nearEnd(graph, segment, heading);
    const line = (at: Place, over: SwitchLeg | undefined, away: Heading) =>
      lineDevice(graph, leg, at, over, away, segment.track);
    if (!line(get(graph.places, start.place), start.leg, heading) || !line(place, end.leg, opposite(heading)))
      return;
    if (lacksRoad(get(graph.places, start.place), leg)) return;
    if (place.crosses !== undefined) {
      const otherLine = get(graph.places, place.crosses);
      for (const away of [heading, opposite(heading)])
        guardFlank(graph, leg, segmentsLeaving(graph, otherLine, away), away, segment.track);
    }

    const next = signalAt(graph, place, heading);
    if (next || place.kind === 'edge') found.push({ ...leg, next: next?.id });
    else for (const onward of segmentsLeaving(graph, place, heading)) follow(onward, leg);
  };

  const { id: entrance, controlPoint, approach } = signal;
  for (const first of segmentsLeaving(graph, get(graph.places, signal.place), heading)) {
    follow(first, { entrance, controlPoint, approach, tracks: [], switches: {}, flank: {}, freedBy: {} });
  }
  return found;
}

/** False if the leg already needs the device the other way, as across both ends of a crossover. */
function lineDevice(
  graph: Graph,
  leg: Leg,
  place: Place,
  over: SwitchLeg | undefined,
  away: Heading,
  track: string,
): boolean {
  if (place.device === undefined || over === 'points') return true;
  const position = over ?? 'reverse';
  if ((leg.switches[place.device] ?? position) !== position) return false;
  leg.switches[place.device] = position;
  leg.freedBy[place.device] = track;
  if (place.kind === 'switch') {
    const side = segmentsLeaving(graph, place, away).filter(
      (index) => nearEnd(graph, get(graph.segments, index), away).leg !== over,
    );
    guardFlank(graph, leg, side, away, track);
  }
  return true;
}

const lacksRoad = ({ slip }: Place, { switches }: Leg): boolean =>
  slip?.without !== undefined &&
  Object.entries(slip.without).every(([id, position]) => switches[id] === position);

function guardFlank(graph: Graph, leg: Leg, side: number[], away: Heading, track: string): void {
  for (const derail of derailsBeyond(graph, side, away)) {
    leg.flank[derail] = 'normal';
    leg.freedBy[derail] = track;
  }
}

/** The first derail on each way out of the control point along these segments. */
function derailsBeyond(graph: Graph, start: number[], heading: Heading): string[] {
  const derails: string[] = [];
  const segments = new Set(start);
  for (const index of segments) {
    const place = get(graph.places, farEnd(graph, get(graph.segments, index), heading).place);
    if (place.kind === 'derail') derails.push(place.id);
    else if (place.signals.length === 0)
      for (const onward of segmentsLeaving(graph, place, heading)) segments.add(onward);
  }
  return derails;
}

export const exitOf = (leg: Leg) => get(leg.tracks, leg.tracks.length - 1);

/**
 * Every chain of legs from a signal to an exit. `whole` gives a leg as far as the next controlled signal,
 * and the search ends at a signal that `isPast` the exit.
 */
export function chainsTo(
  legs: Map<string, Leg[]>,
  whole: (leg: Leg) => Leg,
  entrance: string,
  exit: string,
  isPast: (signal: string) => boolean,
): Leg[][] {
  const known = new Map<string, Leg[][]>();
  const from = (signal: string): Leg[][] => {
    const chains =
      known.get(signal) ??
      (legs.get(signal) ?? [])
        .flatMap((leg) => {
          if (exitOf(leg) === exit) return [[leg]];
          const passed = whole(leg);
          if (exitOf(passed) === exit) return [[passed]];
          return passed.next === undefined || isPast(passed.next)
            ? []
            : from(passed.next).map((rest) => [passed, ...rest]);
        })
        .slice(0, MAX_PATHS);
    known.set(signal, chains);
    return chains;
  };
  return from(entrance);
}

/** Adds the route over these legs, unless it is there already, and gives its id. */
export function addRoute(
  routes: Record<string, Route>,
  legs: Leg[],
  heading: Heading,
  { plain = false, via }: { plain?: boolean; via?: string },
): string {
  const { entrance } = get(legs, 0);
  const exit = exitOf(get(legs, legs.length - 1));
  const merge = (part: 'switches' | 'flank'): Positions =>
    Object.fromEntries(legs.flatMap((leg) => Object.entries(leg[part])));
  const [tracks, switches] = [legs.flatMap((leg) => leg.tracks), merge('switches')];

  const name = `${entrance}>${exit}${via === undefined ? '' : `/${via}`}`;
  for (let variant = 1; ; variant++) {
    const id = variant === 1 ? name : `${name}/${variant}`;
    const route = (routes[id] ??= {
      id,
      entrance,
      exit,
      heading,
      plain,
      legs,
      tracks,
      switches,
      flank: merge('flank'),
    });
    if (
      route.legs.length === legs.length &&
      route.legs.every((leg, index) => isSameLeg(leg, get(legs, index)))
    )
      return id;
  }
}

const isSameLeg = (one: Leg, other: Leg) => one === other || JSON.stringify(one) === JSON.stringify(other);
