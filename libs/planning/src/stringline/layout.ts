// A chart seen through a view, as plain shapes. Positions count from the top left corner of the plot.
import { scaleLinear } from 'd3-scale';
import type { Chart, ChartArea, ChartBox, ChartPlace, ChartRun, ChartView, ModeBand } from './chart';
import {
  CHARACTER_PX,
  labeller,
  shorten,
  visiblePart,
  type Pixel,
  type Size,
  type TrainLabel,
} from './lines';
import { timeTicks } from './time-ticks';

export type Rectangle = Pixel & Size;

export interface StringlineLayout extends Size {
  plot: Rectangle;
  ticks: { x: number; label: string }[];
  /** `label` is absent where a more important name has the room. */
  places: { place: ChartPlace; y: number; label?: string }[];
  sidings: { name: string; area: Rectangle; label?: string }[];
  /** Each zone has a row above the plot, in which `ribbon` names the mode. */
  bands: { band: ModeBand; area: Rectangle; ribbon: Rectangle; label: string }[];
  boxes: { box: ChartBox; area: Rectangle; label: string }[];
  conflicts: (Pixel & { title: string })[];
  now?: { x: number; label: string };
  /** In the order of drawing. */
  lines: { run: ChartRun; points: Pixel[]; label?: TrainLabel }[];
}

const MARGIN_PX = { left: 170, right: 130, top: 6, bottom: 34 };
const [ROW_PX, RIBBON_PX, TICK_PX, MILEPOST_PX] = [13, 18, 66, 50];
/** A narrower chart leaves its sidings unnamed, and gives the room to the trains. */
const [WIDE_PX, NARROW_RIGHT_PX] = [1000, 22];
const DRAWING_ORDER = ['planned', 'predicted', 'actual'];

const overlap = (a: Rectangle, b: Rectangle) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Gives out the rows of a margin, so that no two names overlap. */
function rows(): (y: number) => boolean {
  const taken: number[] = [];
  return (y) => {
    const isFree = taken.every((other) => Math.abs(other - y) >= ROW_PX);
    if (isFree) taken.push(y);
    return isFree;
  };
}

function layLines(
  runs: ChartRun[],
  plot: Size,
  x: (ms: number) => number,
  y: (milepost: number) => number,
  named: Rectangle[],
) {
  const lines: StringlineLayout['lines'] = runs
    .filter(({ points }) => x(points[0]?.[0] ?? NaN) < plot.width && x(points.at(-1)?.[0] ?? NaN) > 0)
    .map((run) => {
      const pixels = run.points.map(([timeMs, milepost]) => ({ x: x(timeMs), y: y(milepost) }));
      return { run, points: visiblePart(pixels, plot.width) };
    })
    .filter(({ points }) => points.length > 1)
    .sort((one, other) => DRAWING_ORDER.indexOf(one.run.kind) - DRAWING_ORDER.indexOf(other.run.kind));
  // A trip is named on the firmest line that has room. Freights are few and matter most, so they choose first.
  const trips = new Map<string, typeof lines>();
  for (const line of lines) trips.set(line.run.trip, [line, ...(trips.get(line.run.trip) ?? [])]);
  const firmest = [...trips.values()].flatMap((each) => each.slice(0, 1));
  const name = labeller(
    plot,
    firmest.map(({ points }) => points),
    named,
  );
  for (const trainClass of ['freight', 'passenger', 'unknown'])
    for (const each of [...trips.values()].filter(([line]) => line?.run.class === trainClass))
      for (const line of each) {
        line.label = name(line.run.train, line.points);
        if (line.label) break;
      }
  return lines;
}

