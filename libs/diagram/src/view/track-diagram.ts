import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
  input,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import type { ControlPointStatus } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { LimitSymbol } from '../cab/limit-symbol';
import { DirectiveSymbol } from '../directives/directive-symbol';
import { milepostAt } from '../directives/mileposts';
import { ControlPointFrame } from '../figures/control-point-frame';
import { DeviceSymbol } from '../figures/device-symbol';
import { Rails } from '../figures/rails';
import { Scenery } from '../figures/scenery';
import { SignalSymbol } from '../figures/signal-symbol';
import { TrackPlate } from '../figures/track-plate';
import { TrainRow } from '../figures/train-row';
import type { Spot } from '../layout/figures';
import type { Overlay } from '../looks/overlay';
import type { Marks, Statuses } from '../looks/statuses';
import { Camera } from './camera';
import { Handle } from './handle';
import { neighbour } from './neighbour';
import { PanZoom } from './pan-zoom';
import { sceneOf } from './scene';
import { Sketch, type ChangedIds } from './sketch';
import { viewpointOf } from './viewpoint';

/** An object, and where in the window it was picked. */
export interface Pick extends Spot {
  id: string;
  /** Of a click on a track's rail, rather than on its name. */
  milepost?: number;
}

const ZOOM_STEP = 1.4;
const PAN_STEP_PX = 120;
const ARROWS: Record<string, Spot | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const objectAt = ({ target }: Event) =>
  (target instanceof Element ? target.closest('[data-of]')?.getAttribute('data-of') : null) ?? undefined;

/** Draws any territory in any state. It knows nothing of an office, and sends nothing. */
@Component({
  selector: 'hb-track-diagram',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ControlPointFrame,
    DeviceSymbol,
    DirectiveSymbol,
    Handle,
    LimitSymbol,
    Rails,
    Scenery,
    SignalSymbol,
    TrackPlate,
    TrainRow,
  ],
  templateUrl: './track-diagram.html',
  host: {
    '(click)': 'onClick($event)',
    '(contextmenu)': 'onContextMenu($event)',
    '(keydown)': 'onKey($event)',
    '(focusin)': 'onFocus($event)',
    '(focusout)': 'onBlur()',
  },
})
export class TrackDiagram {
  readonly territory = input.required<Territory>();
  readonly statuses = input.required<Statuses>();
  readonly controlPoints = input.required<Readonly<Record<string, ControlPointStatus>>>();
  /** The moment shown, against which timers count down. */
  readonly nowMs = input.required<number>();
  /** False when not even the state of the code lines is known. */
  readonly live = input(true);
  readonly marks = input<Marks>(new Map());
  readonly overlay = input<Overlay>({});
  /** Whether it opens on part of a territory that would be too small to read whole. */
  readonly mayPage = input(false);
  /** A quick way to tell what differs, which spares a large territory a look at every track. */
  readonly changedIds = input<ChangedIds>();

  readonly picked = output<Pick>();
  readonly menuAsked = output<Pick>();
  /** A right-click on a control point, clear of its tracks and devices. */
  readonly controlPointAsked = output<Pick>();
  /** A click on nothing. */
  readonly dismissed = output();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly surface = viewChild.required<ElementRef<SVGSVGElement>>('surface');
  private readonly drawing = viewChild.required<ElementRef<SVGGElement>>('drawing');
  private readonly canvas = viewChild.required<ElementRef<HTMLCanvasElement>>('canvas');
  private readonly changes = inject(ChangeDetectorRef);
  protected readonly point = viewpointOf(this.territory);
  private readonly camera = computed(() => {
    const view = new PanZoom(this.surface().nativeElement, this.drawing().nativeElement, (transform) => {
      this.point.transform.set(transform);
    });
    return new Camera(this.point, view);
  });
  private readonly sketch = computed(() => {
    const { sketched, layout, transform, screen } = this.point;
    return sketched() ? new Sketch(this.canvas().nativeElement, layout(), transform(), screen()) : undefined;
  });
  private readonly measured = signal(false);
  private hasFocus = false;

  protected readonly clock = computed(() => this.nowMs());
  protected readonly scene = computed(() =>
    sceneOf(this.territory(), this.point.layout(), this.point.drawn, this.statuses, this.overlay),
  );
  protected readonly limits = computed(() => this.scene().limits.filter((each) => this.point.isDrawn(each)));
  /** Whether working size is larger than the whole. */
  readonly cramped = computed(() => this.measured() && this.point.cramped());

