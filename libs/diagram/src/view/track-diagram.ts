import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
  signal,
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
import { bandsFor } from '../layout/bands';
import type { Size, Spot } from '../layout/figures';
import { layOut } from '../layout/layout';
import type { Overlay } from '../looks/overlay';
import type { Marks, Statuses } from '../looks/statuses';
import { Handle } from './handle';
import { handlesOf, neighbour } from './neighbour';
import { PanZoom } from './pan-zoom';
import { sceneOf } from './scene';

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

  readonly picked = output<Pick>();
  readonly menuAsked = output<Pick>();
  /** A right-click on a control point, clear of its tracks and devices. */
  readonly controlPointAsked = output<Pick>();
  /** A click on nothing. */
  readonly dismissed = output();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly surface = viewChild.required<ElementRef<SVGSVGElement>>('surface');
  private readonly drawing = viewChild.required<ElementRef<SVGGElement>>('drawing');
  private readonly view = computed(
    () => new PanZoom(this.surface().nativeElement, this.drawing().nativeElement),
  );
  private readonly screen = signal<Size>({ width: innerWidth, height: innerHeight / 2 });
  private readonly bands = computed(() => bandsFor(this.territory(), this.screen()));
  private readonly handles = computed(() => handlesOf(this.layout()));

  protected readonly clock = computed(() => this.nowMs());
  protected readonly layout = computed(() => layOut(this.territory(), this.bands()));
  protected readonly scene = computed(() =>
    sceneOf(this.territory(), this.layout(), this.statuses, this.overlay),
  );
  /** The whole diagram is one stop for the Tab key; the arrow keys move within it. */
  protected readonly tabStop = linkedSignal(() => this.handles().keys().next().value);

  constructor() {
    const observer = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = this.host;
      if (width > 0 && height > 0) this.screen.set({ width, height });
    });
    observer.observe(this.host);
    inject(DestroyRef).onDestroy(() => observer.disconnect());
    afterRenderEffect(() => this.view().frame(this.layout(), this.screen()));
  }

  fit(): void {
    this.view().fit();
  }

  zoom(steps: number): void {
    this.view().zoomBy(ZOOM_STEP ** steps);
  }

  /** Pans to an object or a control point, if it is out of sight. */
  reveal(id: string): void {
    const spot = this.handles().get(id) ?? this.layout().controlPoints.find((frame) => frame.id === id);
    if (spot) this.view().reveal(spot);
  }

  focus(id = this.tabStop()): void {
    const spot = id === undefined ? undefined : this.handles().get(id);
    if (id === undefined || !spot) return;
    this.view().reveal(spot);
    this.host.querySelector<SVGElement>(`[data-id="${CSS.escape(id)}"]`)?.focus({ preventScroll: true });
  }

  protected marksOn(id: string): string | undefined {
    return this.marks().get(id)?.join(' ');
  }

  protected onFocus(event: FocusEvent): void {
    this.tabStop.update((last) => objectAt(event) ?? last);
  }

  protected onClick(event: MouseEvent): void {
    const id = objectAt(event);
    if (id === undefined) this.dismissed.emit();
    else this.picked.emit({ id, x: event.clientX, y: event.clientY, milepost: this.milepostOf(id, event) });
  }

  private milepostOf(track: string, { target, clientX, clientY }: MouseEvent): number | undefined {
    if (!(target as Element).closest('.rails')) return undefined;
    const toDrawing = this.drawing().nativeElement.getScreenCTM()?.inverse();
    const spot = new DOMPoint(clientX, clientY).matrixTransform(toDrawing);
    return milepostAt(this.territory(), this.layout(), track, spot);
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
    if (step && event.shiftKey) this.view().panBy(step, PAN_STEP_PX);
    else if (step)
      this.focus(this.nextExit(id, step.x + step.y) ?? neighbour(this.handles(), id, step) ?? id);
    else if (event.key === 'Enter' || event.key === ' ') {
      // A key held down must not pick an entrance and then its exit.
      if (!event.repeat) this.picked.emit(pick);
    } else if (event.key.toLowerCase() === 'm') this.menuAsked.emit(pick);
    else if (event.key === '+' || event.key === '=') this.zoom(1);
    else if (event.key === '-') this.zoom(-1);
    else if (event.key === '0') this.fit();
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
