import type { Reminder } from '@highball/contracts';
import type { Territory, Zone } from '@highball/territory';
import { DateTime } from 'luxon';

const DAY_MS = 86_400_000;

interface Change {
  dueMs: number;
  reminder: Reminder;
}

/**
 * The scheduled mode changes that lie within `timing.reminderS` of now. If the clock has jumped clean
 * over some since `lastLookMs`, the latest of those is given too: its mode is the one that is due.
 */
export function remindersDue(territory: Territory, nowMs: number, lastLookMs = nowMs): Reminder[] {
  const horizonMs = nowMs + territory.timing.reminderS * 1000;
  return Object.values(territory.zones).flatMap((zone) => {
    const changes = changesBetween(zone, territory.timeZone, nowMs - DAY_MS, horizonMs);
    const missed = changes.filter(({ dueMs }) => lastLookMs < dueMs && dueMs <= nowMs).slice(-1);
    const near = changes.filter(({ dueMs }) => nowMs < dueMs && dueMs <= horizonMs);
    return [...missed, ...near].map(({ reminder }) => reminder);
  });
}

/** Every change on the local days that the period touches, in order. */
export function changesBetween(zone: Zone, timeZone: string, fromMs: number, toMs: number): Change[] {
  // The day wraps: its first entry follows its last.
  const entries = zone.schedule.filter(({ mode }, index) => mode !== zone.schedule.at(index - 1)?.mode);
  const changes: Change[] = [];
  let day = DateTime.fromMillis(fromMs, { zone: timeZone }).startOf('day');
  for (; day.toMillis() <= toMs; day = day.plus({ days: 1 }).startOf('day')) {
    const date = day.toISODate() ?? '';
    for (const { from, mode } of entries) {
      // A time that the autumn repeats is due the first time round; one that the spring skips, an hour on.
      const readings = DateTime.fromISO(`${date}T${from}`, { zone: timeZone }).getPossibleOffsets();
      const dueMs = Math.min(...readings.map((reading) => reading.toMillis()));
      const reminderId = `${zone.id}-${date}-${from.replace(':', '')}`;
      changes.push({
        dueMs,
        reminder: { reminderId, zone: zone.id, mode, dueAt: new Date(dueMs).toISOString() },
      });
    }
  }
  return changes.sort((one, other) => one.dueMs - other.dueMs);
}
