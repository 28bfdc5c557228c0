import type { Layout, Spot } from '../layout/figures';

export type Handles = ReadonlyMap<string, Spot>;

/** Straying sideways counts for more than distance, so that the arrow keys follow a track. */
const SIDEWAYS_COST = 2.5;

/** Where each object takes the keyboard's focus. */
export function handlesOf({ signals, devices, tracks }: Layout): Handles {
  return new Map<string, Spot>([
    ...signals.map(({ id, x, y, facing }) => [id, { x: x - 12 * facing, y: y + 8 * facing }] as const),
    ...devices.flatMap(({ id, ends }) => ends.slice(0, 1).map((end) => [id, end] as const)),
    ...tracks.flatMap(({ id, plates }) => plates.slice(0, 1).map((plate) => [id, plate] as const)),
  ]);
}

export function neighbour(handles: Handles, from: string, step: Spot): string | undefined {
  const origin = handles.get(from);
  if (!origin) return undefined;
  let best: { id: string; cost: number } | undefined;
  for (const [id, { x, y }] of handles) {
    const ahead = (x - origin.x) * step.x + (y - origin.y) * step.y;
    const aside = Math.abs((x - origin.x) * step.y + (y - origin.y) * step.x);
    const cost = ahead + aside * SIDEWAYS_COST;
    if (ahead > 0 && cost < (best?.cost ?? Infinity)) best = { id, cost };
  }
  return best?.id;
}

export function nearest(handles: Handles, spot: Spot): string | undefined {
  let best: { id: string; distance: number } | undefined;
  for (const [id, { x, y }] of handles) {
    const distance = Math.hypot(x - spot.x, y - spot.y);
    if (distance < (best?.distance ?? Infinity)) best = { id, distance };
  }
  return best?.id;
}
