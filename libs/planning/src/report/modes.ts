// The changes of mode against the schedule, and the periods between them.
import { get, type Territory } from '@highball/territory';
import type { SimulationResult } from '../simulate/result';
import { milepostsOf, type ModeBand } from '../stringline';
import type { Clock } from './words';

export interface ModeRow {
  zone: string;
  mode: string;
  name: string;
  dueS: number;
  /** Both are absent if it never came into force. */
  atS?: number;
  lateSeconds?: number;
  /** Why the dispatcher held it back. */
  heldBecause?: string;
}

const modeOf = (territory: Territory, zone: string, mode: string) =>
  get(territory.zones, zone).modes.find(({ id }) => id === mode);

export function modeRows(territory: Territory, { modeChanges, heldModes }: SimulationResult): ModeRow[] {
  const rows = new Map<string, ModeRow>();
  const rowFor = ({ zone, mode, dueS }: Pick<ModeRow, 'zone' | 'mode' | 'dueS'>) => {
    const key = JSON.stringify([zone, mode, dueS]);
    const row = rows.get(key) ?? { zone, mode, name: modeOf(territory, zone, mode)?.name ?? mode, dueS };
    rows.set(key, row);
    return row;
  };
  for (const change of modeChanges)
    Object.assign(rowFor(change), { atS: change.atS, lateSeconds: Math.round(change.atS - change.dueS) });
  for (const held of heldModes) rowFor(held).heldBecause = held.reason;
  return [...rows.values()].sort((one, other) => one.dueS - other.dueS);
}

export function modeBands(territory: Territory, result: SimulationResult, clock: Clock): ModeBand[] {
  return Object.entries(result.startModes).flatMap(([zone, startMode]) => {
    const { name, tracks } = get(territory.zones, zone);
    const mileposts = milepostsOf(territory, tracks);
    const starts = [{ mode: startMode, atS: 0 }, ...result.modeChanges.filter((each) => each.zone === zone)];
    return starts.flatMap(({ mode: id, atS }, index) => {
      const mode = modeOf(territory, zone, id);
      if (!mode) return [];
      const endS = starts[index + 1]?.atS ?? result.endS;
      const label = `${id} ${mode.name}`;
      const title = `${name}: mode ${label}, ${clock.time(atS)} to ${clock.time(endS)}`;
      const span = { fromMs: clock.ms(atS), toMs: clock.ms(endS) };
      return { zone, mode: id, traffic: mode.traffic, mileposts, label, title, ...span };
    });
  });
}
