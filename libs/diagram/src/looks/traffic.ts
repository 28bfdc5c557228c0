// The field shows a section's direction and a route's lock alike, as `lined`. What lies behind tells them apart.
import {
  get,
  nearEnd,
  opposite,
  segmentsLeaving,
  signalAt,
  type Territory,
  type Track,
} from '@highball/territory';
import { once } from '../layout/once';
import { bearsOn, litSegments } from './lit-segments';
import { signalStatus, trackStatus, type Statuses } from './statuses';

const sectionsOf = once(({ sections }: Territory) => Object.values(sections));
const sectionsOver = (territory: Territory, track: string) =>
  sectionsOf(territory).filter(({ tracks }) => tracks.includes(track));

/** Its direction of traffic is held, and no route has it locked. */
export function hasTrafficOnly(territory: Territory, statuses: Statuses, track: Track): boolean {
  const { lined, stored } = trackStatus(statuses, track.id);
  if (!lined || stored || !sectionsOver(territory, track.id).some(({ heading }) => heading === lined))
    return false;
  const rail = get(territory.segments, get(track.segments, 0));
  const joint = get(territory.places, nearEnd(territory, rail, lined).place);
  const signal = signalAt(territory, joint, lined);
  if (signal) return signal.automatic || !signalStatus(statuses, signal.id).locked;

  const [index] = segmentsLeaving(territory, joint, opposite(lined));
  if (index === undefined) return true;
  const behind = get(territory.tracks, get(territory.segments, index).track);
  if (trackStatus(statuses, behind.id).lined !== lined) return true;
  return behind.interlocked
    ? !litSegments(territory, statuses, behind).includes(index)
    : hasTrafficOnly(territory, statuses, behind);
}

/** The objects, beyond those next to a track, whose status bears on that. */
export function bearsOnTraffic(territory: Territory, track: Track): string[] {
  const around = (ids: string[]) =>
    [...new Set(ids)].flatMap((id) =>
      id in territory.tracks ? bearsOn(territory, get(territory.tracks, id)) : [],
    );
  const firstBlocks = sectionsOver(territory, track.id).flatMap(({ tracks, legs }) =>
    tracks.filter((id) => !legs.some((leg) => leg.tracks.includes(id))),
  );
  return firstBlocks.includes(track.id) ? around(around(firstBlocks)) : [];
}
