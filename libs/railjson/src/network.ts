// The track as a graph that can be cut and spliced. Every node has two sides, and a train passes from one to the other.
import { get } from '@highball/territory';

export const FEET_PER_METRE = 1 / 0.3048;

export type Side = 0 | 1;
/** East and north, in any unit. */
export type Vector = readonly [number, number];

export interface Signal {
  id: string;
  automatic: boolean;
  /** The source does not have it. */
  added?: boolean;
}

export interface Node {
  id: string;
  /** A diamond is two nodes, one on each line. A link is spliced out as soon as the graph is built. */
  kind: 'edge' | 'joint' | 'link' | 'switch' | 'slip' | 'diamond';
  ports: Port[];
  /** The side toward the lower mileposts. */
  low: Side;
  added?: boolean;
  single?: boolean;
  crosses?: Node;
}

export interface Port {
  node: Node;
  side: Side;
  /** OSRD's name for it, at a switch of any kind. */
  name: string;
  rail: Rail;
  /** At a joint, the signal that admits trains to this port's rail. */
  signal?: Signal;
  /** At a switch, the way that the rail leaves on the map, and the name of its track. */
  bearing?: Vector;
  trackName?: string;
}

/** Something along a rail, so far from its `from`. What has a direction points `forward` or back. */
export type Mark = { atM: number; forward: boolean } & (
  | { kind: 'signal'; signal: Signal }
  | { kind: 'station'; id: string; name: string }
  | { kind: 'course'; course: Vector }
);

/** Once the network is oriented, `from` has the lower milepost. */
export interface Rail {
  from: Port;
  to: Port;
  lengthM: number;
  /** The track section that most of it lies on. */
  section: string;
  marks: Mark[];
}

export type End = Omit<Port, 'rail'>;

export const across = (port: Port): Port => (port.rail.from === port ? port.rail.to : port.rail.from);
export const otherSide = (port: Port): Port[] => port.node.ports.filter(({ side }) => side !== port.side);
export const isFitting = ({ kind }: Node) => kind === 'switch' || kind === 'slip' || kind === 'diamond';
export const railsInto = (node: Node) =>
  node.ports.filter((port) => port.rail.to === port).map(({ rail }) => rail);
export const railsOutOf = (node: Node) =>
  node.ports.filter((port) => port.rail.from === port).map(({ rail }) => rail);
export const lengthOf = (rails: Rail[]) => rails.reduce((sum, { lengthM }) => sum + lengthM, 0);

/** The ports by which a train leaves, from this one on, until it meets something other than a joint. */
export function stretchFrom(start: Port): { ports: Port[]; end: Port; lengthM: number } {
  const ports = [start];
  let end = across(start);
  while (end.node.kind === 'joint' && end.node !== start.node) {
    const onward = get(otherSide(end), 0);
    ports.push(onward);
    end = across(onward);
  }
  return { ports, end, lengthM: lengthOf(ports.map(({ rail }) => rail)) };
}

export function reverse(rail: Rail): void {
  [rail.from, rail.to] = [rail.to, rail.from];
  rail.marks = rail.marks.map((mark) => ({ ...mark, atM: rail.lengthM - mark.atM, forward: !mark.forward }));
}

/** The sets of items that `neighbours` connects, in the order of their first items. */
export function groups<T>(items: Iterable<T>, neighbours: (item: T) => T[]): T[][] {
  const seen = new Set<T>();
  const found: T[][] = [];
  for (const first of items) {
    if (seen.has(first)) continue;
    const group = new Set([first]);
    for (const item of group) for (const next of neighbours(item)) group.add(next);
    for (const item of group) seen.add(item);
    found.push([...group]);
  }
  return found;
}

export class Network {
  readonly nodes = new Set<Node>();
  readonly rails = new Set<Rail>();

  add(kind: Node['kind'], id: string, rest: Partial<Node> = {}): Node {
    const node: Node = { id, kind, ports: [], low: 0, ...rest };
    this.nodes.add(node);
    return node;
  }

  /** Lays a rail between two ends, which become ports if they are not yet. */
  lay(from: End, to: End, rest: Pick<Rail, 'lengthM' | 'section' | 'marks'>): Rail {
    const rail = { ...rest, from, to } as Rail;
    for (const port of [rail.from, rail.to]) {
      port.rail = rail;
      if (!port.node.ports.includes(port)) port.node.ports.push(port);
    }
    this.rails.add(rail);
    return rail;
  }

  /** Ends the rail's first part at `before`, and starts the rest at `after`: one node, or two edges. */
  divide(rail: Rail, atM: number, before: Node, after = before): [Rail, Rail] {
    const { from, to, lengthM, section, marks } = rail;
    const early = marks.filter((mark) => mark.atM < atM || (mark.atM === atM && mark.forward));
    const late = marks
      .filter((mark) => !early.includes(mark))
      .map((mark) => ({ ...mark, atM: mark.atM - atM }));
    this.rails.delete(rail);
    return [
      this.lay(from, { node: before, side: 0, name: '' }, { lengthM: atM, section, marks: early }),
      this.lay({ node: after, side: 1, name: '' }, to, { lengthM: lengthM - atM, section, marks: late }),
    ];
  }

  /** Adds a joint so far along a port's rail, and gives the joint's port that faces back. */
  addJoint(port: Port, awayM: number, id: string): Port {
    const { rail } = port;
    this.divide(
      rail,
      rail.from === port ? awayM : rail.lengthM - awayM,
      this.add('joint', id, { added: true }),
    );
    return across(port);
  }

  /** Makes one rail of the two at a link or joint. False if they are one already, in a circle. */
  splice(node: Node): boolean {
    const [inward, outward] = node.ports.toSorted(
      (a, b) => Number(a.rail.from === a) - Number(b.rail.from === b),
    );
    if (!inward || !outward || inward.rail === outward.rail) return false;
    const [first, second] = [inward.rail, outward.rail];
    if (first.to !== inward) reverse(first);
    if (second.from !== outward) reverse(second);
    this.remove([node]);
    this.lay(first.from, second.to, {
      lengthM: first.lengthM + second.lengthM,
      section: (second.lengthM > first.lengthM ? second : first).section,
      marks: [...first.marks, ...second.marks.map((mark) => ({ ...mark, atM: mark.atM + first.lengthM }))],
    });
    return true;
  }

  remove(nodes: Node[]): void {
    for (const node of nodes) {
      this.nodes.delete(node);
      for (const { rail } of node.ports) this.rails.delete(rail);
    }
  }

  /** The parts that no rail or diamond connects to each other. */
  parts(): Node[][] {
    return groups(this.nodes, ({ ports, crosses }) => [
      ...ports.map((port) => across(port).node),
      ...(crosses ? [crosses] : []),
    ]);
  }

  /** The rails of each track circuit. */
  circuits(): Rail[][] {
    return groups(this.rails, ({ from, to }) =>
      [from.node, to.node]
        .filter(isFitting)
        .flatMap(({ ports, crosses }) => [...ports, ...(crosses?.ports ?? [])].map(({ rail }) => rail)),
    );
  }
}

export const isInterlocked = ({ from, to }: Rail) => isFitting(from.node) || isFitting(to.node);
