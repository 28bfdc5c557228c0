// What lies under a pointer or a keyboard's cursor, in words.
import { localTime } from '@highball/dispatch';
import type { Chart, ChartPoint, ChartRun, ChartView } from './chart';
import type { Rectangle, StringlineLayout } from './layout';
import type { Pixel } from './lines';

const REACH_PX = 10;
/** An actual line wins over the planned one that it covers. */
const HANDICAP_PX = { actual: 0, predicted: 1, planned: 3 };
const AT_PLACE_MI = 0.1;

export interface Probed {
  at: Pixel;
  title: string;
  facts: string[];
  line?: StringlineLayout['lines'][number];
}

export const pointAt = ({ plot }: StringlineLayout, view: ChartView, { x, y }: Pixel): ChartPoint => [
  view.fromMs + ((view.toMs - view.fromMs) * x) / plot.width,
  view.mileposts[0] + ((view.mileposts[1] - view.mileposts[0]) * y) / plot.height,
];

function nearestOn(points: readonly Pixel[], to: Pixel): { at: Pixel; offPx: number } {
  return points.reduce(
    (best, b, index) => {
      const a = points[index - 1] ?? b;
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const along = ((to.x - a.x) * dx + (to.y - a.y) * dy) / (dx * dx + dy * dy || 1);
      const share = Math.min(1, Math.max(0, along));
      const at = { x: a.x + dx * share, y: a.y + dy * share };
      const offPx = Math.hypot(to.x - at.x, to.y - at.y);
      return offPx < best.offPx ? { at, offPx } : best;
    },
    { at: to, offPx: Infinity },
  );
}

/** Against the plan at that milepost; 0 at any time within a planned stop. Nothing where there is no plan. */
export function lateMs({ runs }: Chart, run: ChartRun, [timeMs, milepost]: ChartPoint): number | undefined {
  const plan = runs.find(({ trip, kind }) => trip === run.trip && kind === 'planned')?.points ?? [];
  if (run.kind === 'planned' || plan.length === 0) return undefined;
  const ends = plan.map((point) => point[1]);
  const place = Math.min(Math.max(milepost, Math.min(...ends)), Math.max(...ends));
  if (Math.abs(place - milepost) > AT_PLACE_MI) return undefined;
  const dues = plan.flatMap(([dueMs, at], index) => {
    const [beforeMs, before] = plan[index - 1] ?? [dueMs, at];
    if (Math.abs(at - place) < AT_PLACE_MI / 5) return [dueMs];
    const share = (place - before) / (at - before);
    return share >= 0 && share <= 1 ? [beforeMs + (dueMs - beforeMs) * share] : [];
  });
  return timeMs - Math.min(Math.max(timeMs, Math.min(...dues)), Math.max(...dues));
}

function sayPlace({ places }: Chart, milepost: number): string {
  const off = (place: { milepost: number }) => Math.abs(place.milepost - milepost);
  const [nearest] = places.toSorted((one, other) => off(one) - off(other));
  const near =
    nearest &&
    `, ${off(nearest) <= AT_PLACE_MI ? 'at' : `${off(nearest).toFixed(1)} mi from`} ${nearest.name}`;
  return `MP ${milepost.toFixed(1)}${near ?? ''}`;
}

function sayLate(byMs: number): string {
  const minutes = Math.trunc(byMs / 60_000);
  return minutes === 0 ? 'on time' : `${Math.abs(minutes)} min ${minutes > 0 ? 'late' : 'early'}`;
}

export function probeLine(
  chart: Chart,
  view: ChartView,
  layout: StringlineLayout,
  line: StringlineLayout['lines'][number],
  at: Pixel,
): Probed {
  const point = pointAt(layout, view, at);
  const late = lateMs(chart, line.run, point);
  const when = `${localTime(point[0], chart.timeZone, 'seconds')} ${line.run.kind}`;
  const facts = [late === undefined ? when : `${when}, ${sayLate(late)}`, sayPlace(chart, point[1])];
  return { at, line, title: line.run.title, facts };
}

/** A conflict comes before a line, a line before a box, and a box before a mode. */
export function probe(
  chart: Chart,
  view: ChartView,
  layout: StringlineLayout,
  at: Pixel,
): Probed | undefined {
  const conflict = layout.conflicts.find(({ x, y }) => Math.hypot(x - at.x, y - at.y) <= REACH_PX);
  if (conflict) return { at: conflict, title: 'Predicted conflict', facts: [conflict.title] };
  const holds = ({ x, y, width, height }: Rectangle) =>
    at.x >= x && at.x <= x + width && at.y >= y - 2 && at.y <= y + height + 2;
  const [near] = (holds({ ...layout.plot, x: 0, y: 0 }) ? layout.lines : [])
    .map((line) => ({ line, ...nearestOn(line.points, at) }))
    .filter(({ offPx }) => offPx <= REACH_PX)
    .sort((a, b) => a.offPx + HANDICAP_PX[a.line.run.kind] - b.offPx - HANDICAP_PX[b.line.run.kind]);
  if (near) return probeLine(chart, view, layout, near.line, near.at);
  const [title, ...facts] = [
    ...layout.boxes.filter(({ area }) => holds(area)).map(({ box }) => box.title),
    ...layout.bands.filter(({ ribbon }) => holds(ribbon)).map(({ band }) => band.title),
  ];
  return title === undefined ? undefined : { at, title, facts };
}

/** All that a keyboard can visit, from left to right: each line, each box and each conflict. */
export function probesOf(chart: Chart, view: ChartView, layout: StringlineLayout): Probed[] {
  const lines = layout.lines.flatMap((line) => {
    const seen = line.points.filter(({ y }) => y >= 0 && y <= layout.plot.height);
    // The end of an actual line is the latest that is known of its train.
    const at = line.run.kind === 'actual' ? seen.at(-1) : seen[Math.floor(seen.length / 2)];
    return at ? [probeLine(chart, view, layout, line, at)] : [];
  });
  return [
    ...lines,
    ...layout.boxes.map(({ box, area }) => ({ at: area, title: box.title, facts: [] })),
    ...layout.conflicts.map((at) => ({ at, title: 'Predicted conflict', facts: [at.title] })),
  ].sort((one, other) => one.at.x - other.at.x);
}
