import type { Draft } from './draft';
import { nearEnd, opposite, railsFrom, signalAt, type Graph } from './graph';
import { indexBy, inOrderOf } from './group';
import { get } from './lookup';
import type { Place, Territory, Track } from './model';
import { namedOwner, type Fittings } from './places';

/** The track circuits. Also tells each device and signal which of them it stands in or faces. */
export function readTracks(draft: Draft, graph: Graph, { devices }: Fittings): Record<string, Track> {
  for (const device of Object.values(devices)) {
    const tracks = device.places.map(
      (id) => get(graph.segments, get(get(graph.places, id).segments, 0)).track,
    );
    device.tracks = [...new Set(tracks)];
  }

  const segmentsOf = indexBy(graph.segments.keys(), (index) => [get(graph.segments, index).track]);
  const tracks: Record<string, Track> = {};
  for (const [id, entry] of Object.entries(draft.value.tracks)) {
    const path = ['tracks', id];
    const segments = segmentsOf(id);
    if (segments.length === 0) {
      draft.setAside(id);
      continue;
    }
    const places = placesOf(graph, segments);
    const neighbour = places
      .flatMap(({ device, signals }): { controlPoint: string }[] =>
        device ? [get(devices, device)] : signals.map((signal) => get(graph.signals, signal)),
      )
      .find(({ controlPoint }) => controlPoint !== '');
    const controlPoint = namedOwner(draft, path, id, entry.controlPoint) ?? neighbour?.controlPoint;

    const edge = places.some(({ kind }) => kind === 'edge');
    const interlocked = places.some(({ kind }) => kind !== 'joint' && kind !== 'edge');
    if (!interlocked && segments.length > 1 && !draft.torn.has(id))
      draft.report(path, `${id} is in several pieces.`, 'Make each piece a track of its own.');
    if (edge && interlocked)
      draft.report(
        path,
        `${id} has both an edge and a switch, derail or diamond.`,
        'Put a signal between them.',
      );
    tracks[id] = {
      id,
      name: entry.name,
      controlPoint: controlPoint ?? '',
      sensedBy: [],
      edge,
      interlocked,
      reserved: {},
      handshake: entry.handshake,
      handSwitches: [],
      alongside: [],
      intrusionDetection: entry.intrusionDetection,
      segments,
    };
  }
  for (const signal of Object.values(graph.signals)) {
    const place = get(graph.places, signal.place);
    const behind = railsFrom(
      graph,
      place,
      opposite(signal.governs),
      (joint) => !signalAt(graph, joint, signal.governs),
    );
    if (behind.length === 0) {
      draft.setAside(signal.id);
      place.signals = place.signals.filter((id) => id !== signal.id);
      Reflect.deleteProperty(graph.signals, signal.id);
      continue;
    }
    signal.approach = get(behind, 0).track;
    signal.approaches = behind
      .map(({ track }) => track)
      .filter((track, index) => index === 0 || !get(tracks, track).interlocked);
  }
  findTracksAlongside(graph, Object.values(tracks));
  return tracks;
}

/** A track with no controlled signal or device of its own goes to the first control point that signals it. */
export function assignOwners(draft: Draft, { tracks, routes, sections }: Territory): void {
  const governed = [...Object.values(sections), ...Object.values(routes).flatMap(({ legs }) => legs)];
  for (const { controlPoint, tracks: ids } of governed)
    for (const id of ids) get(tracks, id).controlPoint ||= controlPoint;
  // The signal that would have told may be among what is set aside.
  if (draft.ownersInDoubt || draft.torn.size > 0) return;
  for (const { id, controlPoint } of Object.values(tracks)) {
    if (controlPoint === '')
      draft.report(['tracks', id], `${id} belongs to no control point.`, 'Give it "controlPoint".');
  }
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
  let open: typeof spans = [];
  for (const span of spans.toSorted((one, other) => one.low - other.low)) {
    open = open.filter(({ high }) => span.low < high);
    for (const { track } of open) {
      track.alongside.push(span.track.id);
      span.track.alongside.push(track.id);
    }
    open.push(span);
  }
  const inOrder = inOrderOf(tracks.map(({ id }) => id));
  for (const { track } of spans) track.alongside = inOrder(track.alongside);
}
