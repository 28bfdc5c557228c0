// A railroad is long and thin and a screen is not, so the line wraps like text, at plain track.
import { get, type Point, type Territory } from '@highball/territory';
import { UNIT_X_PX, UNIT_Y_PX, type Size, type Spot } from './figures';
import { framesOf } from './frames';
import { piecesOf } from './polyline';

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

/** What wrapping needs to know of a territory, however many bands it takes. */
interface Survey {
  /** What is drawn: at an x in diagram units, from one row of pixels to another. */
  columns: { x: number; top: number; bottom: number }[];
  /** Where nothing stands, every rail is level, and no control point would be split. */
  stretches: { low: number; high: number; cost: number }[];
}

function survey(territory: Territory): Survey {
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
  const railsAt = (x: number) => pieces.filter(([[x1], [x2]]) => (x1 - x) * (x2 - x) < 0).length;
  const slopes = pieces.filter(([[, y1], [, y2]]) => y1 !== y2);
  const uncuttable = [
    ...frames.map(sides),
    ...slopes.map(([[x1], [x2]]) => [Math.min(x1, x2), Math.max(x1, x2)] as const),
  ];
  const stretches = [{ clearance: CLEARANCE, cost: 0 }, CROWDED]
    .flatMap(({ clearance, cost }) =>
      columns
        .slice(1)
        .map(({ x }, index) => ({ low: get(columns, index).x + clearance, high: x - clearance, cost })),
    )
    .filter(({ low, high }) => low <= high && !uncuttable.some(([from, to]) => from < high && to > low))
    .map((stretch) => ({ ...stretch, cost: stretch.cost + RAIL_COST * railsAt(stretch.low) }));
  return { columns, stretches };
}

function sheetOf({ segments }: Territory, { columns }: Survey, bounds: number[]): Sheet {
  const pieces = segments.flatMap(({ path }) => piecesOf(path));
  let height = 0;
  const bands = bounds.slice(1).map((toX, index) => {
    const fromX = get(bounds, index);
    // A rail may run right through a band with nothing on it.
    const rows = [
      ...columns.filter(({ x }) => x >= fromX && x <= toX).flatMap(({ top, bottom }) => [top, bottom]),
      ...pieces
        .filter(([[x1], [x2]]) => Math.min(x1, x2) < fromX && Math.max(x1, x2) > toX)
        .flatMap(([[, y]]) => [y * UNIT_Y_PX - RAIL_ROOM_PX, y * UNIT_Y_PX + RAIL_ROOM_PX]),
    ];
    const [top, bottom] = rows.length > 0 ? [Math.min(...rows), Math.max(...rows)] : [0, 0];
    const originY = height - top;
    height = originY + bottom;
    return { fromX, toX, originY };
  });
  const widest = Math.max(...bands.map(({ fromX, toX }) => toX - fromX));
  return { bands, width: widest * UNIT_X_PX + 2 * MARGIN_PX, height: height + 14 };
}

/** The territory in `count` bands of about one length, or in fewer if it has too little plain track. */
export function wrap(territory: Territory, count: number, surveyed = survey(territory)): Sheet {
  const { columns, stretches } = surveyed;
  const [first, last] = [get(columns, 0).x, get(columns, columns.length - 1).x];
  const cuts = Array.from({ length: count - 1 }, (_, index) => {
    const ideal = first + ((last - first) * (index + 1)) / count;
    return stretches
      .map(({ low, high, cost }) => ({ x: clamp(ideal, low, high), cost }))
      .sort((a, b) => Math.abs(a.x - ideal) + a.cost - Math.abs(b.x - ideal) - b.cost)
      .slice(0, 1)
      .map(({ x }) => x);
  });
  return sheetOf(territory, surveyed, [first, ...new Set(cuts.flat().sort((a, b) => a - b)), last]);
}

export const fitScale = (drawing: Size, screen: Size) =>
  Math.min(screen.width / drawing.width, screen.height / drawing.height);

export function bandsFor(territory: Territory, screen: Size): number {
  const surveyed = survey(territory);
  let best = { count: 1, scale: fitScale(wrap(territory, 1, surveyed), screen) };
  for (let count = 2; count <= MAX_BANDS; count++) {
    const sheet = wrap(territory, count, surveyed);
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
