import { get, type ControlPoint, type Place, type Territory } from '@highball/territory';
import { locate, project, wrap, type Sheet } from './bands';
import type { ControlPointFigure, EndFigure, Layout, Side } from './figures';
import { blockPlates, circuitPlates, railsOf, shortName } from './track-figures';

const ABOVE_TRACK_PX = 62;
const BELOW_TRACK_PX = 34;

export function layOut(territory: Territory, bandCount: number): Layout {
  const sheet = wrap(territory, bandCount);
  const { places, tracks, headings } = territory;
  const controlPoints = Object.values(territory.controlPoints).flatMap((controlPoint) =>
    frameOf(territory, sheet, controlPoint),
  );
  const circuits = new Map(controlPoints.flatMap((frame) => circuitPlates(territory, frame)));
  return {
    width: sheet.width,
    height: sheet.height,
    controlPoints,
    tracks: Object.values(tracks).map((track) => {
      const rails = railsOf(territory, sheet, track);
      const circuit = circuits.get(track.id);
      const plates = circuit ? [circuit] : blockPlates(territory, sheet, track, rails);
      return { id: track.id, interlocked: track.interlocked, rails, plates };
    }),
    signals: Object.values(territory.signals).map(({ id, controlPoint, place, governs, tripStop }) => ({
      id,
      tripStop,
      label: shortName(id, controlPoint),
      facing: governs === headings.increasing ? 1 : -1,
      ...locate(sheet, get(places, place).at),
    })),
    devices: Object.values(territory.devices).map((device) => ({
      id: device.id,
      kind: device.kind,
      label: shortName(device.id, device.controlPoint),
      ends: device.places
        .map((id) => get(places, id))
        .map((place) => ({ ...locate(sheet, place.at), side: labelSide(territory, place) })),
    })),
    landmarks: territory.landmarks.map(({ kind, name, milepost, at }) => ({
      kind,
      name,
      milepost,
      ...locate(sheet, at),
    })),
    edges: edgesOf(territory, sheet),
    continuations: continuationsOf(territory, sheet),
  };
}

function frameOf(territory: Territory, sheet: Sheet, controlPoint: ControlPoint): ControlPointFigure[] {
  const { id, name, milepost } = controlPoint;
  const spots = controlPoint.senses
    .map((track) => get(territory.tracks, track))
    .filter((track) => track.interlocked && track.controlPoint === id)
    .flatMap((track) => track.segments.flatMap((index) => get(territory.segments, index).path))
    .map((point) => locate(sheet, point));
  if (spots.length === 0) return [];
  const [xs, ys] = [spots.map(({ x }) => x), spots.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys) - ABOVE_TRACK_PX];
  const size = { width: Math.max(...xs) - x, height: Math.max(...ys) + BELOW_TRACK_PX - y };
  return [{ id, name, milepost, x, y, ...size }];
}

/** Away from a switch's diverging leg; for a derail, away from the track above it. */
function labelSide({ segments }: Territory, { id, kind, at: [x, y], segments: joined }: Place): Side {
  if (kind === 'switch') {
    const firstSteps = joined
      .map((index) => get(segments, index))
      .map((segment) => get(segment.path, segment.from.place === id ? 1 : segment.path.length - 2));
    return firstSteps.some((point) => point[1] < y) ? 1 : -1;
  }
  const above = segments.some(
    ({ path }) =>
      get(path, 0)[0] <= x && get(path, path.length - 1)[0] >= x && path.every((point) => point[1] < y),
  );
  return above ? 1 : -1;
}

/** Tracks that leave side by side for one place share a label, on the side away from their signals. */
function edgesOf({ places, segments }: Territory, sheet: Sheet): EndFigure[] {
  const edges = Object.values(places)
    .filter(({ kind }) => kind === 'edge')
    .map((place): EndFigure => {
      const side = get(segments, get(place.segments, 0)).from.place === place.id ? -1 : 1;
      return { label: place.toward ?? '', side, ...locate(sheet, place.at) };
    });
  return edges.filter(
    ({ label, x, y, side }) =>
      label !== '' &&
      !edges.some((other) => other.label === label && other.x === x && (other.y - y) * side > 0),
  );
}

function continuationsOf({ segments }: Territory, { bands }: Sheet): EndFigure[] {
  const cuts = bands
    .slice(1)
    .flatMap((next, index) =>
      segments
        .filter(({ path }) => get(path, 0)[0] < next.fromX && get(path, path.length - 1)[0] > next.fromX)
        .map(({ path }) => ({ band: get(bands, index), next, at: [next.fromX, get(path, 0)[1]] as const })),
    );
  return cuts.flatMap(({ band, next, at }, index): EndFigure[] => {
    const label = String.fromCharCode('A'.charCodeAt(0) + (index % 26));
    return [
      { label, side: 1, ...project(band, at) },
      { label, side: -1, ...project(next, at) },
    ];
  });
}
