// A railroad is long and thin and a screen is not, so the line wraps like text, at plain track.
import { get, type Point, type Territory } from '@highball/territory';
import { UNIT_X_PX, UNIT_Y_PX, type Size, type Spot } from './figures';
import { framesOf } from './frames';
import { once } from './once';
import { piecesOf, railPieces } from './polyline';

const MARGIN_PX = 38;
/** Above and below a rail, for its signals; and a frame, for its banner and its trains. */
const RAIL_ROOM_PX = 44;
const FRAME_ROOM_PX = { above: 22, below: 10 };
/** Diagram units kept between a cut and the nearest thing drawn. */
const CLEARANCE = 1.4;
/** A crowded line is cut closer than that, if it would else be cut this far from where it should. */
const CROWDED = { clearance: 0.5, cost: 8 };
/** A cut moves this far to sever one rail fewer. */
const RAIL_COST = 4;
/** Each wrap makes the line harder to follow, so it must enlarge the drawing by this much. */
const WORTHWHILE_GAIN = 1.2;
const MAX_BANDS = 200;

export interface Band {
  fromX: number;
  toX: number;
  /** The pixel row of y = 0. */
  originY: number;
}

export interface Sheet extends Size {
  bands: Band[];
}

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** What wrapping needs to know of a territory, however many bands it takes. */
interface Survey {
  /** What is drawn: at an x in diagram units, from one row of pixels to another. */
  columns: { x: number; top: number; bottom: number }[];
  /** Where nothing stands, every rail is level, and no control point would be split. */
  stretches: { low: number; high: number; cost: number }[];
}

