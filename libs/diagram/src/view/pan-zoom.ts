import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { fitScale } from '../layout/bands';
import type { Size, Spot } from '../layout/figures';

const MAX_FIT_SCALE = 2.6;
const MAX_SCALE = 6;
const EDGE_PX = 40;

/** Moves the drawing directly, so that panning costs no change detection. */
export class PanZoom {
  private readonly surface: Selection<SVGSVGElement, unknown, null, undefined>;
  // A hand that slips a little as it clicks still means to click.
  private readonly behaviour = zoom<SVGSVGElement, unknown>().clickDistance(5);
  private home = zoomIdentity;

  constructor(
    private readonly svg: SVGSVGElement,
    drawing: SVGGElement,
  ) {
    this.behaviour.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) =>
      drawing.setAttribute('transform', transform.toString()),
    );
    this.surface = select(svg).call(this.behaviour).on('dblclick.zoom', null);
  }

  /** Someone who has zoomed in keeps their view when the window changes. */
  frame(drawing: Size, screen: Size): void {
    const fitted = zoomTransform(this.svg).k === this.home.k;
    const scale = Math.min(fitScale(drawing, screen), MAX_FIT_SCALE);
    const [x, y] = [(screen.width - drawing.width * scale) / 2, (screen.height - drawing.height * scale) / 2];
    this.home = zoomIdentity.translate(x, y).scale(scale);
    this.behaviour.scaleExtent([scale, MAX_SCALE]).translateExtent([
      [-x / scale, -y / scale],
      [drawing.width + x / scale, drawing.height + y / scale],
    ]);
    if (fitted || zoomTransform(this.svg).k < scale) this.fit();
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
    if (Math.min(x, y, clientWidth - x, clientHeight - y) < EDGE_PX) {
      this.behaviour.translateTo(this.surface, spot.x, spot.y);
    }
  }
}
