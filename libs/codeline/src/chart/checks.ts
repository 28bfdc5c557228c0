// Faults of a chart as a whole.
import type { Problem } from '@highball/documents';
import { get, type Territory } from '@highball/territory';
import { chartsOf } from '../map/chart';
import type { ChartedPoint } from './model';
import type { Row } from './sheet';

export function sharedAddresses(points: ChartedPoint[]): Problem[] {
  const taken = new Map<string, ChartedPoint[]>();
  return points.flatMap((point) => {
    const { host, port, unit, table, address, bit, line, name } = point;
    const key = JSON.stringify([host, port, unit, table, address]);
    const there = taken.get(key) ?? [];
    const other = there.find((each) => each.bit === undefined || bit === undefined || each.bit === bit);
    if (!other) taken.set(key, [...there, point]);
    const mend = 'Give each point an address, or a bit, of its own.';
    return other
      ? [{ line, message: `${name} is at the address of ${other.name}, on line ${other.line}.`, mend }]
      : [];
  });
}

/** Merged cells are saved as one value and then blanks, which would otherwise fall back on another unit. */
export function partlyFilled(points: ChartedPoint[], rows: Row[]): Problem[] {
  const cellsAt = new Map(rows.map(({ line, cells }) => [line, cells]));
  return (['host', 'port', 'unit'] as const).flatMap((column) => {
    const has = ({ line }: ChartedPoint) => cellsAt.get(line)?.[column] !== undefined;
    const given = new Set(points.filter(has).map(({ controlPoint }) => controlPoint));
    return points
      .filter((point) => !has(point) && given.delete(point.controlPoint))
      .map(({ line, name, controlPoint }) => ({
        line,
        message: `${name} has no ${column}, and other points of ${controlPoint} have one.`,
        mend: `Fill it in on every row of ${controlPoint}.`,
      }));
  });
}

/** Without these a 0 would have to stand in, and it would say "clear" or "at Stop". */
export function missingIndications(territory: Territory, named: ReadonlySet<string>): Problem[] {
  return chartsOf(territory).flatMap(({ plant: { id, tracks, devices, signals, zone } }) => {
    const modes = zone?.modes.map((mode) => `${id}.MODE${mode.id}K`) ?? [];
    const missing = [
      ...tracks.map((track) => `${track}.TK`),
      ...devices
        .filter((device) => !get(territory.devices, device).hand)
        .flatMap((device) => [`${device}.NWK`, `${device}.RWK`]),
      ...signals
        .filter((signal) => !get(territory.signals, signal.id).automatic)
        .map((signal) => `${signal.id}.GK`),
      ...(modes.some((name) => named.has(name)) ? modes : []),
    ].filter((name) => !named.has(name));
    const message = `${id} lacks indications that the office needs: ${missing.join(', ')}.`;
    return missing.length > 0 ? [{ message, mend: 'Add a row for each.' }] : [];
  });
}
