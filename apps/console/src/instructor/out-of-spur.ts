import type { Heading, InstructorAction } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';

/** A hand switch says which track its train comes onto, and of which class it is. */
export function outOfSpur(
  territory: Territory,
  from: string,
  train: string,
  heading: Heading,
): InstructorAction {
  const { hand, tracks } = get(territory.devices, from);
  return { action: 'place', train, class: hand?.class ?? 'freight', track: get(tracks, 0), heading, from };
}
