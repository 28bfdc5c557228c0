// The diagram is not to scale, so mileposts are spread evenly between the things whose mileposts are known.
import { find, get, type Point, type Territory } from '@highball/territory';
import type { Layout, Spot } from '../layout/figures';
import { lengthOf, piecesOf, trim } from '../layout/polyline';
import { segmentsOf } from '../looks/stacked-paths';

/** A segment as it is drawn, from its lower milepost, in one part for each band. */
interface Ruler {
  segment: number;
  parts: Point[][];
  posts: { px: number; milepost: number }[];
}

/** How far along the parts their nearest point to `spot` lies, and how far off it is. */
function nearest(parts: Point[][], { x, y }: Spot) {
  let [best, passed] = [{ px: 0, offPx: Infinity }, 0];
  for (const [[x1, y1], [x2, y2]] of parts.flatMap(piecesOf)) {
    const length = Math.hypot(x2 - x1, y2 - y1);
    const share = Math.min(
      Math.max(((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / (length ** 2 || 1), 0),
      1,
    );
    const offPx = Math.hypot(x1 + (x2 - x1) * share - x, y1 + (y2 - y1) * share - y);
    if (offPx < best.offPx) best = { px: passed + share * length, offPx };
    passed += length;
  }
  return best;
}

function rulersOf(territory: Territory, layout: Layout, track: string): Ruler[] {
  const rails = layout.tracks.find(({ id }) => id === track)?.rails ?? [];
  return (find(territory.tracks, track)?.segments ?? []).map((segment) => {
    const { from, to, path } = get(territory.segments, segment);
    const parts = rails.filter((rail) => rail.segment === segment).map(({ points }) => points);
    if (get(path, 0)[0] > get(path, path.length - 1)[0]) parts.reverse();
    const [low, high] = [
      get(territory.places, from.place).milepost,
      get(territory.places, to.place).milepost,
    ];
    const roads = territory.landmarks
      .flatMap(({ kind, tracks, milepost }, index) =>
        kind === 'crossing' && tracks.includes(track) && milepost > low && milepost < high
          ? { px: nearest(parts, get(layout.landmarks, index)).px, milepost }
          : [],
      )
      .sort((a, b) => a.milepost - b.milepost);
    const end = { px: parts.reduce((sum, part) => sum + lengthOf(part), 0), milepost: high };
    return { segment, parts, posts: [{ px: 0, milepost: low }, ...roads, end] };
  });
}

function read({ posts }: Ruler, given: 'px' | 'milepost', value: number): number {
  const wanted = given === 'px' ? 'milepost' : 'px';
  const next = posts.findIndex((post) => post[given] >= value);
  if (next <= 0) return get(posts, next === 0 ? 0 : posts.length - 1)[wanted];
  const [a, b] = [get(posts, next - 1), get(posts, next)];
  return a[wanted] + ((b[wanted] - a[wanted]) * (value - a[given])) / (b[given] - a[given]);
}

/** To a hundredth of a mile. */
export function milepostAt(
  territory: Territory,
  layout: Layout,
  track: string,
  spot: Spot,
): number | undefined {
  const [found] = rulersOf(territory, layout, track)
    .map((ruler) => ({ ruler, ...nearest(ruler.parts, spot) }))
    .sort((a, b) => a.offPx - b.offPx);
  return found && Math.round(read(found.ruler, 'px', found.px) * 100) / 100;
}

export interface Span {
  track: string;
  /** Without them, the whole track. */
  fromMilepost?: number;
  toMilepost?: number;
  /** Only the rails of this route. */
  route?: string;
}

/** A limit of no length, such as a road crossing, is still drawn this long. */
const LEAST_PX = 22;

export function linesOf(territory: Territory, layout: Layout, span: Span): Point[][] {
  const { track, fromMilepost = -Infinity, toMilepost = Infinity } = span;
  const [low, high] = [Math.min(fromMilepost, toMilepost), Math.max(fromMilepost, toMilepost)];
  const route = find(territory.routes, span.route ?? '');
  const way = route && segmentsOf(territory, route);
  return rulersOf(territory, layout, track).flatMap((ruler) => {
    if (way && !way.includes(ruler.segment)) return [];
    const [first, last] = [get(ruler.posts, 0).milepost, get(ruler.posts, ruler.posts.length - 1).milepost];
    if (high < first || low > last || (low < high && (high === first || low === last))) return [];
    const fromPx = read(ruler, 'milepost', low);
    const toPx = read(ruler, 'milepost', high >= last ? Infinity : high);
    const pad = low >= first && high <= last ? Math.max(LEAST_PX - (toPx - fromPx), 0) / 2 : 0;
    let passed = 0;
    return ruler.parts.flatMap((part) => {
      const length = lengthOf(part);
      const [start, end] = [Math.max(fromPx - pad - passed, 0), Math.max(passed + length - toPx - pad, 0)];
      passed += length;
      return start + end < length ? [trim(part, start, end)] : [];
    });
  });
}
