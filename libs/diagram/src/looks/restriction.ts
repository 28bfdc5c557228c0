import { find, type Territory, type Track } from '@highball/territory';
import { trackStatus, type Statuses } from './statuses';

/** The track of the stored freight that a passenger train on this one must pass at restricted speed. */
export function freightAbreast(statuses: Statuses, track: Track): string | undefined {
  if (trackStatus(statuses, track.id).stored !== 'passenger') return undefined;
  return track.alongside.find((id) => trackStatus(statuses, id).stored === 'freight');
}

/** It needs only the statuses of the tracks that have a train stored. */
export function restrictedTracks(territory: Territory, statuses: Statuses) {
  return Object.keys(statuses).flatMap((id) => {
    const track = find(territory.tracks, id);
    const freight = track && freightAbreast(statuses, track);
    return freight === undefined ? [] : [{ track: id, freight }];
  });
}
