// Places the spots from left to right. Distance on the diagram is room for what is drawn, not length of track.
import { get } from '@highball/territory';
import type { Mileposts } from '../mileposts';
import { isFitting, otherSide, type Rail } from '../network';
import { isPlain, type Span, type Spot } from './spans';

/** How far a diagonal runs along for each unit that it climbs. */
export const SLOPE = 0.8;
export const HALF_SLIP = 0.8;
const BESIDE_SWITCH = 2;
const SHORTEST_BLOCK = 3.6;
const PER_LETTER = 0.24;
const AROUND_LABEL = 2.1;
const PULLS = 8;
const ABREAST_MILES = 0.04;
/** No track is stretched by more than this to bring a joint into a column. */
const MOST_STRETCH = 6;

/** The first must lie so far to the left of the second. */
export type Apart = [left: Spot, right: Spot, gap: number];

function gapOf(span: Span, labelOf: (rail: Rail) => string): number {
  const { from, to, rails, turnsOut, turnsIn } = span;
  const first = get(rails, 0);
  if (isPlain(span)) {
    const names = first.marks.flatMap((mark) => (mark.kind === 'station' ? mark.name.slice(0, 30) : []));
    const signals = [first.from, first.to].flatMap((port) => otherSide(port)[0]?.signal?.id ?? []);
    const letters = Math.max(...[labelOf(first), ...names, ...signals].map(({ length }) => length));
    return Math.max(SHORTEST_BLOCK, AROUND_LABEL + letters * PER_LETTER);
  }
  const slips = [from, to].filter(({ node }) => node.kind === 'slip').length * HALF_SLIP;
  const climb = Math.abs(to.y - from.y) * SLOPE;
  if (turnsOut && turnsIn) return slips + (climb || 2 * BESIDE_SWITCH);
  return slips + Math.max(BESIDE_SWITCH, climb + 1.4);
}

/** Joints at about one milepost on tracks side by side, which read best in one column. */
export function abreastOf(spots: Spot[], milepost: Mileposts): Spot[][] {
  const role = ({ into, outOf }: Spot) => [into.some(isPlain), outOf.some(isPlain)].join();
  const columns: Spot[][] = [];
  const open = new Map<string, Spot[]>();
  const joints = spots.filter(({ node }) => node.kind === 'joint');
  for (const spot of joints.sort((a, b) => milepost(a.node) - milepost(b.node))) {
    const column = open.get(role(spot)) ?? [];
    const first = milepost((column[0] ?? spot).node);
    const behind = new Set([spot]);
    for (const { into } of behind)
      for (const { from } of into) if (milepost(from.node) >= first) behind.add(from);
    if (
      column.length > 0 &&
      milepost(spot.node) - first < ABREAST_MILES &&
      !column.some((other) => behind.has(other))
    ) {
      column.push(spot);
    } else {
      const fresh = [spot];
      columns.push(fresh);
      open.set(role(spot), fresh);
    }
  }
  return columns.filter(({ length }) => length > 1);
}

/** `spots` are in order from the left. */
export function placeColumns(
  spots: Spot[],
  labelOf: (rail: Rail) => string,
  abreast: Spot[][],
  apart: Apart[] = [],
): void {
  const gap = (span: Span) => gapOf(span, labelOf);
  const forward = (spans: Span[]) => spans.filter(({ back }) => !back);
  const leftOf = new Map(
    spots.map((spot) => [spot, forward(spot.into).map((span): Apart => [span.from, spot, gap(span)])]),
  );
  for (const entry of apart) leftOf.get(entry[1])?.push(entry);
  const columnOf = new Map(abreast.flatMap((column) => column.map((spot) => [spot, column] as const)));
  const least = (spot: Spot) =>
    Math.max(spot.x, ...(leftOf.get(spot) ?? []).map(([left, , room]) => left.x + room));
  const push = () => {
    for (const spot of spots) {
      const own = least(spot);
      spot.x = Math.max(own, ...(columnOf.get(spot) ?? []).map(least).filter((x) => x < own + MOST_STRETCH));
    }
  };
  for (const spot of spots) spot.x = 0;
  push();

  // An interlocking is drawn tight, and plain track takes up the slack.
  const most = ({ outOf }: Spot) =>
    Math.min(
      ...forward(outOf)
        .filter(({ to }) => isFitting(to.node))
        .map((span) => span.to.x - gap(span)),
    );
  for (let pull = 0; pull < PULLS; pull++) {
    for (const spot of spots.toReversed()) {
      const mates = (columnOf.get(spot) ?? []).filter(({ x }) => Math.abs(x - spot.x) < MOST_STRETCH);
      if (most(spot) < Infinity) spot.x = Math.max(spot.x, Math.min(...[spot, ...mates].map(most)));
    }
    push();
  }
  const plainOf = (spans: Span[]) => forward(spans).find(isPlain);
  const isFixed = (spot: Spot) => columnOf.has(spot) || !plainOf(spot.into);
  for (const start of spots.filter(isFixed)) {
    const blocks: Span[] = [];
    for (let span = plainOf(start.outOf); span; span = isFixed(span.to) ? undefined : plainOf(span.to.outOf))
      blocks.push(span);
    let x = blocks.at(-1)?.to.x ?? 0;
    const slack =
      start.node.kind === 'edge' ? 0 : blocks.reduce((left, span) => left - gap(span), x - start.x);
    for (const span of blocks.toReversed()) span.from.x = x -= gap(span) + slack / blocks.length;
  }
}
