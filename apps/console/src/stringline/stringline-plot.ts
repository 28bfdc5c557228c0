import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import type { Chart } from '@highball/contracts';
import { layStringline, pointAt, probe, probesOf, STRINGLINE_NIGHT_STYLE } from '@highball/planning';
import { stringlineLegend, stringlineSvg, type ChartView, type Pixel } from '@highball/planning';
import type { Viewport } from './viewport';

export const ZOOM_STEP = 1.5;
/** The chart is laid out for this root font size, and grows with the rest of the screen. */
const LAID_REM_PX = 13;
const LEGEND_PX = 24;
/** A press that moves less than this is a click. */
const DRAG_PX = 4;
const WHEEL_STEP_PX = 200;
const PAN_SHARE = 0.15;

/** Draws a chart through a viewport, and takes the pointer and the keys. */
@Component({
  selector: 'hb-stringline-plot',
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './stringline-plot.html',
  styleUrl: './stringline-plot.css',
})
export class StringlinePlot {
  readonly chart = input.required<Chart>();
  readonly viewport = input.required<Viewport>();
  readonly nowLabel = input.required<string>();
  readonly seeks = input(false);
  readonly sought = output<number>();

  private readonly sanitizer = inject(DomSanitizer);
  private readonly surface = viewChild.required<ElementRef<HTMLElement>>('surface');
  private readonly size = signal({ widthPx: 800, heightPx: 400, scale: 1 });
  private readonly pointer = signal<Pixel | undefined>(undefined);
  /** The keyboard's place among the lines and boxes. */
  private readonly cursor = signal<number | undefined>(undefined);
  private press: { at: Pixel; dragged: boolean } | undefined;

  private readonly view = computed((): ChartView => {
    const viewport = this.viewport();
    const [fromMs, { widthPx, heightPx }] = [viewport.fromMs(), this.size()];
    return {
      ...{ fromMs, toMs: fromMs + viewport.spanMs(), mileposts: viewport.mileposts(), widthPx },
      heightPx: heightPx - LEGEND_PX,
      now: { timeMs: viewport.presentMs(), label: this.nowLabel() },
    };
  });
  readonly layout = computed(() => layStringline(this.chart(), this.view()));
  /** The library escapes whatever users wrote. Angular's own sanitizer would drop the SVG whole. */
  protected readonly drawing = computed(() => {
    const layout = this.layout();
    const parts = [
      stringlineSvg(layout, 'Trains by time and milepost'),
      stringlineLegend([layout], layout.width),
    ];
    return this.sanitizer.bypassSecurityTrustHtml(
      `<style>${STRINGLINE_NIGHT_STYLE}</style>${parts.join('')}`,
    );
  });
  protected readonly scale = computed(() => this.size().scale);
  private readonly stops = computed(() => probesOf(this.chart(), this.view(), this.layout()));
  protected readonly keyed = computed(() => {
    const cursor = this.cursor();
    return cursor === undefined ? undefined : this.stops().at(cursor % this.stops().length);
  });
  protected readonly probed = computed(() => {
    const pointer = this.pointer();
    return pointer ? probe(this.chart(), this.view(), this.layout(), pointer) : this.keyed();
  });
  protected readonly outline = computed(() =>
    (this.probed()?.line?.points ?? []).map(({ x, y }) => `${x},${y}`).join(' '),
  );

  constructor() {
    const observer = new ResizeObserver(() => {
      const { clientWidth, clientHeight } = this.surface().nativeElement;
      const scale = parseFloat(getComputedStyle(document.documentElement).fontSize) / LAID_REM_PX;
      this.size.set({
        widthPx: Math.floor(clientWidth / scale),
        heightPx: Math.floor(clientHeight / scale),
        scale,
      });
    });
    afterNextRender(() => observer.observe(this.surface().nativeElement));
    inject(DestroyRef).onDestroy(() => observer.disconnect());
  }