/** Counts the spans that reach in between two values of x, without going through them all. */
function counterOf(spans: (readonly [from: number, to: number])[]) {
  const starts = Float64Array.from(spans, ([from]) => from).sort();
  const ends = Float64Array.from(spans, ([, to]) => to).sort();
  const leading = (sorted: Float64Array, passes: (x: number) => boolean) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (passes(sorted[middle] ?? NaN)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (low: number, high: number) => leading(starts, (x) => x < high) - leading(ends, (x) => x <= low);
}

const survey = once((territory: Territory): Survey => {
  const frames = framesOf(territory);
  const spurs = Object.values(territory.devices).flatMap(({ hand }) => (hand ? [[hand.at, hand.spur]] : []));
  const lines = [...territory.segments.map(({ path }) => path), ...spurs];
  const sides = ({ x, width }: Spot & Size) => [x / UNIT_X_PX, (x + width) / UNIT_X_PX] as const;
  const column = ([x, y]: Point, room: number) => ({
    x,
    top: y * UNIT_Y_PX - room,
    bottom: y * UNIT_Y_PX + room,
  });
  const columns = [
    ...lines.flat().map((point) => column(point, RAIL_ROOM_PX)),
    ...territory.landmarks.map(({ at }) => column(at, RAIL_ROOM_PX / 2)),
    ...frames.flatMap((frame) => {
      const [top, bottom] = [frame.y - FRAME_ROOM_PX.above, frame.y + frame.height + FRAME_ROOM_PX.below];
      return sides(frame).map((x) => ({ x, top, bottom }));
    }),
  ].sort((a, b) => a.x - b.x);

  const pieces = lines.flatMap(piecesOf);
  const spanOf = ([[x1], [x2]]: [Point, Point]) => [Math.min(x1, x2), Math.max(x1, x2)] as const;
  const railsIn = counterOf(pieces.map(spanOf));
  const slopes = pieces.filter(([[, y1], [, y2]]) => y1 !== y2);
  const uncuttableIn = counterOf([...frames.map(sides), ...slopes.map(spanOf)]);
  const stretches = [{ clearance: CLEARANCE, cost: 0 }, CROWDED]
    .flatMap(({ clearance, cost }) =>
      columns
        .slice(1)
        .map(({ x }, index) => ({ low: get(columns, index).x + clearance, high: x - clearance, cost })),
    )
    .filter(({ low, high }) => low <= high && uncuttableIn(low, high) === 0)
    .map((stretch) => ({ ...stretch, cost: stretch.cost + RAIL_COST * railsIn(stretch.low, stretch.low) }));
  return { columns, stretches };
});

function sheetOf(territory: Territory, bounds: number[]): Sheet {
  const [{ columns }, pieces] = [survey(territory), railPieces(territory)];
  let height = 0;
  const bands = bounds.slice(1).map((toX, index) => {
    const fromX = get(bounds, index);
    let [top, bottom] = [Infinity, -Infinity];
    const take = (from: number, to: number) => {
      top = Math.min(top, from);
      bottom = Math.max(bottom, to);
    };
    for (const column of columns) if (column.x >= fromX && column.x <= toX) take(column.top, column.bottom);
    // A rail may run right through a band with nothing on it.
    for (const { left, right, y } of pieces)
      if (left < fromX && right > toX) take(y * UNIT_Y_PX - RAIL_ROOM_PX, y * UNIT_Y_PX + RAIL_ROOM_PX);
    if (top > bottom) take(0, 0);
    const originY = height - top;
    height = originY + bottom;
    return { fromX, toX, originY };
  });
  const widest = Math.max(...bands.map(({ fromX, toX }) => toX - fromX));
  return { bands, width: widest * UNIT_X_PX + 2 * MARGIN_PX, height: height + 14 };
}

function cutNear(ideal: number, stretches: Survey['stretches']): number | undefined {
  let best: { x: number; cost: number } | undefined;
  for (const stretch of stretches) {
    const x = clamp(ideal, stretch.low, stretch.high);
    const cost = Math.abs(x - ideal) + stretch.cost;
    if (cost < (best?.cost ?? Infinity)) best = { x, cost };
  }
  return best?.x;
}

const endsOf = ({ columns }: Survey) => [get(columns, 0).x, get(columns, columns.length - 1).x] as const;

/** The territory in `count` bands of about one length, or in fewer if it has too little plain track. */
export function wrap(territory: Territory, count: number): Sheet {
  const { stretches } = survey(territory);
  const [first, last] = endsOf(survey(territory));
  const cuts = Array.from(
    { length: count - 1 },
    (_, index) => cutNear(first + ((last - first) * (index + 1)) / count, stretches) ?? [],
  );
  return sheetOf(territory, [first, ...new Set(cuts.flat().sort((a, b) => a - b)), last]);
}

/** The territory in bands no wider than this, wherever it has the plain track for a cut. */
export function wrapAt(territory: Territory, widthPx: number): Sheet {
  const { stretches } = survey(territory);
  const [first, last] = endsOf(survey(territory));
  const length = Math.max(widthPx - 2 * MARGIN_PX, 4 * UNIT_X_PX) / UNIT_X_PX;
  const bounds = [first];
  for (let from = first; from + length < last;) {
    const [least, most] = [from + length / 4, from + length];
    const fitting = stretches
      .filter(({ low, high }) => high > least && low <= most)
      .map((stretch) => ({ ...stretch, high: Math.min(stretch.high, most) }));
    const cut = cutNear(most, fitting.length > 0 ? fitting : stretches.filter(({ low }) => low > most));
    if (cut === undefined) break;
    bounds.push((from = cut));
  }
  return sheetOf(territory, [...bounds, last]);
}

export const fitScale = (drawing: Size, screen: Size) =>
  Math.min(screen.width / drawing.width, screen.height / drawing.height);

export function bandsFor(territory: Territory, screen: Size): number {
  let best = { count: 1, scale: fitScale(wrap(territory, 1), screen) };
  for (let count = 2; count <= MAX_BANDS; count += Math.ceil(count / 12)) {
    const sheet = wrap(territory, count);
    const scale = fitScale(sheet, screen);
    if (scale > best.scale * WORTHWHILE_GAIN) best = { count, scale };
    // Once height is the limit, more bands only shrink it.
    if (screen.height / sheet.height <= scale) break;
  }
  return best.count;
}

export function project(band: Band, [x, y]: Point): Spot {
  return { x: MARGIN_PX + (x - band.fromX) * UNIT_X_PX, y: band.originY + y * UNIT_Y_PX };
}

export function locate({ bands }: Sheet, point: Point): Spot {
  return project(bands.find(({ toX }) => point[0] <= toX) ?? get(bands, bands.length - 1), point);
}
