// Places the spots from left to right. Distance on the diagram is room for what is drawn, not length of track.
import { get } from '@highball/territory';
import { isFitting, type Rail } from '../network';
import { isPlain, type Span, type Spot } from './spans';

/** How far a diagonal runs along for each unit that it climbs. */
export const SLOPE = 0.8;
export const HALF_SLIP = 0.8;
const BESIDE_SWITCH = 2;
const SHORTEST_BLOCK = 3.6;
const PER_LETTER = 0.24;
const AROUND_LABEL = 2.1;
const PULLS = 6;

/** The first must lie so far to the left of the second. */
export type Apart = [left: Spot, right: Spot, gap: number];

function gapOf(span: Span, labelOf: (rail: Rail) => string): number {
  const { from, to, rails, turnsOut, turnsIn } = span;
  const first = get(rails, 0);
  if (isPlain(span)) {
    const names = first.marks.flatMap((mark) => (mark.kind === 'station' ? mark.name.slice(0, 30) : []));
    const letters = Math.max(...[labelOf(first), ...names].map(({ length }) => length));
    return Math.max(SHORTEST_BLOCK, AROUND_LABEL + letters * PER_LETTER);
  }
  const slips = [from, to].filter(({ node }) => node.kind === 'slip').length * HALF_SLIP;
  const climb = Math.abs(to.y - from.y) * SLOPE;
  if (turnsOut && turnsIn) return slips + (climb || 2 * BESIDE_SWITCH);
  return slips + Math.max(BESIDE_SWITCH, climb + 1.4);
}

/** `spots` are in order from the left. */
export function placeColumns(spots: Spot[], labelOf: (rail: Rail) => string, apart: Apart[] = []): void {
  const gap = (span: Span) => gapOf(span, labelOf);
  const forward = (spans: Span[]) => spans.filter(({ back }) => !back);
  const leftOf = new Map(
    spots.map((spot) => [spot, forward(spot.into).map((span): Apart => [span.from, spot, gap(span)])]),
  );
  for (const entry of apart) leftOf.get(entry[1])?.push(entry);
  const push = () => {
    for (const spot of spots)
      for (const [left, , room] of leftOf.get(spot) ?? []) spot.x = Math.max(spot.x, left.x + room);
  };
  for (const spot of spots) spot.x = 0;
  push();

  // An interlocking is drawn tight, and plain track takes up the slack.
  for (let pull = 0; pull < PULLS; pull++) {
    for (const spot of spots.toReversed()) {
      const ahead = forward(spot.outOf).filter(({ to }) => isFitting(to.node));
      if (ahead.length > 0)
        spot.x = Math.max(spot.x, Math.min(...ahead.map((span) => span.to.x - gap(span))));
    }
    push();
  }
  const plainOf = (spans: Span[]) => forward(spans).find(isPlain);
  for (const start of spots.filter(({ into }) => !plainOf(into))) {
    const blocks: Span[] = [];
    for (let span = plainOf(start.outOf); span; span = plainOf(span.to.outOf)) blocks.push(span);
    let x = blocks.at(-1)?.to.x ?? 0;
    const slack =
      forward(start.into).length === 0 ? 0 : blocks.reduce((left, span) => left - gap(span), x - start.x);
    for (const span of blocks.toReversed()) span.from.x = x -= gap(span) + slack / blocks.length;
  }
}
