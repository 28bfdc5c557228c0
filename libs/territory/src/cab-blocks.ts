// Derives the blocks that carry cab codes, and who feeds each.
import type { Heading } from '@highball/contracts';
import type { CabBlock, CabSignals, Feed } from './cab-model';
import { railsOf } from './checks/ways';
import type { Draft } from './draft';
import { farEnd, nearEnd, opposite, segmentsLeaving } from './graph';
import { find, get } from './lookup';
import type { Leg, Segment, Territory } from './model';
import { isRunOn } from './read-speeds';
import { brakeOnGrade, byClass, gradePercent, limitsOn } from './speeds';

export const feedId = (firstTrack: string, heading: Heading) => `${firstTrack} ${heading}`;

export function readCabSignals(draft: Draft, territory: Territory, legs: Map<string, Leg[]>): void {
  const entry = draft.value.cabSignals;
  if (!entry) return;
  const chart = entry.chart.map((row) => ({ ...row, code: row.code.toLowerCase() }));
  const margins = chart
    .flatMap(({ passenger, freight }) => [passenger, freight])
    .map(({ limitMph, overspeedMph }) =>
      limitMph === 'end-of-block' || !limitMph ? 0 : overspeedMph - limitMph,
    );
  const cab: CabSignals = { ...entry, chart, overspeedMarginMph: Math.max(0, ...margins), feeds: {} };
  territory.cabSignals = cab;

  const isPlain = (track: string) => !get(territory.tracks, track).interlocked;
  const addFeed = (tracks: string[], heading: Heading, controlPoint: string, signal?: string) => {
    const id = feedId(get(tracks, 0), heading);
    const railOf = (track: string) => get(territory.segments, get(get(territory.tracks, track).segments, 0));
    const blocks = tracks.map((track) => blockOver(territory, cab, [railOf(track)], heading));
    cab.feeds[id] ??= { id, controlPoint, heading, blocks, signal };
  };
  for (const { id, approaches, governs, controlPoint } of Object.values(territory.signals)) {
    addFeed(approaches.toReversed(), governs, controlPoint, id);
    for (const leg of legs.get(id) ?? []) {
      const plain = leg.tracks.filter(isPlain);
      if (plain.length === 0) continue;
      if (leg.next === undefined) addFeed(plain, governs, controlPoint);
      leg.cab = {
        blocks: interlockedBlocks(territory, cab, leg, governs),
        onto: feedId(get(plain, 0), governs),
      };
    }
  }
  readChangePoints(draft, territory, Object.values(cab.feeds));
}

/** A turnout's limit binds over the whole of its circuit. */
function interlockedBlocks(territory: Territory, cab: CabSignals, leg: Leg, heading: Heading): CabBlock[] {
  const rails = railsOf(territory, leg);
  return leg.tracks
    .filter((track) => get(territory.tracks, track).interlocked)
    .map((track) => rails.filter((rail) => rail.track === track))
    .filter((own) => own.length > 0)
    .map((own) => {
      const block = blockOver(territory, cab, own, heading);
      for (const { place, leg: side } of own.flatMap(({ from, to }) => [from, to])) {
        const mph = find(territory.devices, get(territory.places, place).device ?? '')?.divergingMph;
        if (side === 'reverse' && mph !== undefined) block.limits.push({ ft: 0, mph: byClass(() => mph) });
      }
      return block;
    });
}

function blockOver(territory: Territory, cab: CabSignals, rails: Segment[], heading: Heading): CabBlock {
  const { track } = get(rails, 0);
  const entry = get(territory.places, nearEnd(territory, get(rails, 0), heading).place).milepost;
  const exit = get(territory.places, farEnd(territory, get(rails, rails.length - 1), heading).place).milepost;
  const lengthFt = rails.reduce((sum, rail) => sum + rail.lengthFt, 0);
  const grade = gradePercent(territory, entry, exit);
  // Nine-aspect codes tell of track and route alone, and leave civil speeds to ACSES.
  const civil = cab.system === 'e-atc' ? limitsOn(territory, track, entry, exit, heading) : [];
  return {
    track,
    lengthFt,
    entryMilepost: entry,
    exitMilepost: exit,
    brakeMphPerS: byClass(
      (each) => brakeOnGrade(territory.trains[each].brakeMphPerS, grade) / cab.safetyFactor,
    ),
    limits: civil.map(({ fromMilepost, toMilepost, mph }) => {
      const share = ((entry < exit ? fromMilepost : toMilepost) - entry) / (exit - entry);
      return { ft: Math.max(0, Math.floor(share * lengthFt)), mph };
    }),
  };
}

function readChangePoints(draft: Draft, territory: Territory, feeds: Feed[]): void {
  draft.value.timeCodeChangePoints.forEach(({ track: typed, heading, delayS }, index) => {
    const path = ['timeCodeChangePoints', index];
    const track = draft.resolve([...path, 'track'], typed, territory.tracks, 'track');
    if (!isRunOn(draft, territory, path, heading) || track === undefined || draft.torn.has(track)) return;
    const block = feeds
      .flatMap((feed) => (feed.heading === heading ? feed.blocks : []))
      .find((each) => each.track === track);
    const rail = get(territory.segments, get(get(territory.tracks, track).segments, 0));
    const start = get(territory.places, nearEnd(territory, rail, heading).place);
    const behind = territory.segments[segmentsLeaving(territory, start, opposite(heading))[0] ?? -1]?.track;
    if (!block || behind === undefined)
      draft.report(
        path,
        `The field cannot time a train that runs ${heading} into ${track}.`,
        'Put the change point on plain track that has a circuit behind it.',
      );
    else if (block.change) draft.report(path, `${track} has two change points ${heading}.`, 'Remove one.');
    else block.change = { delayS, behind };
  });
}
