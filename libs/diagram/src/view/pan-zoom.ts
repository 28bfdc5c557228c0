import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import { fitScale } from '../layout/bands';
import type { Size, Spot } from '../layout/figures';

const MAX_FIT_SCALE = 2.6;
const MAX_SCALE = 6;
const MIN_PAGE_SCALE = 0.6;
const EDGE_PX = 40;
/** Above a page, for the buttons that stand there. */
const HEAD_PX = 24;

export class PanZoom {
  private readonly surface: Selection<SVGSVGElement, unknown, null, undefined>;
  // A hand that slips a little as it clicks still means to click.
  private readonly behaviour = zoom<SVGSVGElement, unknown>().clickDistance(5);
  private home = zoomIdentity;

  constructor(
    private readonly svg: SVGSVGElement,
    drawing: SVGGElement,
    onMove: (transform: ZoomTransform) => void,
  ) {
    this.behaviour.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      drawing.setAttribute('transform', transform.toString());
      onMove(transform);
    });
    this.surface = select(svg).call(this.behaviour).on('dblclick.zoom', null);
  }

  get isHome(): boolean {
    const { k, y } = zoomTransform(this.svg);
    return k === this.home.k && y === this.home.y;
  }

  /** Home is all of it, or the top of it at `pageScale`. Someone who has left home keeps their view. */
  frame(drawing: Size, screen: Size, pageScale?: number): void {
    const stays = pageScale === undefined ? zoomTransform(this.svg).k !== this.home.k : !this.isHome;
    const scale = pageScale ?? Math.min(fitScale(drawing, screen), MAX_FIT_SCALE);
    const x = Math.max((screen.width - drawing.width * scale) / 2, 0);
    const y = Math.max((screen.height - drawing.height * scale) / 2, pageScale === undefined ? 0 : HEAD_PX);
    const least = pageScale === undefined ? scale : MIN_PAGE_SCALE;
    this.home = zoomIdentity.translate(x, y).scale(scale);
    this.behaviour.scaleExtent([least, MAX_SCALE]).translateExtent([
      [-x / scale, -y / scale],
      [drawing.width + x / scale, drawing.height + y / scale],
    ]);
    if (!stays || zoomTransform(this.svg).k < least) this.fit();
  }

  middleOf({ width, height }: Size): Spot {
    const [x, y] = zoomTransform(this.svg).invert([width / 2, height / 2]);
    return { x, y };
  }

  centre({ x, y }: Spot): void {
    this.behaviour.translateTo(this.surface, x, y);
  }

  fit(): void {
    this.behaviour.transform(this.surface, this.home);
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.surface, factor);
  }

  panBy({ x, y }: Spot, distancePx: number): void {
    const { k } = zoomTransform(this.svg);
    this.behaviour.translateBy(this.surface, (-x * distancePx) / k, (-y * distancePx) / k);
  }

  reveal(spot: Spot): void {
    const [x, y] = zoomTransform(this.svg).apply([spot.x, spot.y]);
    const { clientWidth, clientHeight } = this.svg;
    if (Math.min(x, y, clientWidth - x, clientHeight - y) < EDGE_PX) this.centre(spot);
  }
}
