import type { ScheduledChange } from '@highball/dispatch';
import { DAY_NAMES, get, WEEKDAYS, type Mode, type Zone } from '@highball/territory';

const DAY_MS = 86_400_000;

/** A time alone means the next time that the clock shows it, so a change farther off names its day. */
export const sayWhen = ({ day, from, dueMs }: ScheduledChange, nowMs: number) =>
  dueMs - nowMs < DAY_MS ? from : `${from} ${get(DAY_NAMES, WEEKDAYS.indexOf(day))}`;

/** If the mode being left is not known, it may be any of them, so each that asks must be confirmed. */
export function confirmationsFor(zone: Zone, leaving: string | undefined, entering: string): Mode[] {
  return zone.modes.filter(
    ({ id, confirmOnLeaving }) => confirmOnLeaving !== undefined && id !== entering && id === (leaving ?? id),
  );
}

export const sayMode = (zone: Zone, mode: string) =>
  `Mode ${mode}, ${zone.modes.find(({ id }) => id === mode)?.name ?? ''}`;
