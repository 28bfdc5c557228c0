// The box round each control point, in pixels from the diagram's origin, before the line is wrapped.
import { get, type ControlPoint, type Point, type Territory } from '@highball/territory';
import { boundsOf, type Bounds } from './bounds';
import { plateWidth, UNIT_X_PX, UNIT_Y_PX, type ControlPointFigure, type Plate } from './figures';
import { once } from './once';
import { piecesOf } from './polyline';

/** From the outermost rail to the frame or its heading: room for a signal or a switch's label. */
const VERGE_PX = 34;
const ROW_PX = 24;
const NAME_CHARACTER_PX = 7.4;
const LAMP_PX = 26;
const MILEPOST_PX = 54;

export interface Frame extends ControlPointFigure {
  /** There is no room among the switches, so its circuits are named in its heading. From the frame's corner. */
  plates: [track: string, Plate][];
}

export const shortName = (id: string, controlPoint: string) =>
  id.startsWith(`${controlPoint}.`) ? id.slice(controlPoint.length + 1) : id;

const inPixels = ([x, y]: Point): Point => [x * UNIT_X_PX, y * UNIT_Y_PX];

const circuitsOf = once(({ tracks }: Territory) =>
  Object.values(tracks).filter((track) => track.interlocked),
);

export const framesOf = once((territory: Territory): Frame[] => {
  const pieces = territory.segments.flatMap(({ path }) => piecesOf(path.map(inPixels))).map(boundsOf);
  return Object.values(territory.controlPoints).flatMap((each) => frameOf(territory, each, pieces));
});

function frameOf(territory: Territory, { id, name, milepost }: ControlPoint, pieces: Bounds[]): Frame[] {
  const circuits = circuitsOf(territory).filter((track) => track.controlPoint === id);
  const points = circuits
    .flatMap(({ segments }) => segments.flatMap((index) => get(territory.segments, index).path))
    .map(inPixels);
  if (points.length === 0) return [];
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const [top, bottom] = [Math.min(...ys) - VERGE_PX, Math.max(...ys) + VERGE_PX];

  const namePx = name.length * NAME_CHARACTER_PX + LAMP_PX;
  const labels = circuits.map((track): [string, string] => [track.id, shortName(track.id, id)]);
  const width = Math.max(right - left, namePx, ...labels.map(([, label]) => plateWidth(label) + 10));
  const x = (left + right - width) / 2;
  const [full, terse] = [flow(labels, width, namePx + MILEPOST_PX), flow(labels, width, namePx)];
  const heightOf = (heading: Frame['plates']) => Math.max(...heading.map(([, { y }]) => y)) + 14;
  // The milepost is not worth another row.
  const showsMilepost = heightOf(full) === heightOf(terse) && namePx + MILEPOST_PX <= width;
  const plates = showsMilepost ? full : terse;
  const headingPx = heightOf(plates);

  // The heading goes below when another line runs where it would stand.
  const railsIn = (from: number, to: number) =>
    pieces.filter((rail) => rail.left < x + width && rail.right > x && rail.top < to && rail.bottom > from)
      .length;
  const below = railsIn(top - headingPx - VERGE_PX, top) > railsIn(bottom, bottom + headingPx + VERGE_PX);
  const headingY = below ? bottom - top : 0;
  return [
    {
      ...{ id, name, milepost, showsMilepost, x, width, headingY },
      y: below ? top : top - headingPx,
      height: bottom - top + headingPx,
      ruleY: below ? headingY : headingPx,
      plates: plates.map(([track, plate]) => [track, { ...plate, y: plate.y + headingY }]),
    },
  ];
}

/** Rows that end at the right of the frame. The first shares its room with the name. */
function flow(labels: [string, string][], width: number, namePx: number): Frame['plates'] {
  const rows: [string, string][][] = [[]];
  const widthOf = (row: [string, string][]) => row.reduce((sum, [, label]) => sum + plateWidth(label) + 4, 1);
  for (const entry of labels) {
    const row = get(rows, rows.length - 1);
    if (widthOf([...row, entry]) <= width - (rows.length === 1 ? namePx : 0)) row.push(entry);
    else rows.push([entry]);
  }
  return rows.flatMap((row, line) =>
    row.map(([track, label], index): [string, Plate] => {
      const room = plateWidth(label);
      return [track, { label, room, x: width - widthOf(row.slice(index)) + room / 2, y: 14 + line * ROW_PX }];
    }),
  );
}
