// What the diagram is made of: spans of track between the nodes that need a place of their own.
import { get } from '@highball/territory';
import {
  isFitting,
  isInterlocked,
  otherSide,
  stretchFrom,
  type Node,
  type Port,
  type Rail,
  type Vector,
} from '../network';
import { byName } from '../notes';
import { inOrder } from '../orient';
import { hasSignal } from '../signalling';

/** Track between switches that is shorter than this, with no signal, is a crossover. */
const CROSSOVER_M = 300;

/** A node on the diagram. Both lines of a diamond share one. */
export interface Spot {
  node: Node;
  x: number;
  y: number;
  into: Span[];
  outOf: Span[];
}

export interface Span {
  from: Spot;
  to: Spot;
  /** More than one where joints lie between switches. */
  rails: Rail[];
  /** At each end: it leaves that spot's row. */
  turnsOut: boolean;
  turnsIn: boolean;
  /** The side of `from` on which the map has `to`: 1 below, -1 above, 0 unknown. */
  side: number;
  /** It is drawn from right to left, on this row, because its line comes round to cross itself. */
  back?: { y: number };
}

export const isPlain = ({ rails }: Span) => !isInterlocked(get(rails, 0));

const isInner = (node: Node) =>
  node.kind === 'joint' && !hasSignal(node) && node.ports.every(({ rail }) => isInterlocked(rail));

/** The spots of one connected part, each after all that lie to its left. */
export function spotsOf(part: Node[]): Spot[] {
  const spots = new Map<Node, Spot>();
  const spotOf = (node: Node): Spot => {
    const spot = spots.get(node) ??
      spots.get(node.crosses ?? node) ?? { node, x: 0, y: 0, into: [], outOf: [] };
    spots.set(node, spot);
    return spot;
  };
  for (const node of part.filter((node) => !isInner(node))) {
    for (const start of node.ports.filter((port) => port.rail.from === port)) {
      const rails = [start.rail];
      let end = start.rail.to;
      while (isInner(end.node)) {
        const { rail } = get(otherSide(end), 0);
        rails.push(rail);
        end = rail.to;
      }
      const [from, to] = [spotOf(node), spotOf(end.node)];
      const side = Math.sign(leftness(end) === 0 ? -leftness(start) : -leftness(end));
      const span = { from, to, rails, turnsOut: !isStraight(start), turnsIn: !isStraight(end), side };
      from.outOf.push(span);
      to.into.push(span);
    }
  }
  return inOrder(
    [...new Set(spots.values())],
    ({ into }) => into.filter(({ back }) => !back),
    ({ from }) => from,
    (circle) => {
      // The circle closes where it comes into a diamond on one line and goes on by the other.
      const closing = circle.findIndex(
        ({ rails }, index) => rails.at(-1)?.to.node !== circle.at(index - 1)?.rails[0]?.from.node,
      );
      const before = [...circle.slice(closing), ...circle.slice(0, closing)];
      (before.find(isPlain) ?? get(before, 0)).back = { y: 0 };
    },
  );
}

const cross = (a?: Vector, b?: Vector) =>
  a && b ? (a[0] * b[1] - a[1] * b[0]) / Math.hypot(...a) / Math.hypot(...b) : 0;

const sibling = (port: Port) => port.node.ports.find((other) => other !== port && other.side === port.side);

/** Positive if a leg that turns out lies to the left of the straight one, seen from the switch. */
const leftness = (port: Port) => (isStraight(port) ? 0 : cross(sibling(port)?.bearing, port.bearing));

/** Whether this port's track stays in its node's row. That need not be a switch's normal leg. */
function isStraight(port: Port): boolean {
  const { node } = port;
  if (node.crosses) {
    const reach = ({ ports }: Node) => Math.min(...ports.map((end) => stretchFrom(end).lengthM));
    const lead = reach(node) - reach(node.crosses);
    return lead === 0 ? port.name.endsWith('1') : lead > 0;
  }
  const rival = sibling(port);
  if (!rival) return true;
  if (node.kind === 'slip') return port.name.endsWith('1');

  const [ours, theirs] = [stretchFrom(port), stretchFrom(rival)];
  // Both ends of a siding must make the same choice.
  if (ours.end.node === theirs.end.node) {
    const first = ({ ports }: typeof ours) => get(ports.map(({ rail }) => rail.section).sort(), 0);
    const longer = Math.round(ours.lengthM - theirs.lengthM) || byName(first(ours), first(theirs));
    if (longer !== 0) return longer < 0;
  }
  const lead = straightness(port) - straightness(rival);
  return Math.abs(lead) < 1e-6 ? port.name === 'B1' : lead > 0;
}

function straightness(leg: Port): number {
  const points = get(otherSide(leg), 0);
  const { ports, end, lengthM } = stretchFrom(leg);
  const crossover =
    isFitting(end.node) &&
    (sibling(end) !== undefined || end.node.kind === 'diamond') &&
    lengthM < CROSSOVER_M &&
    !ports.some(({ signal }) => signal);
  const sameTrack = leg.trackName !== undefined && leg.trackName === points.trackName;
  return 2 * Number(sameTrack) - 1.5 * Number(crossover) - Math.abs(cross(points.bearing, leg.bearing));
}
