import { FEET_PER_MILE, get } from '@highball/territory';
import { across, FEET_PER_METRE, groups, railsInto, type Node, type Rail } from './network';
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
    // Outward from one node first, so that a long branch does not push along the line that it joins.
    const reached = new Set<Node>();
    const reach = (node: Node | undefined, milepost: number) => {
      if (!node || reached.has(node)) return;
      reached.add(node);
      miles.set(node, milepost);
    };
    for (const line of groups(part, ({ ports }) => ports.map((port) => across(port).node))) {
      const crossed = line.find(({ crosses }) => crosses && reached.has(crosses));
      const queue = new Set([crossed ?? get(line, 0)]);
      reach(crossed ?? line[0], crossed?.crosses ? at(crossed.crosses) : 0);
      for (const node of queue) {
        for (const port of node.ports) {
          reach(across(port).node, at(node) + (port.rail.from === port ? 1 : -1) * step(port.rail));
          queue.add(across(port).node);
        }
      }
    }
    const order = inOrder(
      part,
      railsInto,
      ({ from }) => from.node,
      () => {
        throw new Error('A circle was left uncut');
      },
    );
    for (const node of order)
      miles.set(node, Math.max(at(node), ...railsInto(node).map((rail) => at(rail.from.node) + step(rail))));

    const shift = start - part.reduce((least, node) => Math.min(least, at(node)), Infinity);
    for (const node of part) miles.set(node, at(node) + shift);
    start = Math.ceil(part.reduce((last, node) => Math.max(last, at(node)), 0) + BETWEEN_PARTS_MILES);
  }
  return (node) => rounded(at(node), 3);
}
