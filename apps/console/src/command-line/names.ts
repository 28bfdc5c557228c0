import { FaultType, TrainClass, type DescribedTrain } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { equipmentIn } from '../cab/equipment';
import type { Slot } from './grammar';

export const WHOLE_DESK = 'desk';

/** A train's id as one word. */
export const typedName = ({ name }: DescribedTrain) => name.replace(/\s+/g, '_');

/** All that may stand in a slot, after the word before it. */
export function namesFor(
  territory: Territory,
  slot: Slot,
  previous?: string,
  trains: DescribedTrain[] = [],
): string[] {
  const { signals, tracks, devices, zones, controlPoints, headings } = territory;
  const keys = (...tables: object[]) => tables.flatMap((table) => Object.keys(table));
  const names: Record<Slot, () => string[]> = {
    signal: () => keys(signals).filter((id) => !signals[id]?.automatic),
    hand: () => keys(devices).filter((id) => devices[id]?.hand),
    exit: () => keys(tracks),
    track: () => keys(tracks),
    device: () => keys(devices),
    zone: () => keys(zones),
    controlPoint: () => keys(controlPoints),
    object: () => keys(tracks, devices, signals),
    source: () => keys(tracks, devices, signals, controlPoints, zones),
    mode: () =>
      Object.values(zones).flatMap(({ id, modes }) => (id === previous ? modes.map((mode) => mode.id) : [])),
    train: () => trains.map(typedName),
    position: () => ['normal', 'reverse'],
    grant: () => ['grant', 'withdraw'],
    toggle: () => ['on', 'off'],
    scope: () => [WHOLE_DESK, ...keys(controlPoints)],
    routes: () => ['all', 'passenger', 'none'],
    routing: () => ['automatic', 'manual', 'default'],
    class: () => TrainClass.options,
    heading: () => Object.values(headings),
    equipment: () => equipmentIn(territory),
    fault: () => FaultType.options,
  };
  return names[slot]();
}

/** An id's own name, without its control point. */
export const localName = (id: string) => id.slice(id.indexOf('.') + 1);

/** A name in any letter case; or, where that is enough to tell, without its control point. */
export function namesMatching(typed: string, names: string[]): string[] {
  if (names.includes(typed)) return names.filter((name) => name === typed);
  const folded = typed.toLowerCase();
  const whole = names.filter((name) => name.toLowerCase() === folded);
  return whole.length > 0 ? whole : names.filter((name) => localName(name).toLowerCase() === folded);
}
