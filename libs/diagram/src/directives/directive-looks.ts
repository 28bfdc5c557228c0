import { get, type Point, type Territory } from '@highball/territory';
import { plateWidth, type Layout, type Spot } from '../layout/figures';
import { along, lengthOf, pathOf } from '../layout/polyline';
import type { Statuses } from '../looks/statuses';
import { linesOf, type Span } from './mileposts';

export interface ShownDirective {
  id: string;
  /** Its number, and its holder or speed. */
  label: string;
  /** All of it in words. */
  name: string;
  sort: 'work' | 'speed' | 'permit';
  standing: 'preview' | 'pending' | 'in-effect' | 'trouble';
  spans: readonly Span[];
}

/** Track that the field protects is drawn as such even with no directive to hand, as at a local panel. */
export function withProtected(directives: readonly ShownDirective[], statuses: Statuses): ShownDirective[] {
  const explained = directives.flatMap(({ sort, standing, spans }) =>
    sort === 'work' && standing !== 'preview' ? spans.map(({ track }) => track) : [],
  );
  const others = Object.entries(statuses)
    .filter(([id, status]) => status.kind === 'track' && status.protected && !explained.includes(id))
    .map(([track]): ShownDirective => {
      const name = `${track} is protected under a directive`;
      return {
        id: `on ${track}`,
        label: 'PROTECTED',
        name,
        sort: 'work',
        standing: 'in-effect',
        spans: [{ track }],
      };
    });
  return [...others, ...directives];
}

interface Box extends Spot {
  width: number;
  height: number;
}

export interface DirectiveLook extends Omit<ShownDirective, 'spans'> {
  path: string;
  /** A bar across the rail at each limit. */
  limits: string[];
  tag: Spot & { width: number; stem: string };
}

const TAG_HEIGHT_PX = 17;
/** Where a tag may go from the middle of its limits, best first: so many pixels down, and so many half widths right. */
const PLACES = [-24, 24, -43, 43, -62, 62].flatMap((down) =>
  [0, -0.4, 0.4, -0.8, 0.8].map((right) => ({ down, right })),
);

const overlap = (a: Box, b: Box) =>
  Math.max((a.width + b.width) / 2 - Math.abs(a.x - b.x), 0) *
  Math.max((a.height + b.height) / 2 - Math.abs(a.y - b.y), 0);

/** What a tag should keep off. */
function furniture({ signals, devices, landmarks, tracks, edges, controlPoints }: Layout): Box[] {
  return [
    ...signals.map(({ x, y, facing }) => ({ x: x - 30 * facing, y: y + 20 * facing, width: 66, height: 20 })),
    ...devices.flatMap(({ ends }) =>
      ends.map(({ x, y, side }) => ({ x, y: y + 20 * side, width: 60, height: 16 })),
    ),
    ...landmarks.map(({ x, y, kind, name }) => {
      return { x, y: kind === 'crossing' ? y + 30 : y, width: plateWidth(name), height: 18 };
    }),
    ...edges.map(({ x, y, side, label }) => {
      return {
        x: x - (side * plateWidth(label)) / 2,
        y: y + 21 * side,
        width: plateWidth(label),
        height: 16,
      };
    }),
    ...controlPoints.map(({ x, y, width, ruleY }) => ({
      x: x + width / 2,
      y: y + ruleY - 14,
      width,
      height: 28,
    })),
    ...tracks.flatMap(({ rails }) =>
      rails.map(({ points }) => {
        const [[x1, y1], [x2, y2]] = [get(points, 0), get(points, points.length - 1)];
        return { x: (x1 + x2) / 2, y: (y1 + y2) / 2, width: Math.abs(x2 - x1), height: 22 };
      }),
    ),
  ];
}

/** The ends that no other line of the same directive goes on from. */
function limitsOf(lines: Point[][], { continuations }: Layout): string[] {
  const ends = lines.flatMap((line) => [along(line, 0), along(line, lengthOf(line))]);
  const joins = [...ends.map(({ at }) => at), ...continuations.map(({ x, y }): Point => [x, y])];
  return ends
    .filter(({ at: [x, y] }) => joins.filter(([x2, y2]) => Math.hypot(x2 - x, y2 - y) < 1).length === 1)
    .map(({ at: [x, y], degrees }) => `translate(${x} ${y}) rotate(${degrees})`);
}

export function directiveLooks(
  territory: Territory,
  layout: Layout,
  directives: readonly ShownDirective[],
): DirectiveLook[] {
  const taken = directives.length > 0 ? furniture(layout) : [];
  const looks = directives.flatMap(({ spans, ...shown }) => {
    const lines = spans.flatMap((span) => linesOf(territory, layout, span));
    const [longest] = lines.toSorted((a, b) => lengthOf(b) - lengthOf(a));
    if (!longest) return [];
    const [x, y] = along(longest, lengthOf(longest) / 2).at;
    const width = plateWidth(shown.label);
    const places = PLACES.map(({ down, right }) => {
      const middle = Math.min(Math.max(x + (right * width) / 2, width / 2), layout.width - width / 2);
      const box = { x: middle, y: y + down, width, height: TAG_HEIGHT_PX };
      const covered = taken.reduce((sum, other) => sum + overlap(box, other), 0);
      // A tag that strays far could be read as another track's.
      return { box, cost: covered + Math.abs(down) * 8 + Math.abs(right) * 20 };
    });
    const { box } = places.reduce((best, place) => (place.cost < best.cost ? place : best));
    // Counted several times over, so that anything else is covered before another tag is.
    taken.push(box, box, box, box);
    const stem = `M${x} ${y + Math.sign(box.y - y) * 10}V${box.y}`;
    const tag = { x: box.x, y: box.y, width, stem };
    return { ...shown, path: lines.map(pathOf).join(''), limits: limitsOf(lines, layout), tag };
  });
  // Wide sleeves go under narrow ones, and a draft never hides what is in effect.
  const layer = ({ sort, standing }: DirectiveLook) =>
    2 * ['work', 'permit', 'speed'].indexOf(sort) +
    Number(standing === 'in-effect' || standing === 'trouble');
  return looks.sort((a, b) => layer(a) - layer(b));
}
