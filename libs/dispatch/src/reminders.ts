import type { Reminder } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { iso } from './reading';
import { changesBetween, SCHEDULE_REPEATS_MS } from './schedule';

/**
 * The scheduled mode changes that lie within `timing.reminderS` of now. If the clock has jumped clean
 * over some since `lastLookMs`, the latest of those is given too: its mode is the one that is due.
 */
export function remindersDue(territory: Territory, nowMs: number, lastLookMs = nowMs): Reminder[] {
  const sinceMs = Math.min(nowMs, Math.max(lastLookMs, nowMs - SCHEDULE_REPEATS_MS));
  const horizonMs = nowMs + territory.timing.reminderS * 1000;
  return Object.values(territory.zones).flatMap((zone) => {
    const changes = changesBetween(zone, territory.timeZone, sinceMs, horizonMs);
    const missed = changes.filter(({ dueMs }) => dueMs <= nowMs).slice(-1);
    const near = changes.filter(({ dueMs }) => dueMs > nowMs);
    return [...missed, ...near].map(({ date, from, mode, dueMs }) => ({
      reminderId: `${zone.id}-${date}-${from.replace(':', '')}`,
      zone: zone.id,
      mode,
      dueAt: iso(dueMs),
    }));
  });
}
