// Supplies what a territory's checks demand and RailJSON does not: circuits around switches, and signals before them.
import { get } from '@highball/territory';
import {
  across,
  FEET_PER_METRE,
  isFitting,
  isInterlocked,
  otherSide,
  railsOutOf,
  stretchFrom,
  type Network,
  type Node,
  type Port,
} from './network';
import type { Notes } from './notes';

/** From a switch to a joint that is added for it, where there is room. */
const CLEARANCE_M = 50;
/** Track between switches that is shorter than this is no place to hold a train. */
const BERTH_M = 300;
const SHORTEST_RAIL_FT = 10;
export const SHORTEST_EDGE_FT = 300;

export function completeSignalling(network: Network, notes: Notes): void {
  const ports = (wanted: (node: Node) => boolean) =>
    [...network.nodes].filter(wanted).flatMap(({ ports }) => ports);
  const jointPorts = () => ports(({ kind }) => kind === 'joint');
  const behind = (port: Port) => get(otherSide(port), 0);
  const unsignalled = jointPorts().every(({ signal }) => !signal);

  for (const port of ports(isFitting)) {
    const [{ lengthM, section }, far] = [port.rail, across(port).node];
    const berth =
      unsignalled && stretchFrom(port).lengthM >= BERTH_M && (isFitting(far) || lengthM > BERTH_M);
    if (far.kind !== 'edge' && !berth) continue;
    const { node } = network.addJoint(port, Math.min(CLEARANCE_M, lengthM / 2), `${section}-joint`);
    notes.add('added', 'Joints beside switches that had no detector there', node);
  }

  for (const port of jointPorts()) {
    if (!port.signal?.automatic) continue;
    if (isInterlocked(behind(port).rail)) {
      notes.add(
        'left out',
        'Automatic signals just beyond switches, whose block the route governs',
        port.signal,
      );
      port.signal = undefined;
    } else if (isInterlocked(port.rail)) {
      notes.add('changed', 'Automatic signals that lead into switches are controlled', port.signal);
      port.signal.automatic = false;
    }
  }

  // A route must end on plain track. The signal for the other way moves up, to stay next to the switches.
  for (const port of jointPorts()) {
    const back = behind(port);
    if (!port.signal || !isInterlocked(back.rail)) continue;
    const added = network.addJoint(back, back.rail.lengthM / 2, `${port.signal.id}-approach`);
    [behind(added).signal, back.signal] = [back.signal, undefined];
    notes.add('added', 'Joints that give a signal among switches a plain circuit before it', added.node);
  }

  for (const port of ports(isFitting)) {
    const { ports: along, end, lengthM } = stretchFrom(port);
    const joints = along.slice(1).map(({ node }) => node);
    if (!isFitting(end.node) || lengthM >= BERTH_M || joints.some(hasSignal)) continue;
    for (const joint of joints.slice(1)) {
      network.splice(joint);
      notes.add('left out', 'Detectors that made a circuit with no switch inside an interlocking', joint);
    }
  }
  for (const circuit of network.circuits()) {
    const starts = new Set(circuit.map(({ from }) => from.node));
    for (const joint of circuit
      .map(({ to }) => to.node)
      .filter((node) => node.kind === 'joint' && starts.has(node))) {
      network.splice(joint);
      notes.add('left out', 'Detectors with one circuit on both sides', joint);
    }
  }

  const addSignal = (port: Port, what: string) => {
    const id = `${behind(port).rail.section.slice(0, 24)}-${port.rail.from === port ? 'up' : 'down'}`;
    port.signal = { id, automatic: false, added: true };
    notes.add('added', what, port.signal);
  };
  for (const port of jointPorts()) {
    if (!port.signal && isInterlocked(port.rail) && !isInterlocked(behind(port).rail))
      addSignal(port, 'Signals on ways into switches that had none');
  }

  // On a line with no switch, something must still give each direction its traffic.
  for (const part of network.parts().filter((part) => !part.some(isFitting))) {
    for (const start of part.filter(({ kind }) => kind === 'edge').flatMap(({ ports }) => ports)) {
      if (across(start).node.kind === 'edge') {
        const { node } = network.addJoint(start, start.rail.lengthM / 2, `${start.rail.section}-joint`);
        notes.add('added', 'Joints on a line that had no detector', node);
      }
      const along = stretchFrom(start).ports.slice(1);
      const signals = along.flatMap(({ signal }) => signal ?? []);
      const [first] = signals;
      if (!first) addSignal(get(along, 0), 'Signals on a line that had none for one direction');
      else if (signals.every(({ automatic }) => automatic)) {
        first.automatic = false;
        notes.add('changed', 'The first signal of a line that had only automatic ones is controlled', first);
      }
    }
  }
  lengthen(network, notes);
}

export const hasSignal = ({ ports }: Node) => ports.some(({ signal }) => signal);

function lengthen({ nodes }: Network, notes: Notes): void {
  for (const rail of [...nodes].flatMap(railsOutOf)) {
    const edge = [rail.from.node, rail.to.node].find(({ kind }) => kind === 'edge');
    const shortestFt = edge ? SHORTEST_EDGE_FT : SHORTEST_RAIL_FT;
    if (Math.round(rail.lengthM * FEET_PER_METRE) >= shortestFt) continue;
    rail.lengthM = shortestFt / FEET_PER_METRE;
    if (edge)
      notes.add('changed', `Edge tracks are lengthened to ${shortestFt} ft, to hold a train, at`, edge);
    else notes.add('changed', `Rails are lengthened to ${shortestFt} ft on`, { id: rail.section });
  }
}
