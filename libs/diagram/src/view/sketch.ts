// A large territory from too far off to read its labels: the rails in their colours, and the control points' names.
import type { ZoomTransform } from 'd3-zoom';
import { boundsOf, grown, meet, type Bounds } from '../layout/bounds';
import type { Layout, Size } from '../layout/figures';
import { pathOf } from '../layout/polyline';
import { trackStatus, type Statuses } from '../looks/statuses';
import { paintOf, type Paint } from '../looks/track-look';

/** In the order of drawing. Each has a width or a dash of its own, as well as a colour. */
const PENS: [Paint, { colour: string; widthPx: number; dash: number[] }][] = [
  ['stale', { colour: '--stale', widthPx: 1, dash: [1, 3] }],
  ['clear', { colour: '--muted', widthPx: 1, dash: [] }],
  ['lined', { colour: '--lined', widthPx: 2, dash: [] }],
  ['blocked', { colour: '--blocked', widthPx: 4, dash: [1.5, 2] }],
  ['occupied', { colour: '--occupied', widthPx: 4, dash: [] }],
];
const PEN_REACH_PX = 3;
const NAME_PX = 11;
/** With more changes than this, one drawing of everything is quicker. */
const MAX_PATCHES = 60;

export type ChangedIds = (before: Statuses, after: Statuses) => string[];

interface Stroke {
  track: string;
  path: Path2D;
  bounds: Bounds;
  paint?: Paint;
}

/** All in pixels of the screen. */
export class Sketch {
  private readonly pen: CanvasRenderingContext2D | null;
  private readonly colours: Map<string, string>;
  private readonly all: Bounds;
  private readonly strokes: Stroke[] = [];
  private readonly byTrack = new Map<string, Stroke[]>();
  private shown: Statuses | undefined;
  private readonly names: { name: string; bounds: Bounds }[] = [];

  constructor(canvas: HTMLCanvasElement, layout: Layout, view: ZoomTransform, { width, height }: Size) {
    const style = getComputedStyle(canvas);
    const used = ['--text', ...PENS.map(([, { colour }]) => colour)];
    this.colours = new Map(used.map((name) => [name, style.getPropertyValue(name)]));
    this.all = { left: 0, top: 0, right: width, bottom: height };
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    this.pen = canvas.getContext('2d');
    if (!this.pen) return;
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.font = `${NAME_PX}px ${style.getPropertyValue('--sans')}`;
    this.pen.textBaseline = 'top';

    for (const { id, rails } of layout.tracks) {
      for (const rail of rails) {
        const points = rail.points.map(([x, y]) => view.apply([x, y]));
        const bounds = grown(boundsOf(points), PEN_REACH_PX);
        if (!meet(bounds, this.all)) continue;
        const stroke = { track: id, bounds, path: new Path2D(pathOf(points)) };
        this.strokes.push(stroke);
        this.byTrack.set(id, [...(this.byTrack.get(id) ?? []), stroke]);
      }
    }
    for (const { name, x, y, headingY } of layout.controlPoints) {
      const [left, middle] = view.apply([x, y + headingY + 14]);
      const [top, right] = [middle - NAME_PX / 2, left + this.pen.measureText(name).width];
      const bounds = grown({ left, top, right, bottom: top + NAME_PX }, 1);
      if (meet(bounds, this.all) && !this.names.some((other) => meet(other.bounds, bounds)))
        this.names.push({ name, bounds });
    }
  }

  /** Draws again only where a rail has changed. */
  show(statuses: Statuses, changedIds: ChangedIds | undefined): void {
    const ids = this.shown && changedIds?.(this.shown, statuses);
    const first = !this.shown;
    this.shown = statuses;
    const changed: Bounds[] = [];
    for (const stroke of ids?.flatMap((id) => this.byTrack.get(id) ?? []) ?? this.strokes) {
      const paint = paintOf(trackStatus(statuses, stroke.track));
      if (paint !== stroke.paint) changed.push(stroke.bounds);
      stroke.paint = paint;
    }
    for (const patch of first || changed.length > MAX_PATCHES ? [this.all] : changed) this.draw(patch);
  }

  private draw(patch: Bounds): void {
    const { pen } = this;
    if (!pen) return;
    const [x, y] = [Math.floor(patch.left), Math.floor(patch.top)];
    const [width, height] = [Math.ceil(patch.right) - x, Math.ceil(patch.bottom) - y];
    const reach = grown(patch, 1);
    const strokes = this.strokes.filter(({ bounds }) => meet(bounds, reach));
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, height);
    pen.clip();
    pen.clearRect(x, y, width, height);
    pen.fillStyle = this.colours.get('--text') ?? '';
    for (const { name, bounds } of this.names)
      if (meet(bounds, reach)) pen.fillText(name, bounds.left + 1, bounds.top + 1);
    for (const [paint, { colour, widthPx, dash }] of PENS) {
      pen.strokeStyle = this.colours.get(colour) ?? '';
      pen.lineWidth = widthPx;
      pen.setLineDash(dash);
      for (const stroke of strokes) if (stroke.paint === paint) pen.stroke(stroke.path);
    }
    pen.restore();
  }
}
