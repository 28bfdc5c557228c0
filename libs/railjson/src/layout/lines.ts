// Joins the spots into the straight lines that get a row each.
import { get } from '@highball/territory';
import { groups } from '../network';
import type { Span, Spot } from './spans';

/** Track that is drawn level, from the first spot's column to the last's. */
export interface Line {
  drawn: (Spot | { y: number })[];
  first: Spot;
  last: Spot;
  turns: Turn[];
  row?: number;
  y: number;
}

/** Track that goes from one line to another, at about this column. */
export interface Turn {
  ends: [Line, Line];
  x: number;
  side: number;
  /** The line on the far side of a diamond that it leads through. */
  through?: [diamond: Line, far: Line];
}

const isLevel = ({ turnsOut, turnsIn, back }: Span) => !turnsOut && !turnsIn && !back;

export function linesOf(spots: Spot[]): { lines: Line[]; turns: Turn[] } {
  const lineAt = new Map<Spot, Line>();
  const lines = groups(spots, ({ into, outOf }) =>
    [...into, ...outOf].filter(isLevel).flatMap(({ from, to }) => [from, to]),
  ).map((drawn) => {
    drawn.sort((a, b) => a.x - b.x);
    const line: Line = { drawn, first: get(drawn, 0), last: get(drawn, drawn.length - 1), turns: [], y: 0 };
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
      const line: Line = { drawn: [back], first, last, turns: [], y: 0 };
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
