// Reads how far apart neighbouring tracks lie, and what stands between them.
import type { Draft } from './draft';
import { get } from './lookup';
import type { Territory, TrackCenters } from './model';
import { rises, tracksNamed } from './read-speeds';
import { spanOf } from './speeds';

const pairOf = (tracks: string[] = []) => tracks.toSorted().join();

export function readTrackCenters(draft: Draft, territory: Territory): void {
  const read: TrackCenters[] = [];
  draft.value.trackCenters.forEach((entry, index) => {
    const path = ['trackCenters', index];
    const { from, to, feet, barrier, structure } = entry;
    const tracks = entry.tracks && tracksNamed(draft, territory, path, entry.tracks);
    if (!rises(draft, path, entry) || (tracks && tracks.length < 2)) return;
    if (tracks && draft.torn.size === 0 && !liesAlongside(territory, tracks, from, to))
      draft.report(
        [...path, 'tracks'],
        `${tracks.join(' and ')} do not lie alongside each other between MP ${from} and ${to}.`,
        'Name two plain tracks that do, or mend the mileposts.',
      );
    const higher = tracks?.find((id) => id.toLowerCase() === entry.higher?.toLowerCase());
    if (entry.higher !== undefined && higher === undefined)
      draft.report(
        [...path, 'higher'],
        `${entry.higher} is not among this entry's "tracks".`,
        'Name it there.',
      );
    const other = read.find(
      (each) => pairOf(each.tracks) === pairOf(tracks) && each.fromMilepost < to && from < each.toMilepost,
    );
    if (other)
      draft.report(
        path,
        `The track centers from MP ${from} overlap those from MP ${other.fromMilepost}.`,
        'End one where the other starts.',
      );
    read.push({ fromMilepost: from, toMilepost: to, tracks, feet, barrier, structure, higher });
  });
  if (read.length > 0) territory.trackCenters = read;
}

function liesAlongside(territory: Territory, tracks: string[], from: number, to: number): boolean {
  if (!get(territory.tracks, get(tracks, 0)).alongside.includes(get(tracks, 1))) return false;
  const spans = tracks.map((track) => spanOf(territory, track));
  return Math.max(from, ...spans.map(([low]) => low)) < Math.min(to, ...spans.map(([, high]) => high));
}
