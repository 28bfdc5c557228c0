// What a panel shows of one control point.
import type { Chart } from '@highball/codeline';
import type { PanelView } from '@highball/contracts';
import { randomUUID } from 'node:crypto';
import type { LocalPost } from '../local/local-post';

/** A request made on an older view has waited somewhere, and the maintainer may no longer mean it. */
const STAMP_LIFE_MS = 4000;
const RUN = randomUUID();

export function isFresh(stamp: string): boolean {
  const [run, madeMs] = stamp.split(' ');
  const ageMs = performance.now() - Number(madeMs);
  return run === RUN && ageMs >= 0 && ageMs <= STAMP_LIFE_MS;
}

export function viewOf(post: LocalPost, { bits, plant }: Chart): PanelView {
  const { interlocking } = post;
  const indications = post.indications();
  return {
    controlPoint: post.id,
    stamp: `${RUN} ${Math.floor(performance.now())}`,
    time: post.time,
    local: post.isLocal,
    handover: post.handover,
    codeLine: post.isLineDead ? 'dead' : 'up',
    records: { waiting: post.waiting().length, full: post.room <= 0 },
    plant: indications && {
      indications,
      occupied: interlocking.occupied(),
      bits: bits.map((bit) => ({
        name: bit.name,
        object: bit.object,
        description: bit.description,
        on: bit.isOn(indications),
      })),
      routes: plant.signals.flatMap(({ id: entrance, exits }) =>
        exits.flatMap((exit) => {
          const explanation = interlocking.explain(entrance, exit);
          return explanation ? { entrance, exit, ...explanation } : [];
        }),
      ),
    },
  };
}
