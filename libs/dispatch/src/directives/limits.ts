// Where a directive applies, on the ground and on the diagram.
import type { DirectiveTerms } from '@highball/contracts';
import {
  farEnd,
  find,
  get,
  segmentsLeaving,
  type Landmark,
  type Point,
  type Segment,
  type Territory,
} from '@highball/territory';

export interface Extent {
  fromMilepost: number;
  toMilepost: number;
}

/** A stretch of one rail within the limits. `path` is the line to draw. */
export interface LimitSpan extends Extent {
  track: string;
  path: Point[];
}

/** A crossing's restriction reaches this far to each side of its milepost, to cover the road. */
const CROSSING_MI = 0.01;

const railsOf = (territory: Territory, track: string): Segment[] =>
  (find(territory.tracks, track)?.segments ?? []).map((index) => get(territory.segments, index));

function endsOf({ places }: Territory, { from, to }: Segment): Extent {
  return { fromMilepost: get(places, from.place).milepost, toMilepost: get(places, to.place).milepost };
}

export function extentOf(territory: Territory, tracks: readonly string[]): Extent {
  const mileposts = tracks
    .flatMap((track) => railsOf(territory, track))
    .flatMap((rail) => Object.values(endsOf(territory, rail)) as number[]);
  return { fromMilepost: Math.min(...mileposts), toMilepost: Math.max(...mileposts) };
}

export const overlaps = (a: Extent, b: Extent) =>
  a.fromMilepost < b.toMilepost && b.fromMilepost < a.toMilepost;

export function neighboursOf(territory: Territory, track: string): string[] {
  const joined = railsOf(territory, track)
    .flatMap(({ from, to }) => [from, to])
    .flatMap(({ place }) => get(territory.places, place).segments)
    .map((index) => get(territory.segments, index).track);
  return [...new Set(joined)].filter((other) => other !== track);
}

/** The circuits from one to another without reversing, by the straightest way. Empty if there is none. */
export function tracksBetween(territory: Territory, from: string, to: string): string[] {
  if (from === to) return find(territory.tracks, from) ? [from] : [];
  const open = Object.values(territory.headings).flatMap((heading) =>
    railsOf(territory, from).map((rail) => ({ heading, rail, tracks: [from], turns: 0 })),
  );
  const reached = new Set<string>();
  for (let best = open.pop(); best; best = open.sort((a, b) => b.turns - a.turns).pop()) {
    const { heading, rail, tracks, turns } = best;
    if (rail.track === to) return tracks;
    const { place, leg } = farEnd(territory, rail, heading);
    for (const index of segmentsLeaving(territory, get(territory.places, place), heading)) {
      if (reached.has(`${heading} ${index}`)) continue;
      reached.add(`${heading} ${index}`);
      const next = get(territory.segments, index);
      const legs = [leg, ...[next.from, next.to].flatMap((port) => (port.place === place ? port.leg : []))];
      open.push({
        heading,
        rail: next,
        tracks: tracks.includes(next.track) ? tracks : [...tracks, next.track],
        turns: turns + Number(legs.includes('reverse')),
      });
    }
  }
  return [];
}

/** The circuits between two mileposts on the running line that this one is part of, in order of milepost. */
export function tracksAlong(territory: Territory, track: string, extent: Extent): string[] {
  const isTurnout = ({ from, to }: Segment) => Number(from.leg === 'reverse' || to.leg === 'reverse');
  const straightest = (rails: Segment[]) => rails.toSorted((a, b) => isTurnout(a) - isTurnout(b))[0];
  const start = straightest(railsOf(territory, track));
  if (!start) return [];
  const onward = (heading: Territory['headings']['increasing']) => {
    const rails: Segment[] = [];
    for (let rail: Segment | undefined = start; rail && !rails.includes(rail);) {
      rails.push(rail);
      const place = get(territory.places, farEnd(territory, rail, heading).place);
      rail = straightest(segmentsLeaving(territory, place, heading).map((at) => get(territory.segments, at)));
    }
    return rails;
  };
  const line = [...onward(territory.headings.decreasing).reverse(), ...onward(territory.headings.increasing)];
  return [
    ...new Set(line.filter((rail) => overlaps(endsOf(territory, rail), extent)).map((rail) => rail.track)),
  ];
}

