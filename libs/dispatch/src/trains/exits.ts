import type { DescribedTrain } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { headOf } from './board';
import { Legs } from './legs';

/** The tracks on which a train's run can end without turning back: edges first, then the nearest. */
export function exitsFor(territory: Territory, train: DescribedTrain): string[] {
  const legs = new Legs(territory);
  const isOpen = (track: string) => {
    const { reserved } = get(territory.tracks, track);
    return typeof reserved !== 'string' || (train.class ?? reserved) === reserved;
  };
  const exits = (train.heading ? [train.heading] : Object.values(territory.headings)).flatMap((heading) => {
    const reached = new Set([headOf(train)]);
    for (const from of reached)
      for (const { tracks } of legs.from(from, heading)) {
        const ahead = tracks.slice(tracks.indexOf(from) + 1);
        if (ahead.every(isOpen)) reached.add(get(ahead, ahead.length - 1));
      }
    return [...reached].slice(1);
  });
  const isEdge = (track: string) => Number(get(territory.tracks, track).edge);
  return [...new Set(exits)].sort((one, other) => isEdge(other) - isEdge(one));
}
