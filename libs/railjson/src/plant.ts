// Groups the finished network into control points and track circuits, and names them.
import { get, opposite } from '@highball/territory';
import type { Mileposts } from './mileposts';
import type { Names } from './names';
import {
  across,
  groups,
  isFitting,
  isInterlocked,
  stretchFrom,
  type Network,
  type Node,
  type Port,
  type Rail,
} from './network';
import { byId, byName } from './notes';

/** A control point takes the name of an operational point no farther away than this. */
const NEAR_M = 3000;
const ABREAST_MILES = 0.1;
/** Longer section ids, such as UUIDs, would not fit on the diagram. */
const LONGEST_LABEL = 24;

export interface ControlPoint {
  id: string;
  name?: string;
  milepost: number;
  /** Its switches and diamonds, and the joints of its signals. */
  nodes: Node[];
}

export interface Circuit {
  id: string;
  rails: Rail[];
  /** Only on a line with no switch, where no route need reach it. */
  controlPoint?: string;
}

const isControlled = ({ ports }: Node) => ports.some(({ signal }) => signal && !signal.automatic);

export function controlPointsOf(
  network: Network,
  milepost: Mileposts,
  heading: 'east' | 'north',
  names: Names,
): ControlPoint[] {
  const clusters = network.parts().flatMap((part) =>
    part.some(isFitting)
      ? groups(
          part.filter((node) => isFitting(node) || isControlled(node)),
          ({ ports, crosses }) => [
            ...ports.filter(({ rail }) => isInterlocked(rail)).map((port) => across(port).node),
            ...(crosses ? [crosses] : []),
          ],
        )
      : [[...part]],
  );
  const found = clusters
    .map((nodes) => {
      const core = nodes
        .filter(nodes.some(isFitting) ? isFitting : isControlled)
        .sort((a, b) => milepost(a) - milepost(b) || byId(a, b));
      return { id: get(core, 0).id, milepost: milepost(get(core, 0)), nodes, station: nearestStation(nodes) };
    })
    .sort((a, b) => a.milepost - b.milepost || byId(a, b));
  // Switches abreast of each other at one end of a station are one interlocking to a dispatcher.
  const merged: typeof found = [];
  for (const cluster of found) {
    const { station, milepost, nodes } = cluster;
    const abreast = merged.find(
      (other) =>
        station &&
        other.station?.name === station.name &&
        other.station.ahead === station.ahead &&
        milepost - other.milepost < ABREAST_MILES,
    );
    if (abreast) abreast.nodes.push(...nodes);
    else merged.push(cluster);
  }
  return merged.map(({ milepost, nodes, station }) => {
    const id = names.claim(`CP${Math.round(milepost * 10)}`);
    if (!station) return { id, milepost, nodes };
    const sharing = merged.flatMap((other) => (other.station?.name === station.name ? other.station : []));
    const nearer = sharing.some(({ ahead, awayM }) => ahead === station.ahead && awayM < station.awayM);
    const bothEnds = sharing.some(({ ahead }) => ahead !== station.ahead);
    const end = bothEnds ? ` ${(station.ahead ? opposite(heading) : heading).charAt(0).toUpperCase()}` : '';
    return { id, name: nearer ? undefined : station.name + end, milepost, nodes };
  });
}

function nearestStation(nodes: Node[]): { name: string; awayM: number; ahead: boolean } | undefined {
  const stationsFrom = (start: Port) => {
    let passedM = 0;
    return stretchFrom(start).ports.flatMap((port) => {
      const { from, marks, lengthM } = port.rail;
      const [ahead, startM] = [from === port, passedM];
      passedM += lengthM;
      return marks
        .filter((mark) => mark.kind === 'station')
        .map(({ name, atM }) => ({ name, ahead, awayM: startM + (ahead ? atM : lengthM - atM) }));
    });
  };
  return nodes
    .filter(isControlled)
    .flatMap(({ ports }) => ports.flatMap(stationsFrom))
    .filter(({ awayM }) => awayM <= NEAR_M)
    .sort((a, b) => a.awayM - b.awayM || byName(a.name, b.name))[0];
}

/** A circuit with switches is numbered within its control point, and a block within its track section. */
export function circuitsOf(
  network: Network,
  milepost: Mileposts,
  controlPoints: ControlPoint[],
  names: Names,
): Circuit[] {
  const owners = new Map(controlPoints.flatMap((owner) => owner.nodes.map((node) => [node, owner] as const)));
  const byPlace = (a: Rail, b: Rail) =>
    milepost(a.from.node) - milepost(b.from.node) ||
    byId(a.from.node, b.from.node) ||
    byName(a.from.name, b.from.name);
  const circuits = network
    .circuits()
    .map((rails) => rails.sort(byPlace))
    .sort((a, b) => byPlace(get(a, 0), get(b, 0)));
  const blocks = new Map<string, number>();
  for (const { section } of circuits.flat().filter((rail) => !isInterlocked(rail)))
    blocks.set(section, (blocks.get(section) ?? 0) + 1);
  const counts = new Map<unknown, number>();
  const next = (key: unknown) => counts.set(key, (counts.get(key) ?? 0) + 1).get(key) ?? 1;

  return circuits.map((rails) => {
    const first = get(rails, 0);
    const owner = owners.get(first.to.node);
    if (isInterlocked(first)) return { id: names.claim(`${owner?.id ?? ''}.${next(owner)}T`), rails };
    const label = first.section.length > LONGEST_LABEL ? first.section.slice(0, 8) : first.section;
    const id = names.claim(blocks.get(first.section) === 1 ? label : `${label}-${next(first.section)}`);
    return {
      id,
      rails,
      controlPoint: owner?.nodes.some(({ kind }) => kind === 'edge') ? owner.id : undefined,
    };
  });
}
