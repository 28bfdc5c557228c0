// What a territory gives a stringline: its length, its places and its sidings.
import { stationsOf } from '@highball/dispatch';
import { get, type Territory } from '@highball/territory';
import type { ChartPlace, ChartSiding, Mileposts } from './chart';

/** The mileposts that some tracks span together; by default, the whole territory. */
export function milepostsOf(territory: Territory, tracks = Object.keys(territory.tracks)): Mileposts {
  const mileposts = tracks
    .flatMap((track) => get(territory.tracks, track).segments)
    .map((index) => get(territory.segments, index))
    .flatMap(({ from, to }) => [from, to].map(({ place }) => get(territory.places, place).milepost));
  return [
    mileposts.reduce((low, each) => Math.min(low, each), Infinity),
    mileposts.reduce((high, each) => Math.max(high, each), -Infinity),
  ];
}

export function groundOf(
  territory: Territory,
  sidingTracks: string[],
): { timeZone: string; places: ChartPlace[]; sidings: ChartSiding[] } {
  return {
    timeZone: territory.timeZone,
    places: stationsOf(territory).map(({ name, milepost, kind }) => ({ name, milepost, kind })),
    sidings: sidingTracks.map((track) => ({
      name: get(territory.tracks, track).name ?? track,
      mileposts: milepostsOf(territory, [track]),
    })),
  };
}
