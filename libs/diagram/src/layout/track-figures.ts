import { get, type Point, type Port, type Territory, type Track } from '@highball/territory';
import { locate, project, type Sheet } from './bands';
import { plateWidth, type ControlPointFigure, type Plate, type Rail, type RailEnd } from './figures';

/** Left free at each end of a plate's stretch, for the direction arrows. */
const ARROW_ROOM_PX = 28;

export const shortName = (id: string, controlPoint: string) =>
  id.startsWith(`${controlPoint}.`) ? id.slice(controlPoint.length + 1) : id;

function railEnd({ places }: Territory, { place, leg }: Port): RailEnd {
  const { kind, device } = get(places, place);
  if (device === undefined) return kind === 'joint' ? 'joint' : 'fixed';
  if (kind === 'derail') return { device, kind, position: 'reverse' };
  return leg === undefined || leg === 'points' ? 'fixed' : { device, kind: 'switch', position: leg };
}

export function railsOf(territory: Territory, { bands }: Sheet, track: Track): Rail[] {
  return track.segments.flatMap((segment) => {
    const { from, to, path } = get(territory.segments, segment);
    const [[startX], [endX]] = [get(path, 0), get(path, path.length - 1)];
    return bands
      .filter(({ fromX, toX }) => startX < toX && endX > fromX)
      .map((band): Rail => {
        // Only level rail is ever cut, so clamping x is enough.
        const points = path.map(([x, y]): Point => {
          const spot = project(band, [Math.min(Math.max(x, band.fromX), band.toX), y]);
          return [spot.x, spot.y];
        });
        const first = startX < band.fromX ? 'fixed' : railEnd(territory, from);
        return { segment, points, ends: [first, endX > band.toX ? 'fixed' : railEnd(territory, to)] };
      });
  });
}

/** A block's name sits on each of its rails, in the longest stretch that no road crosses. */
export function blockPlates(territory: Territory, sheet: Sheet, track: Track, rails: Rail[]): Plate[] {
  const roads = territory.landmarks
    .filter(({ kind, tracks }) => kind === 'crossing' && tracks.includes(track.id))
    .map(({ at }) => locate(sheet, at));
  const stretches = rails.flatMap(({ points }) =>
    points.slice(1).flatMap(([toX, toY], index) => {
      const [fromX, fromY] = get(points, index);
      const y = (fromY + toY) / 2;
      const crossed = roads.filter((road) => road.x > fromX && road.x < toX && Math.abs(road.y - y) < 60);
      const stops = [fromX, ...crossed.map(({ x }) => x).sort((a, b) => a - b), toX];
      return stops.slice(1).map((end, at) => {
        const start = get(stops, at);
        return { label: track.id, x: (start + end) / 2, y, room: end - start - 2 * ARROW_ROOM_PX };
      });
    }),
  );
  return stretches
    .sort((a, b) => b.room - a.room)
    .filter((plate, index) => stretches.findIndex(({ y }) => y === plate.y) === index)
    .filter((plate, index) => index === 0 || plate.room >= plateWidth(track.id));
}

/** There is no room among the switches, so a control point's circuits are named in its heading. */
export function circuitPlates(territory: Territory, frame: ControlPointFigure): [string, Plate][] {
  let right = frame.x + frame.width - 5;
  return Object.values(territory.tracks)
    .filter((track) => track.interlocked && track.controlPoint === frame.id)
    .reverse()
    .map(({ id }) => {
      const label = shortName(id, frame.id);
      const room = plateWidth(label);
      right -= room + 4;
      return [id, { label, room, x: right + 4 + room / 2, y: frame.y + 14 }];
    });
}
