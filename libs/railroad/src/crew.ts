// What a crew does about directives: it takes a permit at a signal, and stops to flag a crossing.
import type { Signal } from '@highball/territory';
import { STANDING_AT_FT } from '@highball/vital';
import type { Limit } from './limits';
import type { Train } from './train';
import { signalAtEndOf, wayAhead, type Surroundings } from './way';

/** How long it takes to get down, stop the road traffic and get back on. */
const FLAGGING_MS = 30_000;

export const neverBrakes = (world: Surroundings, train: Train): boolean =>
  train.engineer === 'never-brakes' || world.faulted('never-brakes', train.id);

export function nextSignal(
  world: Surroundings,
  train: Train,
): { signal: Signal; distanceFt: number } | undefined {
  for (const { segment, endFt } of wayAhead(world, train)) {
    const signal = signalAtEndOf(world, segment, train);
    if (signal) return { signal, distanceFt: endFt };
  }
  return undefined;
}

/** Only a train that stands at the signal can take a permit, and it loses one that the field withdraws. */
export function attendToPermit(world: Surroundings, train: Train): void {
  if (train.permit && world.permitAt(train.permit.signal) !== train.permit.number) train.permit = undefined;
  if (train.permit || train.speedFps > 0) return;
  const next = nextSignal(world, train);
  const number = next && next.distanceFt <= STANDING_AT_FT ? world.permitAt(next.signal.id) : undefined;
  if (next && number !== undefined) train.permit = { signal: next.signal.id, number };
}

/** True if the train has just stopped to flag. */
export function stopsToFlag(world: Surroundings, train: Train, limits: readonly Limit[]): boolean {
  const stops = limits.filter(({ mph }) => mph === 0);
  if (stops.length === 0 && !train.flagged) return false;
  const flagged = (train.flagged ?? []).filter((key) => stops.some((stop) => stop.key === key));
  const due =
    train.speedFps === 0
      ? stops.find(({ key = '', fromFt }) => fromFt <= STANDING_AT_FT && !flagged.includes(key))?.key
      : undefined;
  if (due !== undefined) {
    flagged.push(due);
    train.waitUntilMs = world.nowMs + FLAGGING_MS;
  }
  train.flagged = flagged.length > 0 ? flagged : undefined;
  return due !== undefined;
}
