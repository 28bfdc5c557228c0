// Where two tracks of a territory are neighbours, cut wherever something that the model asks about changes.
import { get, limitsOn, spanOf, type Territory, type TrackCenters } from '@highball/territory';

export interface Stretch {
  fromMilepost: number;
  toMilepost: number;
  centers?: TrackCenters;
}

/** A derailment on `track` may foul `adjacent`. Each two neighbours make two of these. */
export interface Pair {
  track: string;
  adjacent: string;
  /** How far they lie side by side. */
  miles: number;
  stretches: Stretch[];
}

/** Where the diagram draws the longest straight piece of a plain track. */
function rowOf({ tracks, segments }: Territory, track: string): number {
  const { path } = get(segments, get(get(tracks, track).segments, 0));
  const pieces = path.slice(1).map(([x, y], index) => {
    const [lastX, lastY] = get(path, index);
    return { width: Math.abs(x - lastX), y: (y + lastY) / 2 };
  });
  return get(
    pieces.sort((one, other) => other.width - one.width),
    0,
  ).y;
}

function pairOf(territory: Territory, track: string, adjacent: string): Pair {
  const both = [track, adjacent];
  const spans = both.map((each) => spanOf(territory, each));
  const [low, high] = [Math.max(...spans.map(([from]) => from)), Math.min(...spans.map(([, to]) => to))];
  const entries = (territory.trackCenters ?? []).filter(
    ({ tracks }) => !tracks || both.every((each) => tracks.includes(each)),
  );
  const between = get(territory.tracks, track)
    .alongside.filter((third) => {
      const row = rowOf(territory, third);
      return (row - rowOf(territory, track)) * (row - rowOf(territory, adjacent)) < 0;
    })
    .map((third) => spanOf(territory, third));
  const changes = [
    ...entries,
    ...territory.grades,
    ...both.flatMap((each) => limitsOn(territory, each, low, high)),
  ]
    .flatMap(({ fromMilepost, toMilepost }) => [fromMilepost, toMilepost])
    .concat(between.flat())
    .filter((milepost) => low < milepost && milepost < high);
  const cuts = [...new Set([low, ...changes, high])].sort((one, other) => one - other);
  const stretches = cuts.slice(1).flatMap((toMilepost, index): Stretch[] => {
    const fromMilepost = get(cuts, index);
    const here = entries.filter(
      (entry) => entry.fromMilepost < toMilepost && fromMilepost < entry.toMilepost,
    );
    const named = here.find(({ tracks }) => tracks);
    if (!named && between.some(([from, to]) => from < toMilepost && fromMilepost < to)) return [];
    return [{ fromMilepost, toMilepost, centers: named ?? here[0] }];
  });
  return { track, adjacent, miles: high - low, stretches };
}

export const pairsOf = (territory: Territory): Pair[] =>
  Object.values(territory.tracks)
    .flatMap(({ id, alongside }) => alongside.map((adjacent) => pairOf(territory, id, adjacent)))
    .filter(({ stretches }) => stretches.length > 0);
