// Walking the track graph.
import type { Heading } from '@highball/contracts';
import { get } from './lookup';
import type { Place, Port, Segment, Signal, Territory } from './model';

export type Graph = Pick<Territory, 'headings' | 'places' | 'segments' | 'signals'>;

const OPPOSITES = { north: 'south', south: 'north', east: 'west', west: 'east' } as const;

export const opposite = (heading: Heading): Heading => OPPOSITES[heading];

export const farEnd = (graph: Graph, segment: Segment, heading: Heading): Port =>
  heading === graph.headings.increasing ? segment.to : segment.from;

export const nearEnd = (graph: Graph, segment: Segment, heading: Heading): Port =>
  farEnd(graph, segment, opposite(heading));

/** The segments by which a train on this heading can leave a place: two at facing points, none at an edge. */
export function segmentsLeaving(graph: Graph, place: Place, heading: Heading): number[] {
  return place.segments.filter(
    (index) => nearEnd(graph, get(graph.segments, index), heading).place === place.id,
  );
}

export function signalAt(graph: Graph, place: Place, heading: Heading): Signal | undefined {
  return place.signals.map((id) => get(graph.signals, id)).find((signal) => signal.governs === heading);
}

/**
 * The segments of plain rail from a place on this heading, for as long as `goesOn` is true of each joint
 * between them. It stops at a switch, a derail, a diamond or an edge.
 */
export function railsFrom(
  graph: Graph,
  start: Place,
  heading: Heading,
  goesOn: (joint: Place) => boolean,
): Segment[] {
  const rails: Segment[] = [];
  for (let place = start; place.kind === 'joint' && (place === start || goesOn(place));) {
    const rail = graph.segments[segmentsLeaving(graph, place, heading)[0] ?? -1];
    if (!rail) break;
    rails.push(rail);
    place = get(graph.places, farEnd(graph, rail, heading).place);
  }
  return rails;
}
