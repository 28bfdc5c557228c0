import { get, type Point, type Port, type Territory, type Track } from '@highball/territory';
import { locate, project, type Sheet } from './bands';
import { boundsOf } from './bounds';
import { plateWidth, type Plate, type Rail, type RailEnd } from './figures';
import { clip, piecesOf } from './polyline';

/** Left free at each end of a plate's stretch, for the direction arrows. */
const ARROW_ROOM_PX = 28;

function railEnd({ places }: Territory, { place, leg }: Port): RailEnd {
  const { kind, device } = get(places, place);
  if (device === undefined) return kind === 'joint' ? 'joint' : 'fixed';
  if (kind === 'derail') return { device, kind, position: 'reverse' };
  return leg === undefined || leg === 'points' ? 'fixed' : { device, kind: 'switch', position: leg };
}

export function railsOf(territory: Territory, { bands }: Sheet, track: Track): Rail[] {
  return track.segments.flatMap((segment) => {
    const { from, to, path } = get(territory.segments, segment);
    const { left, right } = boundsOf(path);
    return bands
      .filter(({ fromX, toX }) => fromX <= right && toX >= left)
      .flatMap((band) =>
        clip(path, band.fromX, band.toX).map((part): Rail => {
          const points = part.map((point) => project(band, point)).map(({ x, y }): Point => [x, y]);
          const first = part[0] === path[0] ? railEnd(territory, from) : 'fixed';
          return {
            segment,
            points,
            ends: [first, part.at(-1) === path.at(-1) ? railEnd(territory, to) : 'fixed'],
          };
        }),
      );
  });
}

/** A block's name sits on each of its rails, in the longest stretch that no road or hand switch breaks. */
export function blockPlates(territory: Territory, sheet: Sheet, track: Track, rails: Rail[]): Plate[] {
  const breaks = [
    ...territory.landmarks.filter(({ kind, tracks }) => kind === 'crossing' && tracks.includes(track.id)),
    ...track.handSwitches.flatMap((id) => get(territory.devices, id).hand ?? []),
  ].map(({ at }) => locate(sheet, at));
  const stretches = rails.flatMap(({ points }) =>
    piecesOf(points).flatMap(([[x1, y1], [x2, y2]]) => {
      const [fromX, toX, y] = [Math.min(x1, x2), Math.max(x1, x2), (y1 + y2) / 2];
      const crossed = breaks.filter((spot) => spot.x > fromX && spot.x < toX && Math.abs(spot.y - y) < 60);
      const stops = [fromX, ...crossed.map(({ x }) => x).sort((a, b) => a - b), toX];
      return stops.slice(1).map((end, at): Plate => {
        const start = get(stops, at);
        const room = end - start - 2 * ARROW_ROOM_PX;
        return { label: track.id, x: (start + end) / 2, y, room, handshake: track.handshake };
      });
    }),
  );
  return stretches
    .sort((a, b) => b.room - a.room)
    .filter((plate, index) => stretches.findIndex(({ y }) => y === plate.y) === index)
    .filter((plate, index) => index === 0 || plate.room >= plateWidth(track.id));
}
