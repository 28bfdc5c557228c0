import type { Heading } from '@highball/contracts';
import { get, type Leg, type Territory } from '@highball/territory';
import type { Board } from './board';

/** No poll misses more signals than this, and the search must end. */
const MAX_LEGS = 6;

/** From a train to the first occupancy ahead of it, or out of the territory. */
export interface Way {
  heading: Heading;
  /** The tracks beyond the train, up to and with the last. */
  path: string[];
  /** The legs whose signals it passes. */
  passed: Leg[];
  /** The leg on which it ends. */
  leg: Leg;
  ends: 'occupancy' | 'train' | 'edge';
}

/** `choose` gives the legs to try from a track, likeliest first. */
export function waysFrom(
  territory: Territory,
  board: Pick<Board, 'occupied' | 'on'>,
  start: string,
  heading: Heading,
  choose: (track: string) => Leg[],
): Way[] {
  const walk = (from: string, behind: string[], before: Leg[]): Way[] =>
    choose(from).flatMap((leg): Way[] => {
      const passed = leg.approach === from ? [...before, leg] : before;
      const ahead = leg.tracks.slice(leg.tracks.indexOf(from) + 1);
      const found = ahead.find(board.occupied);
      if (found !== undefined) {
        const path = [...behind, ...ahead.slice(0, ahead.indexOf(found) + 1)];
        return [{ heading, path, passed, leg, ends: board.on(found).length > 0 ? 'train' : 'occupancy' }];
      }
      const [path, exit] = [[...behind, ...ahead], get(leg.tracks, leg.tracks.length - 1)];
      if (get(territory.tracks, exit).edge) return [{ heading, path, passed, leg, ends: 'edge' }];
      return passed.length < MAX_LEGS ? walk(exit, path, passed) : [];
    });
  return walk(start, [], []);
}
