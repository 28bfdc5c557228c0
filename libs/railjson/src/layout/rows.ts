// Gives each straight line of track a row, so that few lines cross and turnouts are short.
import { get } from '@highball/territory';
import { isFitting, type Node } from '../network';
import type { Apart } from './columns';
import { linesOf, type Line, type Turn } from './lines';
import type { Spot } from './spans';

/** Leaves room for the signals of both tracks, and for a platform between them. */
export const ROW_PITCH = 3;
/** More, for the heading of a control point that lies under another. */
const HEADROOM = 2;
const FRAME_WIDTH = 7;
/** How far a rail runs on, past its signal, before it turns back. */
export const HOOK = 2.2;
/** Between two lines in one row. */
const MARGIN = 1.9;
const COST = { crossing: 6, flatDiamond: 12, wrongSide: 0.7, newRow: 0.2 };
const PASSES = 3;
/** How many rows to each side of a neighbour are tried. */
const REACH = 3;

const covers = ({ first, last }: Line, x: number) => first.x <= x && x <= last.x;
const marginOf = (last: Spot, first: Spot) =>
  MARGIN + HOOK * [...last.outOf, ...first.into].filter(({ back }) => back).length;
// Lines that dip into a slip from each side may share a row.
const isBefore = ({ last }: Line, { first }: Line) =>
  last.x + marginOf(last, first) <= first.x || (last === first && last.node.kind === 'slip');
const overlap = (a: Line, b: Line) => !isBefore(a, b) && !isBefore(b, a);
const isBetween = (row: number | undefined, [a, b]: Turn['ends']) =>
  row !== undefined && a.row !== undefined && b.row !== undefined && (row - a.row) * (row - b.row) < 0;

/** Sets each y, and gives what must stay apart for the rows to hold when the columns are placed again. */
export function placeRows(spots: Spot[], ownerOf: (node: Node) => string | undefined): Apart[] {
  const { lines, turns } = linesOf(spots);
  const width = ({ first, last }: Line) => last.x - first.x;
  const order = new Set<Line>();
  // The longest first, and then always the longest that joins what is placed.
  for (let next = lines.toSorted((a, b) => width(b) - width(a)).slice(0, 1); next.length > 0;) {
    const line = get(next, 0);
    order.add(line);
    next = [...new Set([...next, ...line.turns.flatMap(({ ends }) => ends)])]
      .filter((other) => !order.has(other))
      .sort((a, b) => width(b) - width(a));
  }
  for (let pass = 0; pass < PASSES; pass++) for (const line of order) place(line, lines, turns);

  stack([...order], ownerOf);
  lines.sort((a, b) => a.first.x - b.first.x);
  return lines.flatMap((line) => {
    const next = lines.filter(
      (other) => Math.abs(other.y - line.y) < ROW_PITCH && line.last.x < other.first.x,
    );
    return next.slice(0, 2).map(({ first }): Apart => [line.last, first, marginOf(line.last, first)]);
  });
}

/** Outward from the first line, each lies as near as the lines beside it allow. */
function stack(lines: Line[], ownerOf: (node: Node) => string | undefined): void {
  const level = (line: Line) => (line.row ?? 0) - (lines[0]?.row ?? 0);
  const fittings = ({ drawn }: Line) =>
    drawn.filter((item) => 'node' in item).filter(({ node }) => isFitting(node));
  const isBack = ({ drawn }: Line) => drawn.every((item) => !('node' in item));
  const crowds = (above: Line, below: Line) =>
    fittings(below).some(({ node, x }) =>
      isBack(above)
        ? covers(above, x)
        : fittings(above).some(
            (other) => Math.abs(other.x - x) < FRAME_WIDTH && ownerOf(other.node) !== ownerOf(node),
          ),
    );
  for (const line of lines.toSorted((a, b) => Math.abs(level(a)) - Math.abs(level(b)))) {
    const side = Math.sign(level(line));
    const joined = line.turns.flatMap(({ ends }) => ends);
    const within = lines
      .filter((other) => side * level(other) >= 0 && side * level(other) < side * level(line))
      .filter((other) => overlap(line, other) || joined.includes(other))
      .map(
        (other) => side * other.y + (crowds(side < 0 ? line : other, side < 0 ? other : line) ? HEADROOM : 0),
      );
    line.y = side * (Math.max(0, ...within) + ROW_PITCH);
    for (const item of line.drawn) item.y = line.y;
  }
}

/** Moves a line to the row where it costs least. Half a row stands for a new one between two. */
function place(line: Line, lines: Line[], turns: Turn[]): void {
  const present = line.row;
  line.row = undefined;
  const beside = lines.filter((other) => other.row !== undefined && overlap(line, other));
  const passing = turns.filter((turn) => covers(line, turn.x) && !turn.ends.includes(line));
  const joined = line.turns.flatMap(({ ends }) => ends);
  const taken = new Set([...beside, ...joined].map(({ row }) => row));
  const near = line.turns.flatMap(({ ends }) => ends.flatMap(({ row }) => row ?? []));
  const steps = Array.from({ length: 2 * REACH }, (_, step) => [(step + 1) / 2, -(step + 1) / 2]).flat();
  const tries = new Set([
    present ?? near[0] ?? 0,
    ...near.flatMap((row) => [0, ...steps].map((step) => row + step)),
  ]);

  let best = { row: 0, cost: Infinity };
  for (const row of [...tries].filter((row) => !taken.has(row))) {
    line.row = row;
    const opened = Number.isInteger(row)
      ? 0
      : COST.newRow + turns.filter(({ ends }) => isBetween(row, ends)).length;
    const crossed = passing.filter(({ ends }) => isBetween(row, ends)).length;
    const cost = line.turns.reduce(
      (sum, turn) => sum + costOf(turn, beside),
      opened + crossed * COST.crossing,
    );
    if (cost < best.cost) best = { row, cost };
  }
  line.row = best.row;
  const rows = [...new Set(lines.flatMap(({ row }) => row ?? []))].sort((a, b) => a - b);
  const ranks = new Map(rows.map((row, rank) => [row, rank]));
  for (const other of lines) if (other.row !== undefined) other.row = ranks.get(other.row);
}

function costOf({ ends, x, side, through }: Turn, beside: Line[]): number {
  const [{ row: from }, { row: to }] = ends;
  const far = through?.[1].row;
  if (from === undefined || to === undefined) return 0;
  const crossed = beside.filter((other) => isBetween(other.row, ends) && covers(other, x)).length;
  return (
    Math.ceil(Math.abs(to - from)) +
    crossed * COST.crossing +
    (side * (to - from) < 0 ? COST.wrongSide : 0) +
    (far !== undefined && (to - from) * (far - to) <= 0 ? COST.flatDiamond : 0)
  );
}
