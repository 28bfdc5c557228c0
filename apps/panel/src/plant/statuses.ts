import type { ObjectStatus, PanelView } from '@highball/contracts';
import type { Statuses } from '@highball/diagram';
import { emptyPicture, Translator } from '@highball/dispatch';
import { get, type Territory } from '@highball/territory';

/** Reads the indications as the office does, so that the two screens agree. */
export function statusesOf(territory: Territory, view: PanelView | undefined, stale: boolean): Statuses {
  if (!view?.plant) return {};
  const { indications, occupied } = view.plant;
  const statuses: Record<string, ObjectStatus> = {};
  // Of a block that a neighbour indicates, the controller knows only whether it is occupied.
  for (const id of get(territory.controlPoints, view.controlPoint).senses) {
    const state = occupied.includes(id) ? 'occupied' : 'clear';
    statuses[id] = { kind: 'track', state, stale, locked: false, blocked: false };
  }
  const translator = new Translator(territory, emptyPicture(territory));
  for (const event of translator.heard(view.controlPoint, indications, Date.parse(view.time)))
    if (event.type === 'state') statuses[event.id] = { ...event, stale };
  return statuses;
}
