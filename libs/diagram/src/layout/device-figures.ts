import { get, type Device, type Place, type Point, type Segment, type Territory } from '@highball/territory';
import { locate, type Sheet } from './bands';
import type { CrossingFigure, DeviceFigure, Side } from './figures';
import { shortName } from './frames';
import { railPieces } from './polyline';

/** How far a spur's diagonal runs along the diagram for each unit that it climbs. */
const SPUR_SLOPE = 0.8;

/** The next point on a segment's line, from the place at one of its ends. */
export const stepFrom = (place: Place, { from, path }: Segment): Point =>
  get(path, from.place === place.id ? 1 : path.length - 2);

export function deviceFigure(territory: Territory, sheet: Sheet, device: Device): DeviceFigure {
  const { id, kind, controlPoint, hand } = device;
  const label = shortName(id, controlPoint);
  if (!hand) {
    const ends = device.places
      .map((place) => get(territory.places, place))
      .map((place) => ({ ...locate(sheet, place.at), side: labelSide(territory, place) }));
    return { id, kind, label, ends };
  }
  const [[x1, y1], [x2, y2]] = [hand.at, hand.spur];
  const run = Math.min(Math.abs(y2 - y1) * SPUR_SLOPE, Math.abs(x2 - x1)) * Math.sign(x2 - x1);
  const points = [hand.at, [x1 + run, y2] as const, hand.spur]
    .map((point) => locate(sheet, point))
    .map(({ x, y }): Point => [x, y]);
  return {
    ...{ id, kind, label },
    ends: [{ ...locate(sheet, hand.at), side: y2 > y1 ? -1 : 1 }],
    spur: { points, label: hand.toward ?? '', side: x2 < x1 ? -1 : 1, ...locate(sheet, hand.spur) },
  };
}

/** Away from a switch's diverging leg; for a derail, away from the track above it. */
function labelSide(territory: Territory, place: Place): Side {
  const { segments } = territory;
  const [x, y] = place.at;
  if (place.kind === 'switch')
    return place.segments.some((index) => stepFrom(place, get(segments, index))[1] < y) ? 1 : -1;
  const above = railPieces(territory).some(
    ({ left, right, bottom }) => left <= x && x <= right && bottom < y,
  );
  return above ? 1 : -1;
}

/** Each diamond and slip once, though it is two places. */
export function crossingsOf({ places }: Territory, sheet: Sheet): CrossingFigure[] {
  const all = Object.values(places);
  return all.flatMap(({ id, at, crosses, slip }): CrossingFigure[] => {
    if (crosses !== undefined) return id < crosses ? [{ kind: 'diamond', ...locate(sheet, at) }] : [];
    const twin = slip && all.find((other) => other.slip?.id === slip.id && other.id > id);
    if (!twin) return [];
    const middle = locate(sheet, [(at[0] + twin.at[0]) / 2, at[1]]);
    return [{ kind: slip.without ? 'single slip' : 'double slip', ...middle }];
  });
}
