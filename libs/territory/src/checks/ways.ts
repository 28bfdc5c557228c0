// Where trains run, rail by rail. A circuit is too coarse for that: it may hold both lines of a diamond.
import type { Heading } from '@highball/contracts';
import { farEnd, nearEnd, segmentsLeaving, signalAt } from '../graph';
import { get } from '../lookup';
import type { Leg, Place, Positions, Segment, Signal, Territory } from '../model';

export const placeAfter = (territory: Territory, rail: Segment, heading: Heading): Place =>
  get(territory.places, farEnd(territory, rail, heading).place);

/** The rails by which a train can leave a place while these switches lie as given. */
export function railsOnward(
  territory: Territory,
  place: Place,
  heading: Heading,
  lying: Positions,
): Segment[] {
  return segmentsLeaving(territory, place, heading)
    .map((index) => get(territory.segments, index))
    .filter((rail) => {
      const { leg = 'points' } = nearEnd(territory, rail, heading);
      return leg === 'points' || (lying[place.device ?? ''] ?? leg) === leg;
    });
}

export function railsOf(territory: Territory, { entrance, switches, next }: Leg): Segment[] {
  const { place: start, governs } = get(territory.signals, entrance);
  const rails: Segment[] = [];
  for (let place = get(territory.places, start); ;) {
    const [rail] = railsOnward(territory, place, governs, switches);
    if (!rail) return rails;
    rails.push(rail);
    place = placeAfter(territory, rail, governs);
    if (next !== undefined && signalAt(territory, place, governs)?.id === next) return rails;
  }
}

/**
 * The first switch, derail or diamond beyond a signal, and how far off it is, if it is near `reachFt` or less.
 * Facing points that are `held` only steer a train, so it looks past those.
 */
export function firstFitting(
  territory: Territory,
  { place: start, governs }: Signal,
  { held = {}, reachFt = Infinity }: { held?: Positions; reachFt?: number },
): { place: Place; distanceFt: number } | undefined {
  let place = get(territory.places, start);
  for (let distanceFt = 0; distanceFt < reachFt;) {
    const [rail] = railsOnward(territory, place, governs, held);
    if (!rail) break;
    distanceFt += rail.lengthFt;
    place = placeAfter(territory, rail, governs);
    const steers = farEnd(territory, rail, governs).leg === 'points' && (place.device ?? '') in held;
    if (place.kind !== 'joint' && place.kind !== 'edge' && !steers) return { place, distanceFt };
  }
  return undefined;
}

/** The rails that a class uses, and the switches and diamonds at which it would be fouled. */
export class Ways {
  private readonly rails = new Set<Segment>();
  private readonly fittings = new Set<string>();

  constructor(private readonly territory: Territory) {}

  add(rails: Segment[]): void {
    for (const rail of rails) {
      this.rails.add(rail);
      for (const { place } of [rail.from, rail.to]) {
        const { kind, crosses } = get(this.territory.places, place);
        if (kind === 'switch' || kind === 'diamond') this.fittings.add(place).add(crosses ?? place);
      }
    }
  }

  /** Where a train that runs over this rail to that place gets in the way, if it does. */
  fouledBy(rail: Segment, place: Place): string | undefined {
    if (this.rails.has(rail)) return rail.track;
    if (!this.fittings.has(place.id)) return undefined;
    return place.slip?.id ?? place.device ?? place.id.replace(/\/[AB]$/, '');
  }
}
