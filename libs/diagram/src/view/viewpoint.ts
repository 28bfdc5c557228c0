// Where the dispatcher is looking: how the line is wrapped, which part is in view, and so what is drawn.
import { computed, linkedSignal, signal, type Signal } from '@angular/core';
import type { Territory } from '@highball/territory';
import { zoomIdentity } from 'd3-zoom';
import { bandsFor, fitScale, wrap } from '../layout/bands';
import { grown, holds, isLarge } from '../layout/bounds';
import type { Size, Spot } from '../layout/figures';
import { layOut } from '../layout/layout';
import { sameJson } from '../looks/overlay';
import { drawnFor, within } from './in-view';
import { handlesOf, nearest } from './neighbour';

/** Scales below which labels are set larger; a desk opens on part of the line; a large territory is sketched. */
const SCALE = { small: 0.88, paged: 0.62, sketched: 0.5 };
const WORKING_SCREEN_PX = 1920;
const SLIDER_PX = 16;

export function viewpointOf(territory: Signal<Territory>) {
  const screen = signal<Size>({ width: innerWidth, height: innerHeight / 2 }, { equal: sameJson });
  const transform = signal(zoomIdentity);
  const large = computed(() => isLarge(territory()));
  /** At working size the line wraps at the screen's edge and runs on below it, like a page of text. */
  const paged = linkedSignal(large);
  const workingScale = computed(() => Math.max(1, screen().width / WORKING_SCREEN_PX));
  const pagePx = computed(() => (screen().width - SLIDER_PX) / workingScale());
  const bands = computed(() => bandsFor(territory(), screen()));
  const wholeScale = computed(() => fitScale(wrap(territory(), bands()), screen()));
  const layout = computed(() => layOut(territory(), paged() ? { widthPx: pagePx() } : bands()));
  const handles = computed(() => handlesOf(layout()));
  const firstObject = computed(() => handles().keys().next().value);
  /** The whole diagram is one stop for the Tab key; the arrow keys move within it. */
  const tabStop = linkedSignal(firstObject);
  const sketched = computed(() => large() && transform().k < SCALE.sketched);
  const bounds = computed(
    () => {
      if (sketched()) return undefined;
      const [left, top] = transform().invert([0, 0]);
      const [right, bottom] = transform().invert([screen().width, screen().height]);
      return drawnFor({ left, top, right, bottom });
    },
    { equal: sameJson },
  );
  return {
    ...{ screen, transform, paged, workingScale, layout, handles, tabStop, sketched },
    isDrawn(spot: Spot): boolean {
      const drawn = large() ? bounds() : 'all';
      return drawn === 'all' || (drawn !== undefined && holds(grown(drawn, screen().width), spot));
    },
    drawn: computed(() => (large() ? within(layout(), bounds(), tabStop()) : layout())),
    small: computed(() => transform().k < SCALE.small),
    /** The whole of it is smaller than working size. */
    cramped: computed(() => wholeScale() < SCALE.small),
    opensPaged: () => wholeScale() < SCALE.paged,
    /** How far down the page the view is, from 0 to 1. */
    share: computed(() => -transform().y / Math.max(layout().height * transform().k - screen().height, 1)),
    objectNear(onScreen: Spot): string | undefined {
      const [x, y] = transform().invert([onScreen.x, onScreen.y]);
      return nearest(handles(), { x, y });
    },
  };
}
