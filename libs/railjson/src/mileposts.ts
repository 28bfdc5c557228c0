import { FEET_PER_MILE } from '@highball/territory';
import { FEET_PER_METRE, isFitting, railsInto, railsOutOf, type Node, type Rail } from './network';
import { inOrder } from './orient';

/** Leaves room for the two switches of a slip, and for rounding. */
const LEAST_STEP_MILES = 0.006;
/** So that parts which are not connected do not seem to lie side by side. */
const BETWEEN_PARTS_MILES = 1;

export type Mileposts = (node: Node) => number;

export const milesOf = ({ lengthM }: Rail) => (lengthM * FEET_PER_METRE) / FEET_PER_MILE;
export const rounded = (value: number, digits: number) => Number(value.toFixed(digits)) + 0;

/** Each node lies as far along as the longest way to it. A branch that joins is counted back from its switch. */
export function measure(parts: Node[][]): Mileposts {
  const miles = new Map<Node, number>();
  const at = (node: Node) => miles.get(node) ?? 0;
  const step = (rail: Rail) => Math.max(milesOf(rail), LEAST_STEP_MILES);
  let start = 0;
  for (const part of parts) {
    const order = inOrder(
      part,
      railsInto,
      ({ from }) => from.node,
      () => {
        throw new Error('A circle was left uncut');
      },
    );
    const leading = new Set<Node>();
    for (const node of order) {
      const rails = railsInto(node);
      miles.set(node, Math.max(start, ...rails.map((rail) => at(rail.from.node) + step(rail))));
      if (!isFitting(node) && rails.every(({ from }) => leading.has(from.node))) leading.add(node);
    }
    for (const node of [...leading].reverse())
      for (const rail of railsOutOf(node)) miles.set(node, at(rail.to.node) - step(rail));
    start = Math.ceil(part.reduce((last, node) => Math.max(last, at(node)), 0) + BETWEEN_PARTS_MILES);
  }
  return (node) => rounded(at(node), 3);
}
