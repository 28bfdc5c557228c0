import { get, segmentsLeaving, type Point, type Signal, type Territory } from '@highball/territory';
import { locate, project, wrap, wrapAt, type Sheet } from './bands';
import { crossingsOf, deviceFigure, stepFrom } from './device-figures';
import { UNIT_X_PX, UNIT_Y_PX, type EndFigure, type Layout, type SignalFigure } from './figures';
import { framesOf, shortName } from './frames';
import { piecesOf, railPieces } from './polyline';
import { blockPlates, railsOf } from './track-figures';

/** In so many bands, or in as many as it takes at a width. */
export function layOut(territory: Territory, bands: number | { widthPx: number }): Layout {
  const sheet = typeof bands === 'number' ? wrap(territory, bands) : wrapAt(territory, bands.widthPx);
  const controlPoints = framesOf(territory).map((frame) => {
    const { x, y } = locate(sheet, [(frame.x + frame.width / 2) / UNIT_X_PX, frame.y / UNIT_Y_PX]);
    return { ...frame, x: x - frame.width / 2, y };
  });
  const circuits = new Map(
    controlPoints.flatMap(({ x, y, plates }) =>
      plates.map(([id, plate]) => [id, { ...plate, x: x + plate.x, y: y + plate.y }] as const),
    ),
  );
  return {
    width: sheet.width,
    height: sheet.height,
    controlPoints,
    tracks: Object.values(territory.tracks).map((track) => {
      const rails = railsOf(territory, sheet, track);
      const circuit = circuits.get(track.id);
      const plates = circuit ? [circuit] : blockPlates(territory, sheet, track, rails);
      return { id: track.id, interlocked: track.interlocked, rails, plates };
    }),
    signals: Object.values(territory.signals).map((signal) => signalFigure(territory, sheet, signal)),
    devices: Object.values(territory.devices).map((device) => deviceFigure(territory, sheet, device)),
    crossings: crossingsOf(territory, sheet),
    landmarks: territory.landmarks.map(({ kind, name, milepost, tracks, at }) => ({
      kind,
      name,
      milepost,
      reach: kind === 'crossing' ? reachOf(territory, tracks, at) : 0,
      ...locate(sheet, at),
    })),
    edges: edgesOf(territory, sheet),
    continuations: continuationsOf(territory, sheet),
  };
}

function reachOf({ segments }: Territory, tracks: string[], [x, y]: Point): number {
  const rows = segments
    .flatMap(({ track, path }) => (tracks.includes(track) ? piecesOf(path) : []))
    .filter(([[x1, y1], [x2, y2]]) => y1 === y2 && (x1 - x) * (x2 - x) <= 0)
    .map(([[, row]]) => row - y);
  return Math.max(0, Math.min(Math.max(...rows), -Math.min(...rows))) * UNIT_Y_PX;
}

/** It faces the way that its rail is drawn, which on a loop is against the mileposts. */
function signalFigure(territory: Territory, sheet: Sheet, signal: Signal): SignalFigure {
  const { id, controlPoint, governs, tripStop, noCode, automatic } = signal;
  const place = get(territory.places, signal.place);
  const [beyond] = segmentsLeaving(territory, place, governs);
  const run = beyond === undefined ? 0 : stepFrom(place, get(territory.segments, beyond))[0] - place.at[0];
  const rightward = run === 0 ? governs === territory.headings.increasing : run > 0;
  return {
    ...{ id, tripStop, noCode, automatic },
    label: shortName(id, controlPoint),
    facing: rightward ? 1 : -1,
    ...locate(sheet, place.at),
  };
}

/** Tracks that leave side by side for one place share a label, on the side away from their signals. */
function edgesOf({ places, segments }: Territory, sheet: Sheet): EndFigure[] {
  const edges = Object.values(places)
    .filter(({ kind }) => kind === 'edge')
    .map((place): EndFigure => {
      const side = stepFrom(place, get(segments, get(place.segments, 0)))[0] > place.at[0] ? -1 : 1;
      return { label: place.toward ?? '', side, ...locate(sheet, place.at) };
    });
  return edges.filter(
    ({ label, x, y, side }) =>
      label !== '' &&
      !edges.some((other) => other.label === label && other.x === x && (other.y - y) * side > 0),
  );
}

function continuationsOf(territory: Territory, { bands }: Sheet): EndFigure[] {
  const pieces = railPieces(territory);
  const cuts = bands.slice(1).flatMap((next, index) =>
    pieces
      .filter(({ left, right }) => left < next.fromX && right > next.fromX)
      .map(({ y }) => ({ band: get(bands, index), next, at: [next.fromX, y] as const }))
      .sort((one, other) => one.at[1] - other.at[1]),
  );
  return cuts.flatMap(({ band, next, at }, index): EndFigure[] => {
    const label = String.fromCharCode('A'.charCodeAt(0) + (index % 26));
    return [
      { label, side: 1, ...project(band, at) },
      { label, side: -1, ...project(next, at) },
    ];
  });
}
