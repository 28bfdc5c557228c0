import type { Point, Territory } from '@highball/territory';
import type { Spot, TrackFigure } from './figures';
import { once } from './once';

/** Up to this many objects, all are drawn all the time. */
const MAX_DRAWN_WHOLE = 500;

export const isLarge = once(
  ({ tracks, signals, devices }: Territory) =>
    Object.keys({ ...tracks, ...signals, ...devices }).length > MAX_DRAWN_WHOLE,
);

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function boundsOf(points: Point[]): Bounds {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

export const grown = ({ left, top, right, bottom }: Bounds, byX: number, byY = byX): Bounds => ({
  left: left - byX,
  top: top - byY,
  right: right + byX,
  bottom: bottom + byY,
});

export const meet = (a: Bounds, b: Bounds) =>
  a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;

export const holds = ({ left, top, right, bottom }: Bounds, { x, y }: Spot) =>
  x >= left && x <= right && y >= top && y <= bottom;

/** One for each rail and plate, since a track may end in another band. */
export const partsOf = once(({ rails, plates }: TrackFigure) => [
  ...rails.map(({ points }) => boundsOf(points)),
  ...plates.map(({ x, y }) => boundsOf([[x, y]])),
]);
