// A railroad is long and thin and a screen is not, so the line wraps like text, at plain track.
import { get, type Point, type Territory } from '@highball/territory';
import type { Size, Spot } from './figures';

const UNIT_X_PX = 37;
const UNIT_Y_PX = 26;
const MARGIN_PX = 38;
const HEADROOM_PX = 84;
const FOOTROOM_PX = 44;
/** Diagram units kept between a cut and the nearest thing drawn. */
const CLEARANCE = 1.4;
/** Each wrap makes the line harder to follow, so it must enlarge the drawing by this much. */
const WORTHWHILE_GAIN = 1.2;
const MAX_BANDS = 24;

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

/** The stretches where nothing stands and no control point would be split. */
function plainStretches({ places, landmarks, segments, tracks }: Territory): [number, number][] {
  const xs = [...Object.values(places), ...landmarks].map(({ at }) => at[0]).sort((a, b) => a - b);
  const uncuttable = segments
    .filter(({ track, path }) => get(tracks, track).interlocked || path.some(([, y]) => y !== path[0]?.[1]))
    .map(({ path }) => [get(path, 0)[0], get(path, path.length - 1)[0]] as const);
  return xs
    .slice(1)
    .map((x, index): [number, number] => [get(xs, index) + CLEARANCE, x - CLEARANCE])
    .filter(([low, high]) => low <= high && !uncuttable.some(([from, to]) => from < high && to > low));
}

function sheetOf(points: Point[], bounds: number[]): Sheet {
  let height = 0;
  const bands = bounds.slice(1).map((toX, index) => {
    const fromX = get(bounds, index);
    const within = points.filter(([x]) => x >= fromX && x <= toX);
    const ys = (within.length > 0 ? within : points).map(([, y]) => y * UNIT_Y_PX);
    const originY = height + HEADROOM_PX - Math.min(...ys);
    height = originY + Math.max(...ys) + FOOTROOM_PX;
    return { fromX, toX, originY };
  });
  const widest = Math.max(...bands.map(({ fromX, toX }) => toX - fromX));
  return { bands, width: widest * UNIT_X_PX + 2 * MARGIN_PX, height: height + 14 };
}

/** The territory in `count` bands of about one length, or in fewer if it has too little plain track. */
export function wrap(territory: Territory, count: number, stretches = plainStretches(territory)): Sheet {
  const points = Object.values(territory.places).map(({ at }) => at);
  const [first, last] = [Math.min(...points.map(([x]) => x)), Math.max(...points.map(([x]) => x))];

  const cuts = Array.from({ length: count - 1 }, (_, index) => {
    const ideal = first + ((last - first) * (index + 1)) / count;
    return stretches
      .map(([low, high]) => clamp(ideal, low, high))
      .sort((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal))
      .slice(0, 1);
  });
  return sheetOf(points, [first, ...new Set(cuts.flat()), last]);
}

export const fitScale = (drawing: Size, screen: Size) =>
  Math.min(screen.width / drawing.width, screen.height / drawing.height);

export function bandsFor(territory: Territory, screen: Size): number {
  const stretches = plainStretches(territory);
  let best = { count: 1, scale: fitScale(wrap(territory, 1, stretches), screen) };
  for (let count = 2; count <= MAX_BANDS; count++) {
    const sheet = wrap(territory, count, stretches);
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
