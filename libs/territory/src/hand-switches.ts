// Electrically locked hand switches. They stand in plain track, and are no part of the track graph.
import type { Draft } from './draft';
import { indexBy } from './group';
import { get } from './lookup';
import type { Territory } from './model';
import { feetPerSecond } from './units';

export function readHandSwitches(draft: Draft, territory: Territory): void {
  const { tracks, routes, sections, segments, places, trains, timing } = territory;
  const ways = [...Object.values(routes), ...Object.values(sections)];
  const blocks = ways.map((way) => way.tracks.filter((id) => !get(tracks, id).interlocked));
  const waysOver = indexBy(ways, ({ legs }) => legs.flatMap((leg) => leg.tracks));
  const blocksWith = indexBy(blocks, (block) => block);
  for (const [id, { track: typed, timeS, ...hand }] of Object.entries(draft.value.handSwitches)) {
    const path = ['handSwitches', id];
    const track = tracks[draft.resolve([...path, 'track'], typed, tracks, 'track') ?? ''];
    if (!track || track.interlocked || track.edge) draft.setAside(id);
    if (!track) continue;
    if (track.interlocked || track.edge) {
      const what = track.edge ? 'an edge track' : 'interlocked';
      draft.report(path, `${id} is in ${track.id}, which is ${what}.`, 'Put it in a block between signals.');
      continue;
    }
    const { from, to, lengthFt } = get(segments, get(track.segments, 0));
    const [low, high] = [get(places, from.place).milepost, get(places, to.place).milepost];
    if ((hand.milepost <= low || hand.milepost >= high) && !draft.torn.has(track.id))
      draft.report(
        path,
        `${id} (MP ${hand.milepost}) is not within ${track.id}.`,
        `Put it between MP ${low} and ${high}.`,
      );

    for (const heading of Object.values(territory.headings)) {
      if (!waysOver(track.id).some((way) => way.heading === heading) && draft.torn.size === 0)
        draft.report(
          path,
          `A train can run ${heading} from an edge to ${id} with no signal.`,
          `Add a signal before ${track.id} that governs ${heading}.`,
        );
    }

    // By then a train in the block has passed the switch or stopped.
    const crossingS = Math.ceil(lengthFt / feetPerSecond(trains.freight.restrictedMph));
    const guards = [...new Set([track.id, ...blocksWith(track.id).flat()])];
    track.handSwitches.push(id);
    territory.devices[id] = {
      id,
      kind: 'switch',
      controlPoint: track.controlPoint,
      places: [],
      tracks: [track.id],
      hand: { ...hand, guards, timeS: Math.max(timing.timeLockingS, timeS ?? crossingS) },
    };
  }
}
