import { TrainClass, type Heading } from '@highball/contracts';
import { get, reservedIn, type Territory } from '@highball/territory';

/** Where a train can come into the territory. */
export interface Entrance {
  track: string;
  heading: Heading;
  controlPoint: string;
  /** The classes that the railroad beyond may send there in a mode. */
  classesIn: (mode: string | undefined) => TrainClass[];
}

export function entrancesOf(territory: Territory): Entrance[] {
  const { signals, tracks, controlPoints, zones } = territory;
  return Object.values(signals).flatMap(({ approach, governs, controlPoint, place }) => {
    const track = get(tracks, approach);
    if (!track.edge || get(territory.places, place).kind === 'edge') return [];
    const modes = zones[get(controlPoints, controlPoint).zone ?? '']?.modes ?? [];
    const classesIn = (id: string | undefined) => {
      const mode = modes.find((candidate) => candidate.id === id);
      const admitted =
        mode?.moves
          .filter((move) => get(signals, move.entrance).approach === approach)
          .map((move) => move.class) ?? [];
      const kept = reservedIn(track, id) ?? (mode?.traffic === 'shared' ? undefined : mode?.traffic);
      return kept
        ? [kept]
        : TrainClass.options.filter((trainClass) => !mode || admitted.includes(trainClass));
    };
    return [{ track: approach, heading: governs, controlPoint, classesIn }];
  });
}
