// The diagram: a position for every node, and the bends of every rail.
import { get, type Point } from '@highball/territory';
import { rounded, type Mileposts } from '../mileposts';
import type { Node, Rail } from '../network';
import type { ControlPoint } from '../plant';
import { abreastOf, HALF_SLIP, placeColumns, SLOPE } from './columns';
import { HOOK, placeRows, ROW_PITCH } from './rows';
import { spotsOf, type Span } from './spans';

const BETWEEN_PARTS = 6;

export interface Drawing {
  at: (node: Node) => Point;
  /** For each rail that is not level. */
  bends: Map<Rail, Point[]>;
}

export function draw(
  parts: Node[][],
  milepost: Mileposts,
  controlPoints: ControlPoint[],
  labelOf: (rail: Rail) => string,
): Drawing {
  const positions = new Map<Node, Point>();
  const bends = new Map<Rail, Point[]>();
  const tidy = ([x, y]: Point): Point => [rounded(x, 1), rounded(y, 1)];
  const owners = new Map(controlPoints.flatMap(({ id, nodes }) => nodes.map((node) => [node, id] as const)));
  let left = 0;
  for (const part of parts) {
    const spots = spotsOf(part);
    // Rows need columns to tell what overlaps, and columns need rows to tell how long each diagonal is.
    const abreast = abreastOf(spots, milepost);
    placeColumns(spots, labelOf, abreast);
    spots.sort((a, b) => a.x - b.x);
    placeColumns(
      spots,
      labelOf,
      abreast,
      placeRows(spots, (node) => owners.get(node)),
    );
    const shift = left - spots.reduce((least, { x }) => Math.min(least, x), Infinity);
    for (const spot of spots) {
      spot.x += shift;
      left = Math.max(left, spot.x + BETWEEN_PARTS);
      for (const node of [spot.node, spot.node.crosses ?? spot.node])
        positions.set(node, tidy([spot.x, spot.y]));
    }
    for (const span of spots.flatMap(({ outOf }) => outOf)) {
      share(lineOf(span), span.rails.length).forEach((line, index) => {
        const rail = get(span.rails, index);
        if (index > 0) positions.set(rail.from.node, tidy(get(line, 0)));
        if (line.some(([, y]) => y !== get(line, 0)[1])) bends.set(rail, line.slice(1, -1).map(tidy));
      });
    }
  }
  return { at: (node) => positions.get(node) ?? [0, 0], bends };
}

function lineOf({ from, to, turnsOut, turnsIn, back }: Span): Point[] {
  const [x1, y1] = [from.x + (from.node.kind === 'slip' ? HALF_SLIP : 0), from.y];
  const [x2, y2] = [to.x - (to.node.kind === 'slip' ? HALF_SLIP : 0), to.y];
  const run = (y: number, other: number) => Math.abs(y - other) * SLOPE;
  const through = (...points: Point[]): Point[] => [[x1, y1], ...points, [x2, y2]];
  if (back) {
    const [right, left] = [x1 + HOOK, x2 - HOOK];
    const [rise, fall] = [Math.sign(back.y - y1) / 2, Math.sign(y2 - back.y) / 2];
    const corner = SLOPE / 2;
    return through(
      [right - corner, y1],
      [right, y1 + rise],
      [right, back.y - rise],
      [right - corner, back.y],
      [left + corner, back.y],
      [left, back.y + fall],
      [left, y2 - fall],
      [left + corner, y2],
    );
  }
  if (run(y1, y2) > x2 - x1 - 0.05 || (!turnsOut && !turnsIn)) return through();
  if (!turnsIn) return through([x1 + run(y1, y2), y2]);
  if (!turnsOut) return through([x2 - run(y1, y2), y1]);
  // Between two rows, where no other track runs.
  const y = y1 + (y2 < y1 ? -ROW_PITCH : ROW_PITCH) / 2;
  return through([x1 + run(y1, y), y], [x2 - run(y, y2), y]);
}

/** A line in so many pieces of one length. */
function share(line: Point[], count: number): Point[][] {
  const steps = line
    .slice(1)
    .map(([x, y], index) => Math.hypot(x - get(line, index)[0], y - get(line, index)[1]));
  const each = steps.reduce((sum, step) => sum + step, 0) / count;
  const pieces = [[get(line, 0)]];
  let passed = 0;
  steps.forEach((step, index) => {
    const [[x1, y1], [x2, y2]] = [get(line, index), get(line, index + 1)];
    while (pieces.length < count && pieces.length * each < passed + step) {
      const part = (pieces.length * each - passed) / step;
      const point: Point = [x1 + (x2 - x1) * part, y1 + (y2 - y1) * part];
      pieces.at(-1)?.push(point);
      pieces.push([point]);
    }
    pieces.at(-1)?.push([x2, y2]);
    passed += step;
  });
  return pieces;
}
