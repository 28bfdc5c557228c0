import type { Territory, Track } from '@highball/territory';
import { trackStatus, type Statuses } from './statuses';

/** The track of the stored freight that a passenger train on this one must pass at restricted speed. */
export function freightAbreast(statuses: Statuses, track: Track): string | undefined {
  if (trackStatus(statuses, track.id).stored !== 'passenger') return undefined;
  return track.alongside.find((id) => trackStatus(statuses, id).stored === 'freight');
}

export function restrictedTracks(territory: Territory, statuses: Statuses) {
  return Object.values(territory.tracks).flatMap((track) => {
    const freight = freightAbreast(statuses, track);
    return freight === undefined ? [] : [{ track: track.id, freight }];
  });
}
