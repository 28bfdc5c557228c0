// Moves the view, and keeps the dispatcher's place when the line is wrapped anew.
import type { Layout, Size, Spot } from '../layout/figures';
import { nearest, type Handles } from './neighbour';
import type { PanZoom } from './pan-zoom';
import type { viewpointOf } from './viewpoint';

export class Camera {
  private framed: { layout: Layout; screen: Size; handles: Handles; paged: boolean } | undefined;

  constructor(
    private readonly point: ReturnType<typeof viewpointOf>,
    readonly view: PanZoom,
  ) {}

  frame(): void {
    const { point, view, framed: last } = this;
    const [layout, screen, paged] = [point.layout(), point.screen(), point.paged()];
    if (last?.layout === layout && last.screen === screen) return;
    this.framed = { layout, screen, paged, handles: point.handles() };
    const keepsPlace = paged && last && !view.isHome;
    const place = keepsPlace ? nearest(last.handles, view.middleOf(last.screen)) : undefined;
    view.frame(layout, screen, paged ? point.workingScale() : undefined);
    if (last && last.paged !== paged) view.fit();
    if (last?.layout !== layout) this.centre(place);
  }

  showWhole(): void {
    this.point.paged.set(false);
    this.frame();
    this.view.fit();
  }

  /** About an object, or else about whatever is in the middle now. */
  showWorkingSize(id?: string): void {
    const { width, height } = this.point.screen();
    const place = id ?? this.point.objectNear({ x: width / 2, y: height / 2 });
    this.point.paged.set(true);
    this.frame();
    this.view.fit();
    this.centre(place);
  }

  reveal(id: string): void {
    const spot = this.spotOf(id);
    if (!spot) return;
    if (this.point.sketched()) this.showWorkingSize(id);
    else this.view.reveal(spot);
  }

  private centre(id: string | undefined): void {
    const spot = id === undefined ? undefined : this.spotOf(id);
    if (spot) this.view.centre(spot);
  }

  private spotOf(id: string): Spot | undefined {
    return this.point.handles().get(id) ?? this.point.layout().controlPoints.find((each) => each.id === id);
  }
}
