import { nearEnd, opposite, segmentsLeaving, type Graph } from './graph';
import { get } from './lookup';
import type { Place, Track } from './model';
import { namedOwner, type Draft, type Fittings } from './places';

/** The track circuits. Also tells each device and signal which of them it stands in or faces. */
export function readTracks(draft: Draft, graph: Graph, { devices }: Fittings): Record<string, Track> {
  for (const signal of Object.values(graph.signals)) {
    const behind = segmentsLeaving(graph, get(graph.places, signal.place), opposite(signal.governs));
    signal.approach = get(graph.segments, get(behind, 0)).track;
  }
  for (const device of Object.values(devices)) {
    const tracks = device.places.map(
      (id) => get(graph.segments, get(get(graph.places, id).segments, 0)).track,
    );
    device.tracks = [...new Set(tracks)];
  }

  const segmentsOf = new Map<string, number[]>();
  graph.segments.forEach(({ track }, index) =>
    segmentsOf.set(track, [...(segmentsOf.get(track) ?? []), index]),
  );

  const tracks: Record<string, Track> = {};
  for (const [id, entry] of Object.entries(draft.value.tracks)) {
    const path = ['tracks', id];
    const segments = segmentsOf.get(id) ?? [];
    const places = placesOf(graph, segments);
    const neighbour = places.flatMap(({ device, signals }): { controlPoint: string }[] =>
      device ? [get(devices, device)] : signals.map((signal) => get(graph.signals, signal)),
    )[0];
    const controlPoint = namedOwner(draft, path, id, entry.controlPoint) ?? neighbour?.controlPoint;
    if (controlPoint === undefined)
      draft.report(path, `${id} belongs to no control point.`, 'Give it "controlPoint".');

    const edge = places.some(({ kind }) => kind === 'edge');
    const interlocked = places.some(({ device }) => device !== undefined);
    if (!interlocked && segments.length > 1)
      draft.report(path, `${id} is in several pieces.`, 'Make each piece a track of its own.');
    if (edge && interlocked)
      draft.report(path, `${id} has both an edge and a switch or derail.`, 'Put a signal between them.');
    tracks[id] = {
      id,
      name: entry.name,
      controlPoint: controlPoint ?? '',
      sensedBy: [],
      edge,
      interlocked,
      reserved: {},
      alongside: [],
      intrusionDetection: entry.intrusionDetection,
      segments,
    };
  }
  findTracksAlongside(graph, Object.values(tracks));
  return tracks;
}

function placesOf(graph: Graph, segments: number[]): Place[] {
  const ports = segments.map((index) => get(graph.segments, index)).flatMap(({ from, to }) => [from, to]);
  return ports.map(({ place }) => get(graph.places, place));
}

function findTracksAlongside(graph: Graph, tracks: Track[]): void {
  const spans = tracks
    .filter(({ edge, interlocked }) => !edge && !interlocked)
    .map((track) => {
      const segment = get(graph.segments, get(track.segments, 0));
      const milepost = (heading: typeof graph.headings.increasing) =>
        get(graph.places, nearEnd(graph, segment, heading).place).milepost;
      return { track, low: milepost(graph.headings.increasing), high: milepost(graph.headings.decreasing) };
    });
  for (const { track, low, high } of spans) {
    track.alongside = spans
      .filter((other) => other.track !== track && other.low < high && low < other.high)
      .map((other) => other.track.id);
  }
}
