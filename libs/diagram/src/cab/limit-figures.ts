// Permanent limits: a bracket along the rail, with its figure where nothing else stands.
import { get, type Point, type SpeedLimit, type Territory } from '@highball/territory';
import { linesOf } from '../directives/mileposts';
import { CHARACTER_PX, type Layout, type Side, type Spot } from '../layout/figures';
import { piecesOf } from '../layout/polyline';
import { sameJson } from '../looks/overlay';

const BRACKET_PX = 12;
const LABEL_PX = 21;
const ARC_PX = 16;
const STEP_PX = 6;
/** Without its name, and with room for a padlock. */
const SIGNAL_PX = 54;

export interface LimitFigure extends Spot {
  bracket: string;
  text: string;
  curve: boolean;
  name: string;
}

type Stretch = [from: number, to: number, y: number];

/** Level pieces that meet, as one. */
function stretchesOf(lines: Point[][]): Stretch[] {
  const level = lines
    .flatMap(piecesOf)
    .filter(([[, y1], [, y2]]) => y1 === y2)
    .map(([[x1, y], [x2]]): Stretch => [Math.min(x1, x2), Math.max(x1, x2), y])
    .sort((a, b) => a[2] - b[2] || a[0] - b[0]);
  const joined: Stretch[] = [];
  for (const piece of level) {
    const last = joined.at(-1);
    if (last?.[2] === piece[2] && piece[0] <= last[1] + 1) last[1] = Math.max(last[1], piece[1]);
    else joined.push(piece);
  }
  return joined;
}

/** Each is so wide and so high, from its centre. */
function obstaclesOf({ signals, landmarks, controlPoints, edges }: Layout) {
  return [
    ...signals.map(({ x, y, facing, label }) => {
      const half = (SIGNAL_PX + label.length * CHARACTER_PX) / 2;
      return { x: x - facing * half, y: y + facing * 20, half, high: 8 };
    }),
    ...landmarks.map(({ kind, name, x, y, reach }) => ({
      x,
      y: kind === 'crossing' ? y + reach + 30 : y,
      half: name.length * 3.4 + 11,
      high: 9,
    })),
    ...edges.map(({ label, x, y, side }) => {
      const half = label.length * 3.4 + 6;
      return { x: x - side * half, y: y + side * 21, half, high: 7 };
    }),
    ...controlPoints.map(({ x, y, width, height }) => ({
      x: x + width / 2,
      y: y + height / 2,
      half: width / 2,
      high: height / 2,
    })),
  ];
}

function wordsOf({ headings, trains }: Territory, parts: SpeedLimit[]) {
  const { name = 'Permanent limit', heading, mph } = get(parts, 0);
  const slowsFreight = mph.freight < Math.min(trains.freight.maxMph, mph.passenger);
  const figure = `${mph.passenger}${slowsFreight ? `/${mph.freight}` : ''}`;
  const from = Math.min(...parts.map(({ fromMilepost }) => fromMilepost));
  const to = Math.max(...parts.map(({ toMilepost }) => toMilepost));
  return {
    text: heading ? (heading === headings.increasing ? `${figure}›` : `‹${figure}`) : figure,
    name: `${name}, MP ${from} to ${to}${heading ? `, ${heading}ward` : ''}: ${mph.passenger} mph, freight ${mph.freight}`,
  };
}

const isWithin = (inner: SpeedLimit, outer: SpeedLimit) =>
  inner.track === outer.track &&
  inner.heading === outer.heading &&
  sameJson(inner.mph, outer.mph) &&
  outer.fromMilepost <= inner.fromMilepost &&
  inner.toMilepost <= outer.toMilepost;

/** Not one that slows no train there, nor one that only repeats a later one. */
const worthMarking = ({ speeds, tracks, trains }: Territory) =>
  speeds.filter((limit, index) => {
    const { reserved } = get(tracks, limit.track);
    if (typeof reserved === 'string' && limit.mph[reserved] >= trains[reserved].maxMph) return false;
    return limit.curve ?? !speeds.slice(index + 1).some((other) => isWithin(limit, other));
  });

export function limitFigures(territory: Territory, layout: Layout): LimitFigure[] {
  const obstacles = obstaclesOf(layout);
  const limits = new Map<string, SpeedLimit[]>();
  for (const limit of worthMarking(territory)) {
    const key = JSON.stringify([limit.name, limit.heading, limit.mph]);
    limits.set(key, [...(limits.get(key) ?? []), limit]);
  }
  return [...limits.values()].flatMap((parts) => {
    const { heading, curve = false } = get(parts, 0);
    const words = wordsOf(territory, parts);
    const half = (words.text.length * CHARACTER_PX + (curve ? ARC_PX : 0)) / 2;
    const isFree = ({ x, y }: Spot) =>
      obstacles.every(
        (each) => Math.abs(each.x - x) > each.half + half || Math.abs(each.y - y) > each.high + 6,
      );
    // One for a single heading stands on its right, as its signals do.
    const sides: Side[] = heading ? [heading === territory.headings.increasing ? 1 : -1] : [1, -1];

    return stretchesOf(parts.flatMap((part) => linesOf(territory, layout, part))).flatMap(
      ([from, to, railY]) => {
        const steps = Math.floor((to - from) / 2 / STEP_PX);
        const offsets = Array.from({ length: steps + 1 }, (_, nth) => [nth * STEP_PX, -nth * STEP_PX]).flat();
        const spot = sides
          .flatMap((side) =>
            offsets.map((offset) => ({ side, x: (from + to) / 2 + offset, y: railY + side * LABEL_PX })),
          )
          .find(isFree);
        // A piece with no room for its figure, such as one inside a control point, is told by its neighbours.
        if (!spot && parts.length > 1) return [];
        const side = spot?.side ?? get(sides, 0);
        const { x, y } = spot ?? { x: (from + to) / 2, y: railY + side * LABEL_PX };
        obstacles.push({ x, y, half, high: 6 });
        const bracket = `M${from} ${railY + side * 5}v${side * (BRACKET_PX - 5)}H${to}v${-side * (BRACKET_PX - 5)}`;
        return { ...words, bracket, curve, x: x + (curve ? ARC_PX / 2 : 0), y };
      },
    );
  });
}
