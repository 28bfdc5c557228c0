// The safety properties of track that a directive protects. Nothing excuses a train here: the field is to refuse
// a protection for as long as any train could still reach it.
import type { Protection } from '@highball/contracts';
import { get } from '@highball/territory';
import type { Monitor } from './rails';

export const protectedIn = (states: readonly { protections?: Protection[] }[]): string[] =>
  states.flatMap(({ protections = [] }) =>
    protections.flatMap(({ type, target }) => (type === 'protect' ? target : [])),
  );

export const workersAreProtected: Monitor = function* (rails) {
  const { now, territory, trackOf } = rails;
  const held = now.protected ?? [];
  if (held.length === 0) return;
  for (const signal of now.clearSignals.map((id) => get(territory.signals, id))) {
    const object = [signal.id, ...rails.wayBeyond(signal).segments.map(trackOf)].find((id) =>
      held.includes(id),
    );
    if (object !== undefined)
      yield {
        monitor: 'route-into-protection',
        text: `${signal.id} is clear with ${object} protected.`,
        // An automatic signal may be worked from the other end of a link.
        mayLag: signal.automatic,
      };
  }
  for (const { name, path, shutIn } of now.trains.filter(({ obeys, cutIn }) => obeys || cutIn)) {
    const track = path.map(trackOf).find((id) => held.includes(id) && !shutIn?.includes(id));
    if (track !== undefined)
      yield { monitor: 'protected-track', text: `${name} enters ${track}, which is protected.` };
  }
};
