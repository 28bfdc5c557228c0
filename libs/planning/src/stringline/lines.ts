// The geometry of train lines, in pixels: the part that is in view, and where a name fits along it.
import simplify from 'simplify-js';

export interface Pixel {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface TrainLabel extends Pixel {
  text: string;
  degrees: number;
}

const TOLERANCE_PX = 0.3;
/** The width of a character of the chart's type, on the generous side. */
export const CHARACTER_PX = 6.6;
/** A name stands this far from its line, and claims the cells of a grid so that no other covers it. */
const [LIFT_PX, CELL_PX] = [8, 4];
/** Where along its line a name is tried. Near the start, the two directions keep out of each other's way. */
const SHARES = [0.14, 0.22, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.88];

export const shorten = (text: string, widthPx: number) => {
  const [characters, most] = [Array.from(text), Math.floor(widthPx / CHARACTER_PX)];
  return characters.length <= most ? text : `${characters.slice(0, Math.max(0, most - 1)).join('')}…`;
};

const between = (a: Pixel, b: Pixel, share: number) => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

/** Cuts a line off at the left and right edges, and drops the points that make no visible difference. */
export function visiblePart(points: Pixel[], width: number): Pixel[] {
  const kept = points.flatMap((point, index) => {
    const before = points[index - 1] ?? point;
    const crossings = [0, width]
      .filter((edge) => before.x < edge && edge < point.x)
      .map((edge) => between(before, point, (edge - before.x) / (point.x - before.x)));
    return point.x >= 0 && point.x <= width ? [...crossings, point] : crossings;
  });
  return simplify(kept, TOLERANCE_PX, true);
}

function walker(points: Pixel[]): { lengthPx: number; at: (distancePx: number) => Pixel | undefined } {
  let lengthPx = 0;
  const legs = points.map((to, index) => {
    const from = points[index - 1] ?? to;
    const startPx = lengthPx;
    lengthPx += Math.hypot(to.x - from.x, to.y - from.y);
    return { from, to, startPx, endPx: lengthPx };
  });
  const at = (distancePx: number) => {
    const leg = legs.find(({ startPx, endPx }) => startPx <= distancePx && distancePx < endPx);
    return leg && between(leg.from, leg.to, (distancePx - leg.startPx) / (leg.endPx - leg.startPx));
  };
  return { lengthPx, at };
}

const cellOf = ({ x, y }: Pixel) => Math.floor(y / CELL_PX) * 2 ** 16 + Math.floor(x / CELL_PX);

const isWithin = ({ x, y }: Pixel, { width, height }: Size) => x >= 0 && x <= width && y >= 0 && y <= height;

/** For each cell of the plot, the lines that pass through it. */
function linesByCell(lines: Pixel[][], plot: Size): Map<number, Set<Pixel[]>> {
  const cells = new Map<number, Set<Pixel[]>>();
  for (const line of lines) {
    const { lengthPx, at } = walker(line);
    for (let distancePx = 0; distancePx < lengthPx; distancePx += CELL_PX) {
      const point = at(distancePx);
      if (point && isWithin(point, plot))
        cells.set(cellOf(point), (cells.get(cellOf(point)) ?? new Set<Pixel[]>()).add(line));
    }
  }
  return cells;
}

/** The places beside a line where a name would lie straight and inside the plot, with the cells that it would cover. */
function* spotsFor(
  text: string,
  line: Pixel[],
  plot: Size,
): Generator<{ label: TrainLabel; cells: number[] }> {
  const halfPx = (text.length * CHARACTER_PX) / 2;
  const { lengthPx, at } = walker(line);
  for (const share of SHARES) {
    const [a, middle, b] = [-halfPx, 0, halfPx].map((offset) => at(lengthPx * share + offset));
    if (!a || !middle || !b) continue;
    // Across a bend, the name would lie on its own line.
    const chord = between(a, b, 0.5);
    if (Math.hypot(chord.x - middle.x, chord.y - middle.y) > 2) continue;
    const radians = Math.atan2(b.y - a.y, b.x - a.x);
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const beside = (along: number, up: number) => ({
      x: middle.x + along * cos + up * sin,
      y: middle.y + along * sin - up * cos,
    });
    const covered: Pixel[] = [];
    for (let along = -halfPx - 2; along <= halfPx + 2; along += CELL_PX / 2)
      for (const up of [-5, -2, 0, 2, 5]) covered.push(beside(along, LIFT_PX + up));
    if (covered.every((point) => isWithin(point, plot)))
      yield {
        label: { ...beside(0, LIFT_PX), text, degrees: (radians * 180) / Math.PI },
        cells: covered.map(cellOf),
      };
  }
}

/**
 * Names lines one by one, first come first served, each where it covers the least of the other `lines`.
 * A name never covers another, nor what is `written` already: with no room, it is left to the hover title.
 */
export function labeller(
  plot: Size,
  lines: Pixel[][],
  written: readonly (Pixel & Size)[] = [],
): (name: string, line: Pixel[]) => TrainLabel | undefined {
  const taken = new Set<number>();
  for (const { x, y, width, height } of written)
    for (let across = 0; across < width; across += CELL_PX)
      for (let down = 0; down <= height; down += CELL_PX) taken.add(cellOf({ x: x + across, y: y + down }));
  const drawn = linesByCell(lines, plot);
  return (name, line) => {
    const hasOther = (passing?: Set<Pixel[]>) => passing && passing.size > Number(passing.has(line));
    let best: { label: TrainLabel; cells: number[]; crossed: number } | undefined;
    for (const spot of spotsFor(shorten(name, 110), line, plot)) {
      if (spot.cells.some((cell) => taken.has(cell))) continue;
      const crossed = spot.cells.filter((cell) => hasOther(drawn.get(cell))).length;
      if (!best || crossed < best.crossed) best = { ...spot, crossed };
      if (crossed === 0) break;
    }
    for (const cell of best?.cells ?? []) taken.add(cell);
    return best?.label;
  };
}