  protected onDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.surface().nativeElement.setPointerCapture(event.pointerId);
    this.press = { at: this.pixelOf(event), dragged: false };
  }

  protected onMove(event: PointerEvent): void {
    const [at, press, { plot }] = [this.pixelOf(event), this.press, this.layout()];
    this.cursor.set(undefined);
    this.pointer.set(press ? undefined : at);
    if (!press || (!press.dragged && Math.hypot(at.x - press.at.x, at.y - press.at.y) < DRAG_PX)) return;
    this.viewport().panTime((press.at.x - at.x) / plot.width);
    this.viewport().panMiles((press.at.y - at.y) / plot.height);
    this.press = { at, dragged: true };
  }

  protected onUp(event: PointerEvent): void {
    if (this.press?.dragged === false) this.seek(this.pixelOf(event));
    this.press = undefined;
  }

  protected onLeave(): void {
    this.press = undefined;
    this.pointer.set(undefined);
    this.cursor.set(undefined);
  }

  /** Time, or miles with Shift or over the names of the places. */
  protected onWheel(event: WheelEvent): void {
    event.preventDefault();
    const [{ x, y }, { plot }, viewport] = [this.pixelOf(event), this.layout(), this.viewport()];
    const { deltaX, deltaY, deltaMode, shiftKey } = event;
    const turnedPx = (deltaY || deltaX) * (deltaMode === 0 ? 1 : 30);
    const factor = ZOOM_STEP ** (-turnedPx / WHEEL_STEP_PX);
    if (shiftKey || x < 0) viewport.zoomMiles(factor, y / plot.height);
    else if (Math.abs(deltaX) > Math.abs(deltaY)) viewport.panTime(deltaX / plot.width);
    else viewport.zoomTime(factor, x / plot.width);
  }

  protected onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [viewport, { shiftKey }] = [this.viewport(), event];
    const acts: Partial<Record<string, () => void>> = {
      ArrowLeft: () => (shiftKey ? viewport.panTime(-PAN_SHARE) : this.visit(-1)),
      ArrowRight: () => (shiftKey ? viewport.panTime(PAN_SHARE) : this.visit(1)),
      ArrowUp: () => viewport.panMiles(-PAN_SHARE),
      ArrowDown: () => viewport.panMiles(PAN_SHARE),
      '+': () => viewport.zoomTime(ZOOM_STEP),
      '=': () => viewport.zoomTime(ZOOM_STEP),
      '-': () => viewport.zoomTime(1 / ZOOM_STEP),
      PageUp: () => viewport.zoomMiles(ZOOM_STEP),
      PageDown: () => viewport.zoomMiles(1 / ZOOM_STEP),
      '0': () => {
        viewport.fitTime();
        viewport.fitMiles();
      },
      n: () => viewport.follow(),
      N: () => viewport.follow(),
      Enter: () => this.seek(this.keyed()?.at),
    };
    if (acts[event.key]) event.preventDefault();
    if (event.key === 'Escape') this.onLeave();
    acts[event.key]?.();
  }

  /** The first step is from the present. */
  private visit(by: 1 | -1): void {
    const nowX = this.layout().now?.x ?? 0;
    const before = this.stops().filter(({ at }) => at.x <= nowX + 2).length;
    this.pointer.set(undefined);
    this.cursor.update((cursor) => (cursor === undefined ? before + Math.min(by, 0) : cursor + by));
  }

  /** The picture stays where it is, and the playhead comes to the pointer. */
  private seek(at: Pixel | undefined): void {
    const { plot } = this.layout();
    if (!this.seeks() || !at || at.x < 0 || at.x > plot.width) return;
    const [timeMs] = pointAt(this.layout(), this.view(), at);
    this.viewport().follow(at.x / plot.width);
    this.sought.emit(timeMs);
  }

  /** From the top left corner of the plot. */
  private pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = this.surface().nativeElement.getBoundingClientRect();
    const [{ plot }, scale] = [this.layout(), this.scale()];
    return { x: (clientX - left) / scale - plot.x, y: (clientY - top) / scale - plot.y };
  }
}
