import { restrictedTracks, troublesOf } from '@highball/diagram';
import type { Picture } from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';

export interface StandingItem {
  kind: 'fault' | 'speed' | 'freight' | 'block';
  text: string;
}

/** What a dispatcher would hand over to a relief, most pressing first. */
export function standingItems(territory: Territory, { objects, controlPoints }: Picture): StandingItem[] {
  const items = (kind: StandingItem['kind'], texts: string[]) => texts.map((text) => ({ kind, text }));
  const statuses = Object.entries(objects);
  const faults = Object.values(territory.controlPoints).flatMap(({ id, name }) =>
    troublesOf(find(controlPoints, id)).map((trouble) => `${name}: ${trouble}`),
  );
  const overdue = statuses.filter(([, status]) => status.kind === 'zone' && status.overdue);
  const freight = statuses.filter(
    ([id, status]) =>
      status.kind === 'track' && status.stored === 'freight' && !find(territory.tracks, id)?.interlocked,
  );
  const mph = territory.trains.passenger.restrictedMph;
  return [
    ...items('fault', [...faults, ...overdue.map(([id]) => `${id}: mode change overdue`)]),
    ...items(
      'speed',
      restrictedTracks(territory, objects).map(
        ({ track, freight }) => `${mph} mph on ${track}, past the freight on ${freight}`,
      ),
    ),
    ...items(
      'freight',
      freight.map(([id, { state }]) => `${state === 'occupied' ? 'Stored on' : 'Routed over'} ${id}`),
    ),
    ...items(
      'block',
      statuses.filter(([, { blocked }]) => blocked).map(([id]) => `${id} is blocked`),
    ),
  ];
}
