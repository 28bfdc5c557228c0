import type { Mode, Zone } from '@highball/territory';

/** The mode that the schedule calls for at `HH:MM`, and its next change. The day wraps round. */
export function scheduleAt({ schedule }: Zone, time: string) {
  const due = schedule.findLast(({ from }) => from <= time) ?? schedule.at(-1);
  const ahead = [...schedule.filter(({ from }) => from > time), ...schedule];
  return { due: due?.mode, next: ahead.find(({ mode }) => mode !== due?.mode) };
}

/** If the mode being left is not known, it may be any of them, so each that asks must be confirmed. */
export function confirmationsFor(zone: Zone, leaving: string | undefined, entering: string): Mode[] {
  return zone.modes.filter(
    ({ id, confirmOnLeaving }) => confirmOnLeaving !== undefined && id !== entering && id === (leaving ?? id),
  );
}

export const sayMode = (zone: Zone, mode: string) =>
  `Mode ${mode}, ${zone.modes.find(({ id }) => id === mode)?.name ?? ''}`;
