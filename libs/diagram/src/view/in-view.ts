// A large territory puts in the page only what is in view, so that its size costs nothing as it changes.
import { grown, holds, meet, partsOf, type Bounds } from '../layout/bounds';
import type { Layout, Spot } from '../layout/figures';

/** How far the labels and notes of a thing reach from its own spot. */
const REACH_PX = { x: 260, y: 50 };
const STEP_PX = 100;

/** What to draw for a view. It moves in steps, so that most of a pan draws nothing new. */
export function drawnFor(view: Bounds): Bounds {
  const { left, top, right, bottom } = grown(view, REACH_PX.x, REACH_PX.y);
  const down = (px: number) => Math.floor(px / STEP_PX) * STEP_PX;
  return { left: down(left), top: down(top), right: -down(-right), bottom: -down(-bottom) };
}

/** With no bounds, nothing is in view. The object `kept` stays wherever it is, for the keyboard's sake. */
export function within(layout: Layout, bounds: Bounds | undefined, kept: string | undefined): Layout {
  const meets = (other: Bounds) => bounds !== undefined && meet(bounds, other);
  const has = (spot: Spot) => bounds !== undefined && holds(bounds, spot);
  return {
    ...layout,
    tracks: layout.tracks.filter((track) => track.id === kept || partsOf(track).some(meets)),
    signals: layout.signals.filter((signal) => signal.id === kept || has(signal)),
    devices: layout.devices.filter(
      ({ id, ends, spur }) => id === kept || ends.some(has) || (spur !== undefined && has(spur)),
    ),
    controlPoints: layout.controlPoints.filter(({ x, y, width, height }) =>
      meets({ left: x, top: y, right: x + width, bottom: y + height }),
    ),
    crossings: layout.crossings.filter(has),
    landmarks: layout.landmarks.filter(has),
    edges: layout.edges.filter(has),
    continuations: layout.continuations.filter(has),
  };
}
