// The network in the words of a territory file.
import { FEET_PER_MILE, get, opposite } from '@highball/territory';
import type { Drawing } from './layout/draw';
import { milesOf, type Mileposts } from './mileposts';
import { FEET_PER_METRE, railsOutOf, type Node, type Port, type Rail } from './network';
import type { Circuit, ControlPoint } from './plant';

/** Mileposts are rounded to about this, so a rail within it needs no length of its own. */
const ROUNDING_FT = 6;
/** Where a few feet would matter. */
const SHORT_FT = 200;

export interface Plan {
  heading: 'east' | 'north';
  /** By rising milepost. */
  nodes: Node[];
  milepost: Mileposts;
  drawing: Drawing;
  controlPoints: ControlPoint[];
  circuits: Circuit[];
}

const isLineA = ({ ports }: Node) => get(ports, 0).name.endsWith('1');
const lengthFtOf = ({ lengthM }: Rail) => Math.round(lengthM * FEET_PER_METRE);

export function entriesOf({ heading, nodes, milepost, drawing, controlPoints, circuits }: Plan) {
  const owners = new Map(controlPoints.flatMap(({ id, nodes }) => nodes.map((node) => [node, id] as const)));
  const spot = (node: Node) => ({ milepost: milepost(node), at: drawing.at(node) });
  const owned = (node: Node) => ({ controlPoint: owners.get(node), ...spot(node) });
  const table = (kind: Node['kind'], entry: (node: Node) => object) =>
    new Map(
      nodes
        .filter((node) => node.kind === kind && (!node.crosses || isLineA(node)))
        .map((node) => [node.id, entry(node)]),
    );
  const signals = nodes.flatMap(({ ports }) =>
    ports
      .toSorted((a, b) => Number(a.rail.to === a) - Number(b.rail.to === b))
      .flatMap((port): [string, object][] => {
        const { node, signal, rail } = port;
        if (!signal) return [];
        const governs = rail.from === port ? heading : opposite(heading);
        const working = signal.automatic ? { automatic: true } : { controlPoint: owners.get(node) };
        return [[signal.id, { joint: node.id, governs, ...working }]];
      }),
  );

  const railEntry = (rail: Rail): object[] => {
    const apart = milepost(rail.to.node) - milepost(rail.from.node);
    const offFt = Math.abs(apart - milesOf(rail)) * FEET_PER_MILE;
    const lengthFt = offFt > (lengthFtOf(rail) < SHORT_FT ? 1 : ROUNDING_FT) ? lengthFtOf(rail) : undefined;
    const via = drawing.bends.get(rail);
    return lengthFt === undefined && !via ? [] : [{ lengthFt, via }];
  };
  // A run goes on through a diamond, and ends at anything else.
  const runFrom = (rail: Rail): (string | object)[] => [
    portName(rail.from),
    ...railEntry(rail),
    ...(rail.to.node.crosses ? runFrom(get(railsOutOf(rail.to.node), 0)) : [portName(rail.to)]),
  ];

  return {
    controlPoints: new Map(
      controlPoints.map(({ id, name, milepost }, portOffset) => [id, { name, milepost, portOffset }]),
    ),
    edges: table('edge', spot),
    joints: table('joint', spot),
    signals: new Map(signals),
    switches: table('switch', owned),
    slips: table('slip', (node) => ({ ...owned(node), single: node.single ? true : undefined })),
    diamonds: table('diamond', (node) => ({
      milepost: milepost(node),
      milepostB: milepost(node.crosses ?? node),
      at: drawing.at(node),
    })),
    tracks: new Map(
      circuits.map(({ id, rails, controlPoint }) => [
        id,
        { controlPoint, runs: rails.filter(({ from }) => !from.node.crosses).map(runFrom) },
      ]),
    ),
  };
}

function portName({ node, side, name }: Port): string {
  const first = name.endsWith('1');
  switch (node.kind) {
    case 'switch':
      return `${node.id}/${name === 'A' ? 'points' : first ? 'normal' : 'reverse'}`;
    case 'diamond':
      return `${node.id}/${first ? 'A' : 'B'}`;
    case 'slip': {
      // OSRD's single slip lacks A2 to B1, and ours the lower switch reverse with the upper one normal.
      const mirrored = node.single === true && node.low === 1;
      return `${node.id}${side === node.low ? 'A' : 'B'}/${first === mirrored ? 'reverse' : 'normal'}`;
    }
    default:
      return node.id;
  }
}
