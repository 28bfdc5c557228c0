import type { Heading } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { signalsFrom } from './booked';

/** The edges at which freight waits to enter: those kept for it, or where there are none, all that it may use. */
export function freightEntrances(territory: Territory, heading?: Heading): string[] {
  const edges = Object.values(territory.tracks).filter(
    ({ id, edge, reserved }) =>
      edge && reserved !== 'passenger' && signalsFrom(territory, id, heading).length > 0,
  );
  const leads = edges.filter(({ reserved }) => reserved === 'freight');
  return (leads.length > 0 ? leads : edges).map(({ id }) => id);
}
