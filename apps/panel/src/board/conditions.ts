// The mode and the troubles of a control point, in words.
import type { PanelView } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';

/** Undefined outside a zone. */
export function modeOf(
  territory: Territory,
  controlPoint: string,
  view: PanelView | undefined,
): string | undefined {
  const { zone } = get(territory.controlPoints, controlPoint);
  if (zone === undefined) return undefined;
  const shown = view?.plant?.indications.zone;
  if (!shown) return 'Mode not known';
  const mode = get(territory.zones, zone).modes.find(({ id }) => id === shown.mode);
  if (mode) return `Mode ${mode.id}: ${mode.name}`;
  return `Mode changing${shown.requested === undefined ? '' : ` to ${shown.requested}`}`;
}

export function conditionsOf(view: PanelView | undefined): string[] {
  if (!view) return [];
  const { waiting, full } = view.records;
  const { linksDown = [], restarting, zone } = view.plant?.indications ?? {};
  const unsent = waiting > 0 && view.codeLine === 'dead';
  return [
    restarting && 'Restarted: locks held',
    linksDown.length > 0 && `Vital link to ${linksDown.join(', ')} down`,
    zone?.overdue && 'Mode change overdue',
    full
      ? 'Records full: only Stop works'
      : unsent && `${waiting} ${waiting === 1 ? 'record' : 'records'} kept for the office`,
  ].filter((text) => typeof text === 'string');
}