export function layStringline(chart: Chart, view: ChartView): StringlineLayout {
  const { fromMs, toMs, mileposts, widthPx: width, heightPx: height } = view;
  const zones = [...new Set(chart.bands.map(({ zone }) => zone))];
  const top = MARGIN_PX.top + zones.length * RIBBON_PX + 4;
  const right = width < WIDE_PX ? NARROW_RIGHT_PX : MARGIN_PX.right;
  const plot = {
    x: MARGIN_PX.left,
    y: top,
    width: Math.max(1, width - MARGIN_PX.left - right),
    height: Math.max(1, height - top - MARGIN_PX.bottom),
  };
  const x = scaleLinear([fromMs, toMs], [0, plot.width]);
  const y = scaleLinear(mileposts, [0, plot.height]);
  const [xWithin, yWithin] = [x.copy().clamp(true), y.copy().clamp(true)];

  type Extent = Pick<ChartArea, 'fromMs' | 'toMs' | 'mileposts'>;
  const reaches = ([low, high]: Extent['mileposts']) => low <= mileposts[1] && high >= mileposts[0];
  const isInView = (each: Extent) => each.fromMs < toMs && each.toMs > fromMs && reaches(each.mileposts);
  const areaOf = (each: Extent): Rectangle => ({
    x: xWithin(each.fromMs),
    y: yWithin(each.mileposts[0]),
    // A directive at one point, such as a crossing, must still show.
    width: Math.max(1, xWithin(each.toMs) - xWithin(each.fromMs)),
    height: Math.max(2, yWithin(each.mileposts[1]) - yWithin(each.mileposts[0])),
  });
  const fitting = (widthPx: number, ...texts: string[]) =>
    texts.find((text) => text.length * CHARACTER_PX + 6 <= widthPx) ?? '';
  const [claimLeft, claimRight] = [rows(), rows()];
  const isShown = (timeMs: number) => fromMs <= timeMs && timeMs <= toMs;
  const now =
    view.now && isShown(view.now.timeMs) ? { x: x(view.now.timeMs), label: view.now.label } : undefined;
  const isUnderNow = (atPx: number, label: string) =>
    now !== undefined && Math.abs(atPx - now.x) < ((label.length + now.label.length) * CHARACTER_PX) / 2 + 4;
  const named: Rectangle[] = [];

  return {
    width,
    height,
    plot,
    ticks: timeTicks(fromMs, toMs, chart.timeZone, plot.width / TICK_PX).map(({ timeMs, label }) => ({
      x: x(timeMs),
      label: isUnderNow(x(timeMs), label) ? '' : label,
    })),
    places: chart.places
      .filter(({ milepost }) => reaches([milepost, milepost]))
      .sort((one, other) => Number(other.kind === 'station') - Number(one.kind === 'station'))
      .map((place) => ({
        place,
        y: y(place.milepost),
        label: claimLeft(y(place.milepost)) ? shorten(place.name, MARGIN_PX.left - MILEPOST_PX) : undefined,
      })),
    sidings: chart.sidings
      .filter((siding) => reaches(siding.mileposts))
      .map((siding) => {
        const area = areaOf({ ...siding, fromMs, toMs });
        const isNamed = width >= WIDE_PX && claimRight(area.y + area.height / 2);
        const label = isNamed ? shorten(siding.name, MARGIN_PX.right - 10) : undefined;
        return { name: siding.name, area, label };
      }),
    bands: chart.bands.filter(isInView).map((band) => {
      const area = areaOf(band);
      const row = MARGIN_PX.top - top + zones.indexOf(band.zone) * RIBBON_PX;
      const ribbon = { ...area, y: row, height: RIBBON_PX - 1 };
      return { band, area, ribbon, label: fitting(area.width, band.label, band.mode) };
    }),
    boxes: chart.boxes.filter(isInView).map((box) => {
      const area = areaOf(box);
      const label = fitting(area.width, box.label);
      const room = { ...area, width: label.length * CHARACTER_PX, height: ROW_PX };
      if (named.some((other) => overlap(room, other))) return { box, area, label: '' };
      named.push(room);
      return { box, area, label };
    }),
    conflicts: (chart.conflicts ?? [])
      .filter(({ timeMs, milepost }) => isShown(timeMs) && reaches([milepost, milepost]))
      .map(({ timeMs, milepost, title }) => ({ x: x(timeMs), y: y(milepost), title })),
    now,
    lines: layLines(chart.runs, plot, x, y, named),
  };
}
