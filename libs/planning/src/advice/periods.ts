// The stretches of time in which no zone is due to change its mode.
import { scheduleAt } from '@highball/dispatch';
import { find, get, type Territory, type Zone } from '@highball/territory';
import type { Modes } from '../running';
import { remember } from './remember';
import type { TimeSpan } from './spans';

export interface ModePeriod extends TimeSpan {
  modes: Modes;
}

/** A schedule changes only on the minute, and is slow to read. */
export const scheduled = (territory: Territory, zone: Zone, timeMs: number) =>
  remember(territory, ['schedule', zone.id, Math.floor(timeMs / 60_000)], () =>
    scheduleAt(zone, territory.timeZone, timeMs),
  );

/** A zone named in `fixed` stays in that mode, whatever its schedule says. */
export function modePeriods(territory: Territory, span: TimeSpan, fixed: Modes = {}): ModePeriod[] {
  const periods: ModePeriod[] = [];
  for (let fromMs = span.fromMs; fromMs < span.toMs;) {
    const period: ModePeriod = { fromMs, toMs: span.toMs, modes: {} };
    for (const zone of Object.values(territory.zones)) {
      const mode = find(fixed, zone.id);
      const { due, next } =
        mode === undefined ? scheduled(territory, zone, fromMs) : { due: mode, next: undefined };
      period.modes[zone.id] = due ?? get(zone.modes, 0).id;
      period.toMs = Math.min(period.toMs, next?.dueMs ?? Infinity);
    }
    periods.push(period);
    fromMs = period.toMs;
  }
  return periods;
}

/** The same from a moment at which the modes are known. Each lasts until its zone's next scheduled change. */
export function periodsFrom(
  territory: Territory,
  span: TimeSpan,
  nowMs: number,
  now: Modes,
  fixed: Modes = {},
): ModePeriod[] {
  const lasting = Object.values(territory.zones).map((zone) => ({
    id: zone.id,
    untilMs: scheduled(territory, zone, nowMs).next?.dueMs ?? Infinity,
  }));
  return modePeriods(territory, span, fixed).map((period) => {
    const kept = lasting
      .filter(({ untilMs }) => period.fromMs < untilMs)
      .map(({ id }): [string, string] => [id, get(now, id)]);
    return { ...period, modes: { ...period.modes, ...Object.fromEntries(kept) } };
  });
}

export const sayModes = ({ zones }: Territory, modes: Modes): string =>
  Object.values(zones)
    .flatMap((zone) => zone.modes.filter(({ id }) => id === modes[zone.id]))
    .map(({ id, name }) => `mode ${id} (${name})`)
    .join(' and ');
