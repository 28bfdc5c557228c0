// Gives every rail one direction of rising mileposts, and cuts the track where that cannot be.
import { get } from '@highball/territory';
import {
  across,
  groups,
  railsInto,
  railsOutOf,
  reverse,
  type Network,
  type Node,
  type Port,
  type Rail,
  type Side,
  type Vector,
} from './network';
import { byId, byName, type Notes } from './notes';

const other = (side: Side): Side => (side === 0 ? 1 : 0);
const isLow = ({ node, side }: Port) => side === node.low;
const nameOf = ({ from, to }: Rail) => [from.node.id, to.node.id].sort().join();

/** Gives the heading on which the mileposts rise. */
export function orient(network: Network, notes: Notes): 'east' | 'north' {
  const cut = (rail: Rail, what: string) => {
    const edge = (end: string) => network.add('edge', `${rail.section}-cut-${end}`, { added: true });
    notes.add('changed', what, { id: rail.section });
    return network.divide(rail, rail.lengthM / 2, edge('a'), edge('b'));
  };
  for (const rail of agree(network)) {
    for (const { from, to } of cut(rail, 'A reversing loop or wye is cut into two edges on')) {
      const [edge, inner] = from.node.added && from.node.kind === 'edge' ? [from, to] : [to, from];
      edge.node.low = isLow(inner) ? other(edge.side) : edge.side;
    }
  }
  for (const rail of network.rails) if (isLow(rail.from)) reverse(rail);
  inOrder(
    [...network.nodes],
    railsInto,
    ({ from }) => from.node,
    (circle) => {
      const longest = get(
        circle.toSorted((a, b) => b.lengthM - a.lengthM || byName(nameOf(a), nameOf(b))),
        0,
      );
      cut(longest, 'A circle is cut into two edges on');
    },
  );

  const lines = groups(network.nodes, ({ ports }) => ports.map((port) => across(port).node));
  const courses = lines.map(courseOf);
  const extent = (axis: 0 | 1) => courses.reduce((sum, course) => sum + Math.abs(course[axis]), 0);
  const axis = extent(1) > extent(0) ? 1 : 0;
  lines.forEach((line, index) => {
    // With no map, the line starts at the edge that is first by name.
    const first = line.filter(({ kind }) => kind === 'edge').sort(byId)[0];
    const gain = get(courses, index)[axis];
    if (gain > 0 || (gain === 0 && (!first || railsOutOf(first).length > 0))) return;
    for (const rail of line.flatMap(railsOutOf)) reverse(rail);
    for (const node of line) node.low = other(node.low);
  });
  return axis === 1 ? 'north' : 'east';
}

/** Turns the nodes to agree, short rails first, so that the rails that cannot agree are long ones. Gives those. */
function agree({ nodes, rails }: Network): Rail[] {
  const agreed = new Map([...nodes].map((node) => [node, [node]]));
  return [...rails]
    .sort((a, b) => a.lengthM - b.lengthM || byName(nameOf(a), nameOf(b)))
    .filter(({ from, to }) => {
      const agrees = isLow(from) !== isLow(to);
      const [few, many] = [from, to]
        .map(({ node }) => agreed.get(node) ?? [])
        .sort((a, b) => a.length - b.length);
      if (!few || !many || few === many) return !agrees;
      for (const node of few) {
        if (!agrees) node.low = other(node.low);
        many.push(node);
        agreed.set(node, many);
      }
      return false;
    });
}

function courseOf(line: Node[]): Vector {
  return line
    .flatMap(railsOutOf)
    .flatMap(({ marks }) => marks.filter((mark) => mark.kind === 'course'))
    .reduce<Vector>(
      ([east, north], { course, forward }) =>
        forward ? [east + course[0], north + course[1]] : [east - course[0], north - course[1]],
      [0, 0],
    );
}

/** Every item after all that lead into it. `open` is given each circle of links, last first, and must break it. */
export function inOrder<Item, Link>(
  items: Item[],
  linksInto: (item: Item) => Link[],
  sourceOf: (link: Link) => Item,
  open: (circle: Link[]) => void,
): Item[] {
  const done = new Set<Item>();
  for (const item of items) {
    let [trail, links, onTrail] = [[item], [] as Link[], new Set([item])];
    while (!done.has(item)) {
      const last = get(trail, trail.length - 1);
      const link = linksInto(last).find((link) => !done.has(sourceOf(link)));
      if (link === undefined) {
        done.add(last);
        trail.pop();
        links.pop();
      } else if (onTrail.has(sourceOf(link))) {
        open([...links.slice(trail.indexOf(sourceOf(link))), link]);
        [trail, links, onTrail] = [[item], [], new Set([item])];
      } else {
        trail.push(sourceOf(link));
        links.push(link);
        onTrail.add(sourceOf(link));
      }
    }
  }
  return [...done];
}