export function crossingNamed(
  { landmarks }: Territory,
  { crossing, milepost }: { crossing: string; milepost?: number },
): Landmark[] {
  return landmarks.filter(
    (mark) =>
      mark.kind === 'crossing' &&
      mark.name.toLowerCase() === crossing.trim().toLowerCase() &&
      mark.milepost === (milepost ?? mark.milepost),
  );
}

/** The mileposts of a directive that covers only part of its circuits. */
export function stretchOf(territory: Territory, terms: DirectiveTerms): Extent | undefined {
  if (terms.kind === 'speed') {
    const mileposts = [terms.fromMilepost, terms.toMilepost];
    return { fromMilepost: Math.min(...mileposts), toMilepost: Math.max(...mileposts) };
  }
  const [mark] = terms.kind === 'crossing' ? crossingNamed(territory, terms) : [];
  const beside = (miles: number) => Number(((mark?.milepost ?? 0) + miles).toFixed(3));
  return mark && { fromMilepost: beside(-CROSSING_MI), toMilepost: beside(CROSSING_MI) };
}

/** The circuits that a directive covers. For a permission, those from its signal to its exit. */
export function tracksOf(territory: Territory, terms: DirectiveTerms): string[] {
  if ('tracks' in terms) return [...new Set(terms.tracks)];
  if (terms.kind === 'pass-signal') {
    const { routes, sections } = territory;
    const legs = [...Object.values(routes), ...Object.values(sections)].flatMap((way) => way.legs);
    const leg = legs.find(
      ({ entrance, tracks }) => entrance === terms.signal && tracks.at(-1) === terms.exit,
    );
    return leg?.tracks ?? [];
  }
  const stretch = stretchOf(territory, terms);
  const named = crossingNamed(territory, terms)[0]?.tracks ?? [];
  // The road may lie on a joint.
  const near =
    named.length > 0
      ? named.flatMap((id) => [id, ...neighboursOf(territory, id)])
      : Object.keys(territory.tracks);
  return [...new Set(near)].filter((id) => stretch && overlaps(extentOf(territory, [id]), stretch));
}

export function spansOf(territory: Territory, terms: DirectiveTerms): LimitSpan[] {
  const stretch = stretchOf(territory, terms);
  return tracksOf(territory, terms)
    .flatMap((track) => railsOf(territory, track))
    .flatMap((rail): LimitSpan[] => {
      const { track, path } = rail;
      const ends = endsOf(territory, rail);
      const miles = ends.toMilepost - ends.fromMilepost;
      if (stretch && !overlaps(ends, stretch)) return [];
      if (!stretch || miles <= 0) return [{ track, ...ends, path }];
      const fromMilepost = Math.max(ends.fromMilepost, stretch.fromMilepost);
      const toMilepost = Math.min(ends.toMilepost, stretch.toMilepost);
      const share = (milepost: number) => (milepost - ends.fromMilepost) / miles;
      return [
        { track, fromMilepost, toMilepost, path: partOf(path, share(fromMilepost), share(toMilepost)) },
      ];
    });
}

/** The part of a line between two shares of its length. */
function partOf(path: Point[], fromShare: number, toShare: number): Point[] {
  const steps = path.slice(1).map(([x, y], index) => {
    const [fromX, fromY] = get(path, index);
    return { fromX, fromY, dx: x - fromX, dy: y - fromY, length: Math.hypot(x - fromX, y - fromY) };
  });
  const total = steps.reduce((sum, { length }) => sum + length, 0);
  const part: Point[] = [];
  let gone = 0;
  for (const { fromX, fromY, dx, dy, length } of steps) {
    const [start, end] = [Math.max(0, fromShare * total - gone), Math.min(length, toShare * total - gone)];
    const at = (along: number): Point => [fromX + (dx * along) / length, fromY + (dy * along) / length];
    if (start < end) part.push(...(part.length === 0 ? [at(start)] : []), at(end));
    gone += length;
  }
  return part;
}
