// Gives each straight line of track a row, so that few lines cross and turnouts are short.
import { get } from '@highball/territory';
import { groups } from '../network';
import type { Apart } from './columns';
import type { Span, Spot } from './spans';

export const ROW_PITCH = 2;
/** Between two lines in one row. */
const MARGIN = 1.9;
const COST = { crossing: 6, flatDiamond: 12, wrongSide: 0.7, newRow: 0.2 };
const PASSES = 3;
/** How many rows to each side of a neighbour are tried. */
const REACH = 3;

/** Track that is drawn level, from the first spot's column to the last's. */
interface Line {
  drawn: { y: number }[];
  first: Spot;
  last: Spot;
  turns: Turn[];
  row?: number;
}

/** Track that goes from one line to another, at about this column. */
interface Turn {
  ends: [Line, Line];
  x: number;
  side: number;
  /** The line on the far side of a diamond that it leads through. */
  through?: [diamond: Line, far: Line];
}

const isLevel = ({ turnsOut, turnsIn, back }: Span) => !turnsOut && !turnsIn && !back;
const covers = ({ first, last }: Line, x: number) => first.x <= x && x <= last.x;
// Lines that dip into a slip from each side may share a row.
const isBefore = ({ last }: Line, { first }: Line) =>
  last.x + MARGIN <= first.x || (last === first && last.node.kind === 'slip');
const overlap = (a: Line, b: Line) => !isBefore(a, b) && !isBefore(b, a);
const isBetween = (row: number | undefined, [a, b]: Turn['ends']) =>
  row !== undefined && a.row !== undefined && b.row !== undefined && (row - a.row) * (row - b.row) < 0;

/** Sets each y, and gives what must stay apart for the rows to hold when the columns are placed again. */
export function placeRows(spots: Spot[]): Apart[] {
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

  for (const { drawn, row = 0 } of lines) for (const item of drawn) item.y = row * ROW_PITCH;
  return lines
    .sort((a, b) => (a.row ?? 0) - (b.row ?? 0) || a.first.x - b.first.x)
    .flatMap((line, index): Apart[] => {
      const next = lines[index + 1];
      return next && next.row === line.row && next.first !== line.last
        ? [[line.last, next.first, MARGIN]]
        : [];
    });
}

function linesOf(spots: Spot[]): { lines: Line[]; turns: Turn[] } {
  const lineAt = new Map<Spot, Line>();
  const lines = groups(spots, ({ into, outOf }) =>
    [...into, ...outOf].filter(isLevel).flatMap(({ from, to }) => [from, to]),
  ).map((drawn) => {
    drawn.sort((a, b) => a.x - b.x);
    const line: Line = { drawn, first: get(drawn, 0), last: get(drawn, drawn.length - 1), turns: [] };
    for (const spot of drawn) lineAt.set(spot, line);
    return line;
  });
  const lineOf = (spot: Spot) => lineAt.get(spot) ?? get(lines, 0);
  const turns: Turn[] = [];
  for (const span of spots.flatMap(({ outOf }) => outOf).filter((span) => !isLevel(span))) {
    const { from, to, turnsOut, turnsIn, side, back } = span;
    const [low, high] = [lineOf(from), lineOf(to)];
    if (back) {
      const [first, last] = to.x < from.x ? [to, from] : [from, to];
      const line: Line = { drawn: [back], first, last, turns: [] };
      lines.push(line);
      turns.push({ ends: [low, line], x: from.x, side: 0 }, { ends: [line, high], x: to.x, side: 0 });
      continue;
    }
    if (!turnsIn) high.first = from;
    if (!turnsOut) low.last = to;
    const onward = turnsIn && to.node.kind === 'diamond' ? to.outOf.find((next) => next.turnsOut) : undefined;
    const x = turnsOut && turnsIn ? (from.x + to.x) / 2 : turnsOut ? from.x + 0.5 : to.x - 0.5;
    turns.push({ ends: [low, high], x, side, through: onward && [high, lineOf(onward.to)] });
  }
  for (const turn of turns)
    for (const line of new Set([...turn.ends, ...(turn.through ?? [])])) line.turns.push(turn);
  return { lines, turns };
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
