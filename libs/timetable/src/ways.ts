// Where a train can enter and leave, by the track graph.
import type { Heading, TrainClass } from '@highball/contracts';
import { farEnd, get, opposite, segmentsLeaving, type Territory } from '@highball/territory';

/** Edges this near the outermost one are ends of the same line. Others are branches. */
const SAME_END_MILES = 1;

export const signOf = ({ headings }: Territory, heading: Heading) =>
  heading === headings.increasing ? 1 : -1;

/** The mileposts at which a train on this heading enters a track and leaves it. */
export function endsOf(territory: Territory, track: string, heading: Heading): [number, number] {
  const mileposts = get(territory.tracks, track)
    .segments.map((index) => get(territory.segments, index))
    .flatMap(({ from, to }) => [from, to].map(({ place }) => get(territory.places, place).milepost));
  const [low, high] = [Math.min(...mileposts), Math.max(...mileposts)];
  return signOf(territory, heading) > 0 ? [low, high] : [high, low];
}

/** Whether a train can run over one track of each list in turn, on none that is always kept for the other class. */
export function canRun(territory: Territory, trainClass: TrainClass, heading: Heading, via: string[][]) {
  const trackOf = (index: number) => get(territory.segments, index).track;
  const isOpen = (index: number) => {
    const { reserved } = get(territory.tracks, trackOf(index));
    return typeof reserved !== 'string' || reserved === trainClass;
  };
  let reached = new Set(territory.segments.keys());
  for (const tracks of via) {
    reached = new Set([...reached].filter((index) => tracks.includes(trackOf(index)) && isOpen(index)));
    for (const index of reached) {
      const { place } = farEnd(territory, get(territory.segments, index), heading);
      for (const next of segmentsLeaving(territory, get(territory.places, place), heading))
        if (isOpen(next)) reached.add(next);
    }
  }
  return reached.size > 0;
}

/** The edge tracks from which a train can set out on this heading, in the order of the file. */
function edgesBehind(territory: Territory, heading: Heading): string[] {
  return Object.values(territory.places)
    .filter(({ kind }) => kind === 'edge')
    .flatMap((place) => segmentsLeaving(territory, place, heading))
    .map((index) => get(territory.segments, index).track);
}

export interface Errand {
  heading: Heading;
  /** The tracks of each station at which it stops. */
  stops: string[][];
  /** It comes from beyond the territory, rather than starting at its first stop. */
  comesIn: boolean;
  goesOn: boolean;
}

/**
 * A passenger train's entry and exit. Of parallel tracks it takes those signalled its way, and of these the
 * first listed if it runs with the mileposts and the last if against, so that opposing trains keep apart.
 */
export function chooseWay(territory: Territory, { heading, stops, comesIn, goesOn }: Errand) {
  const sign = signOf(territory, heading);
  const signalled = new Set(
    [...Object.values(territory.routes), ...Object.values(territory.sections)]
      .filter((way) => way.heading === heading)
      .flatMap(({ tracks, legs }) => [...tracks, ...legs.map(({ approach }) => approach)]),
  );
  const ranked = (tracks: string[], end: 0 | 1) => {
    const outward = (track: string) => endsOf(territory, track, heading)[end] * sign * (end ? 1 : -1);
    const outermost = Math.max(...tracks.map(outward));
    const flaws = (track: string) =>
      Number(!signalled.has(track)) * 2 + Number(outermost - outward(track) > SAME_END_MILES);
    return (sign > 0 ? tracks : tracks.toReversed()).toSorted((a, b) => flaws(a) - flaws(b));
  };
  const entries = ranked(comesIn ? edgesBehind(territory, heading) : (stops[0] ?? []), 0);
  const exits = ranked(goesOn ? edgesBehind(territory, opposite(heading)) : (stops.at(-1) ?? []), 1);
  return entries
    .flatMap((entry) => exits.map((exit) => ({ entry, exit })))
    .find(({ entry, exit }) => canRun(territory, 'passenger', heading, [[entry], ...stops, [exit]]));
}
