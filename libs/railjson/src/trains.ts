// RailJSON has no rolling stock, so the trains are the usual ones, cut down to what the track can take.
import { stoppingDistanceFt } from '@highball/territory';
import { FEET_PER_METRE, isFitting, stretchFrom, type Node } from './network';
import type { Notes } from './notes';

const USUAL = {
  passenger: { lengthFt: 200, maxMph: 65, approachMph: 38, restrictedMph: 20, brakeMphPerS: 2.2 },
  freight: { lengthFt: 900, maxMph: 30, approachMph: 30, restrictedMph: 20, brakeMphPerS: 1 },
};
/** A train waits short of the signal, and must still be wholly on its edge track. */
const STANDING_ROOM_FT = 100;
/** Lengths in the file follow from rounded mileposts. */
const ROUNDING_SHARE = 0.97;

export function trainsFor(nodes: Node[], notes: Notes): Map<string, object> {
  const edgeFt = nodes
    .filter(({ kind }) => kind === 'edge')
    .flatMap(({ ports }) => ports)
    .reduce((least, { rail }) => Math.min(least, Math.round(rail.lengthM * FEET_PER_METRE)), Infinity);
  const blockFt = shortestBlockM(nodes) * FEET_PER_METRE * ROUNDING_SHARE;
  return new Map(
    Object.entries(USUAL).map(([id, usual]) => {
      const lengthFt = Math.min(usual.lengthFt, Math.floor((edgeFt - STANDING_ROOM_FT) / 50) * 50);
      let { maxMph } = usual;
      while (maxMph > 1 && stoppingDistanceFt(maxMph, usual.brakeMphPerS) > blockFt) maxMph--;
      if (lengthFt < usual.lengthFt)
        notes.add('changed', 'Trains are shorter than usual, to fit the shortest edge track', { id });
      if (maxMph < usual.maxMph)
        notes.add('changed', 'Trains are slower than usual, to stop within the shortest automatic block', {
          id,
        });
      const [approachMph, restrictedMph] = [usual.approachMph, usual.restrictedMph].map((mph) =>
        Math.min(mph, maxMph),
      );
      return [id, { ...usual, lengthFt, maxMph, approachMph, restrictedMph }];
    }),
  );
}

/** From one signal to the next, where either is automatic. A block that starts among switches counts from the last. */
function shortestBlockM(nodes: Node[]): number {
  let shortestM = Infinity;
  for (const start of nodes.filter(({ kind }) => kind !== 'joint').flatMap(({ ports }) => ports)) {
    let sinceM = isFitting(start.node) ? 0 : Infinity;
    let automatic = false;
    for (const { signal, rail } of stretchFrom(start).ports) {
      if (signal) {
        if (automatic || signal.automatic) shortestM = Math.min(shortestM, sinceM);
        [sinceM, automatic] = [0, signal.automatic];
      }
      sinceM += rail.lengthM;
    }
  }
  return shortestM;
}
