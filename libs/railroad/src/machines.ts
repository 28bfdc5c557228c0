// The switch machines: each takes time over its stroke, and a jam stalls it.
import type { Position } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import { TICK_MS } from './mover';
import type { Train } from './train';

export interface Machine {
  toward: Position;
  /** The rest of its stroke; it is detected only at 0. */
  leftMs: number;
  /** A stroke finishes by itself, unless a jam has stalled it: then it needs power again. */
  stalled: boolean;
}

/** One tick of a stroke. True when it ends. */
export function stroke(machine: Machine, powered: boolean, jammed: boolean): boolean {
  machine.stalled = jammed || (machine.stalled && !powered);
  if (!machine.stalled) machine.leftMs = Math.max(0, machine.leftMs - TICK_MS);
  return machine.leftMs === 0;
}

export function standsOver(territory: Territory, train: Train, device: string): boolean {
  return get(territory.devices, device).places.some(
    (id) => get(territory.places, id).segments.filter((index) => train.path.includes(index)).length > 1,
  );
}
