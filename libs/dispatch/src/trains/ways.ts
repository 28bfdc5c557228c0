import type { Heading } from '@highball/contracts';
import { get, type Leg, type Territory } from '@highball/territory';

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
  ends: 'occupancy' | 'edge';
}

/** `choose` gives the legs to try from a track, likeliest first. */
export function waysFrom(
  territory: Territory,
  isOccupied: (track: string) => boolean,
  start: string,
  heading: Heading,
  choose: (track: string) => Leg[],
): Way[] {
  const ways: Way[] = [];
  const walk = (from: string, behind: string[], before: Leg[]): void => {
    for (const leg of choose(from)) {
      const passed = leg.approach === from ? [...before, leg] : before;
      const ahead = leg.tracks.slice(leg.tracks.indexOf(from) + 1);
      const found = ahead.find(isOccupied);
      const path = behind.concat(found === undefined ? ahead : ahead.slice(0, ahead.indexOf(found) + 1));
      const exit = get(leg.tracks, leg.tracks.length - 1);
      if (found !== undefined) ways.push({ heading, path, passed, leg, ends: 'occupancy' });
      else if (get(territory.tracks, exit).edge) ways.push({ heading, path, passed, leg, ends: 'edge' });
      else if (passed.length < MAX_LEGS) walk(exit, path, passed);
    }
  };
  walk(start, [], []);
  return ways;
}
