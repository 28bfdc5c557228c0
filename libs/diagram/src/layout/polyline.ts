import { get, type Point, type Territory } from '@highball/territory';
import { boundsOf } from './bounds';
import { once } from './once';

const round = (value: number) => Math.round(value * 10) / 10;

/** How far along the line each of its points lies. */
function distances(points: Point[]): number[] {
  let total = 0;
  return points.map(([x, y], index) => {
    const [lastX, lastY] = points[index - 1] ?? [x, y];
    return (total += Math.hypot(x - lastX, y - lastY));
  });
}

export const lengthOf = (points: Point[]) => distances(points).at(-1) ?? 0;

export function along(points: Point[], distance: number): { at: Point; degrees: number } {
  const marks = distances(points);
  const found = marks.findIndex((mark, index) => index > 0 && mark >= distance);
  const index = found < 0 ? points.length - 1 : found;
  const [[x1, y1], [x2, y2]] = [get(points, index - 1), get(points, index)];
  const share = (distance - get(marks, index - 1)) / (Math.hypot(x2 - x1, y2 - y1) || 1);
  return {
    at: [round(x1 + (x2 - x1) * share), round(y1 + (y2 - y1) * share)],
    degrees: round((Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI),
  };
}

/** The line with so much taken off each end. */
export function trim(points: Point[], start: number, end: number): Point[] {
  const marks = distances(points);
  const last = Math.max(start, lengthOf(points) - end);
  const kept = points.filter((_, index) => get(marks, index) > start && get(marks, index) < last);
  return [along(points, start).at, ...kept, along(points, last).at];
}

export const pathOf = (points: Point[]) => `M${points.map(([x, y]) => `${round(x)} ${round(y)}`).join('L')}`;

export const piecesOf = (points: Point[]) =>
  points.slice(1).map((point, index): [Point, Point] => [get(points, index), point]);

/** Each straight piece of rail, in diagram units. */
export const railPieces = once(({ segments }: Territory) =>
  segments.flatMap(({ path }) => piecesOf(path)).map((piece) => ({ ...boundsOf(piece), y: piece[0][1] })),
);

/** The parts of a line that lie between two values of x. One that turns back may have several. */
export function clip(points: Point[], fromX: number, toX: number): Point[][] {
  const parts: Point[][] = [];
  for (const [start, end] of piecesOf(points)) {
    const [[x1, y1], [x2, y2]] = [start, end];
    if (Math.max(x1, x2) < fromX || Math.min(x1, x2) > toX) continue;
    const within = (point: Point): Point => {
      const x = Math.min(Math.max(point[0], fromX), toX);
      return x === point[0] ? point : [x, y1 + ((y2 - y1) * (x - x1)) / (x2 - x1)];
    };
    const part = parts.at(-1);
    if (part?.at(-1) === within(start)) part.push(within(end));
    else parts.push([within(start), within(end)]);
  }
  return parts.filter((part) => lengthOf(part) > 0);
}