  constructor() {
    const observer = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = this.host;
      if (width === 0 || height === 0) return;
      this.point.screen.set({ width, height });
      if (!this.measured()) this.point.paged.set(this.mayPage() && this.point.opensPaged());
      this.measured.set(true);
    });
    observer.observe(this.host);
    inject(DestroyRef).onDestroy(() => observer.disconnect());
    afterRenderEffect(() => {
      this.point.layout();
      this.point.screen();
      untracked(() => this.camera().frame());
    });
    afterRenderEffect(() => this.sketch()?.show(this.statuses(), this.changedIds()));
    // An element loses the focus when those that come into view are put in order round it.
    afterRenderEffect(() => {
      this.point.drawn();
      if (this.hasFocus && document.activeElement === document.body) untracked(() => this.takeFocus());
    });
  }

  fit(): void {
    this.camera().showWhole();
  }

  showWorkingSize(): void {
    this.camera().showWorkingSize();
  }

  zoom(steps: number): void {
    this.camera().view.zoomBy(ZOOM_STEP ** steps);
  }

  /** Pans to an object or a control point, if it is out of sight. */
  reveal(id: string): void {
    this.camera().reveal(id);
  }

  focus(id = this.point.tabStop()): void {
    if (id === undefined || !this.point.handles().has(id)) return;
    this.reveal(id);
    this.point.tabStop.set(id);
    this.changes.detectChanges();
    this.takeFocus();
  }

  private takeFocus(): void {
    this.host.querySelector<SVGElement>('[data-id][tabindex="0"]')?.focus({ preventScroll: true });
  }

  protected slideTo(share: number): void {
    const { screen, layout, transform } = this.point;
    const [{ view }, half] = [this.camera(), screen().height / transform().k / 2];
    view.centre({ x: view.middleOf(screen()).x, y: half + share * (layout().height - 2 * half) });
  }

  protected marksOn(id: string): string | undefined {
    return this.marks().get(id)?.join(' ');
  }

  protected onFocus(event: FocusEvent): void {
    const id = objectAt(event);
    this.hasFocus = id !== undefined;
    if (id !== undefined) this.point.tabStop.set(id);
  }

  /** An element that is only being moved has the focus again before this looks. */
  protected onBlur(): void {
    queueMicrotask(() => (this.hasFocus &&= this.host.contains(document.activeElement)));
  }

  protected onClick(event: MouseEvent): void {
    const id = objectAt(event);
    if (event.target instanceof HTMLInputElement) return;
    if (this.point.sketched()) {
      const { left, top } = this.host.getBoundingClientRect();
      this.camera().showWorkingSize(
        this.point.objectNear({ x: event.clientX - left, y: event.clientY - top }),
      );
    } else if (id === undefined) this.dismissed.emit();
    else this.picked.emit({ id, x: event.clientX, y: event.clientY, milepost: this.milepostOf(id, event) });
  }

  private milepostOf(track: string, { target, clientX, clientY }: MouseEvent): number | undefined {
    if (!(target as Element).closest('.rails')) return undefined;
    const toDrawing = this.drawing().nativeElement.getScreenCTM()?.inverse();
    const spot = new DOMPoint(clientX, clientY).matrixTransform(toDrawing);
    return milepostAt(this.territory(), this.point.layout(), track, spot);
  }

  protected onContextMenu(event: MouseEvent): void {
    const object = objectAt(event);
    const id = object ?? (event.target as Element).closest('.control-point')?.getAttribute('data-id');
    if (!id) return;
    event.preventDefault();
    (object === undefined ? this.controlPointAsked : this.menuAsked).emit({
      id,
      x: event.clientX,
      y: event.clientY,
    });
  }

  protected onKey(event: KeyboardEvent): void {
    const id = objectAt(event);
    if (id === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    const { left, width, bottom } = (event.target as Element).getBoundingClientRect();
    const pick = { id, x: left + width / 2, y: bottom };
    const step = ARROWS[event.key];
    if (step && event.shiftKey) this.camera().view.panBy(step, PAN_STEP_PX);
    else if (step)
      this.focus(this.nextExit(id, step.x + step.y) ?? neighbour(this.point.handles(), id, step) ?? id);
    else if (event.key === 'Enter' || event.key === ' ') {
      // A key held down must not pick an entrance and then its exit.
      if (!event.repeat) this.picked.emit(pick);
    } else if (event.key.toLowerCase() === 'm') this.menuAsked.emit(pick);
    else if (event.key === '+' || event.key === '=') this.zoom(1);
    else if (event.key === '-') this.zoom(-1);
    else if (event.key === '0') this.fit();
    else if (event.key === '1') this.camera().showWorkingSize(id);
    else return;
    event.preventDefault();
  }

  /** While exits are on offer, the arrow keys go round those alone. */
  private nextExit(from: string, step: number): string | undefined {
    const exits = [...this.marks()]
      .filter(([, marks]) => marks.includes('exit') || marks.includes('far-exit'))
      .map(([id]) => id);
    return exits.at(exits.includes(from) ? (exits.indexOf(from) + step) % exits.length : 0);
  }
}
