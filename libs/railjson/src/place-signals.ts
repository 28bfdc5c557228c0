import { get } from '@highball/territory';
import { SAME_SPOT_M } from './build';
import { otherSide, type Network } from './network';
import type { Notes } from './notes';

/** Our signals stand at joints, so each goes to the detector that it protects. */
export function placeSignals(network: Network, notes: Notes): void {
  // A rail that is divided here is visited again, as two.
  for (const rail of network.rails) {
    const signals = rail.marks.filter((mark) => mark.kind === 'signal');
    const placed = signals.map(({ signal, forward, atM }) => {
      const [behind, ahead] = forward ? [rail.from, rail.to] : [rail.to, rail.from];
      const pastM = forward ? atM : rail.lengthM - atM;
      const faced = ahead.node.kind === 'joint' ? get(otherSide(ahead), 0) : undefined;
      const atJoint = behind.node.kind === 'joint' && pastM < SAME_SPOT_M;
      return { signal, behind, pastM, port: atJoint ? behind : faced };
    });
    placed.sort((a, b) => b.pastM - a.pastM);
    const lacking = placed.find(({ port }) => !port);
    if (lacking) {
      const { node } = network.addJoint(lacking.behind, lacking.pastM, `${lacking.signal.id}-joint`);
      notes.add('added', 'Joints at signals that face no detector', node);
      continue;
    }
    for (const { signal, port } of placed) {
      if (!port) continue;
      const replaces = !port.signal || (port.signal.automatic && !signal.automatic);
      const spare = replaces ? port.signal : signal;
      if (replaces) port.signal = signal;
      if (spare) notes.add('left out', 'Signals that face the same detector as another', spare);
    }
    rail.marks = rail.marks.filter(({ kind }) => kind !== 'signal');
  }
}
