// A new directive as it is being filled in, and the terms that it comes to.
import type {
  CrossingFailure,
  Directive,
  DirectiveKind,
  DirectiveTerms,
  Flaggers,
} from '@highball/contracts';
import type { Pick } from '@highball/diagram';
import {
  crossingsOf,
  extentOf,
  faultInTerms,
  headOf,
  tracksAlong,
  tracksBetween,
  type Picture,
} from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';
import { readWallTime } from '../time/wall-time';
import type { Opening } from './directives';

/** Each as it is typed or chosen. */
const EMPTY = {
  track: '',
  lastTrack: '',
  from: '',
  to: '',
  mph: '',
  holder: '',
  /** Its place among the territory's crossings. */
  crossing: '',
  failure: 'activation-failure',
  flaggers: 'none',
  signal: '',
  exit: '',
  train: '',
  addressees: '',
  until: '',
  remarks: '',
};
export type Entry = keyof typeof EMPTY;
export type Blank = typeof EMPTY & { kind: DirectiveKind };

const MAX_MPH = 220;

const numberIn = (typed: string) => {
  const digits = typed
    .trim()
    .replace(/^mp\s*|\s*mph$/i, '')
    .replace(',', '.');
  return /^-?(\d+\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : undefined;
};

function legsFrom({ routes, sections }: Territory, signal: string) {
  const legs = [...Object.values(routes), ...Object.values(sections)].flatMap((way) => way.legs);
  return legs.filter(({ entrance }) => entrance === signal);
}

export const exitsPast = (territory: Territory, signal: string) => [
  ...new Set(legsFrom(territory, signal).flatMap(({ tracks }) => tracks.slice(-1))),
];

export function begin(territory: Territory, picture: Picture, { kind, target, text = '' }: Opening): Blank {
  const empty: Blank = { ...EMPTY, kind };
  const blank =
    (target === undefined ? undefined : picked(territory, picture, empty, { id: target })) ?? empty;
  if (text === '') return blank;
  if (kind === 'crossing') {
    const named = crossingsOf(territory).findIndex(({ name }) =>
      name.toLowerCase().startsWith(text.toLowerCase()),
    );
    return { ...blank, crossing: named < 0 ? '' : String(named) };
  }
  const [from = '', to = '', mph = ''] = text.split(' ');
  return kind === 'speed' ? { ...blank, from, to, mph } : { ...blank, holder: text };
}

/** A restriction is changed by writing it anew. */
export function copyOf(territory: Territory, { terms, addressees }: Directive): Blank {
  const blank = { ...EMPTY, kind: terms.kind, addressees: addressees.map(({ name }) => name).join(', ') };
  if (terms.kind === 'crossing') {
    const index = crossingsOf(territory).findIndex(
      ({ name, milepost }) =>
        name.toLowerCase() === terms.crossing.toLowerCase() && milepost === (terms.milepost ?? milepost),
    );
    return { ...blank, crossing: String(index), failure: terms.failure, flaggers: terms.flaggers };
  }
  if (terms.kind !== 'speed') return blank;
  const [track = '', lastTrack = ''] = [terms.tracks[0], terms.tracks.at(-1)];
  const [from, to] = [String(terms.fromMilepost), String(terms.toMilepost)];
  return { ...blank, track, lastTrack, from, to, mph: String(terms.mph) };
}

/** The blank after a pick on the diagram, or nothing if it has no use for that pick. */
export function picked(
  territory: Territory,
  picture: Picture,
  blank: Blank,
  { id, milepost }: Omit<Pick, 'x' | 'y'>,
): Blank | undefined {
  if (blank.kind === 'pass-signal') return pickedSignal(territory, picture, blank, id);
  if (!find(territory.tracks, id)) return undefined;
  if (blank.kind === 'crossing') {
    const [nearest] = crossingsOf(territory)
      .flatMap((mark, index) =>
        mark.tracks.includes(id) ? { index, miles: Math.abs(mark.milepost - (milepost ?? 0)) } : [],
      )
      .sort((a, b) => a.miles - b.miles);
    return nearest && { ...blank, crossing: String(nearest.index) };
  }
  const second = blank.track !== '' && blank.lastTrack === '';
  if (blank.kind !== 'speed')
    return second ? { ...blank, lastTrack: id } : { ...blank, track: id, lastTrack: '' };
  if (milepost === undefined) {
    const { fromMilepost, toMilepost } = extentOf(territory, second ? [blank.track, id] : [id]);
    const ends = second ? { lastTrack: id } : { track: id, lastTrack: '' };
    return { ...blank, ...ends, from: String(fromMilepost), to: String(toMilepost) };
  }
  return blank.from !== '' && blank.to === ''
    ? { ...blank, lastTrack: id, to: String(milepost) }
    : { ...blank, track: id, lastTrack: '', from: String(milepost), to: '' };
}

/** Offers the exit for which the switches lie, and the train that faces the signal. */
function pickedSignal(territory: Territory, picture: Picture, blank: Blank, id: string): Blank | undefined {
  const signal = find(territory.signals, id);
  if (!signal) return exitsPast(territory, blank.signal).includes(id) ? { ...blank, exit: id } : undefined;
  const lined = legsFrom(territory, id).find(({ switches }) =>
    Object.entries(switches).every(([device, position]) => find(picture.objects, device)?.state === position),
  );
  const train = Object.values(picture.trains).find((each) => headOf(each) === signal.approach);
  return { ...blank, signal: id, exit: lined?.tracks.at(-1) ?? '', train: train?.name ?? '' };
}

/** `terms` comes as soon as there are limits to draw, and `lacks` says what is still to be given. */
export function termsOf(territory: Territory, blank: Blank): { terms?: DirectiveTerms; lacks?: string } {
  const { kind, track, lastTrack, signal, exit } = blank;
  if (kind === 'pass-signal') {
    if (!signal || !exit) return { lacks: 'Pick the signal, and the track to which the train may go.' };
    const train = blank.train.trim();
    return { terms: { kind, signal, exit, train }, lacks: train ? undefined : 'Name the train.' };
  }
  if (kind === 'crossing') {
    const mark = blank.crossing === '' ? undefined : crossingsOf(territory)[Number(blank.crossing)];
    if (!mark) return { lacks: 'Choose the crossing.' };
    const [failure, flaggers] = [blank.failure as CrossingFailure, blank.flaggers as Flaggers];
    return { terms: { kind, crossing: mark.name, milepost: mark.milepost, failure, flaggers } };
  }
  if (!track) return { lacks: 'Pick its limits on the diagram, or choose a track.' };
  const way = tracksBetween(territory, track, lastTrack || track);
  if (kind === 'speed') return speedTerms(territory, blank, way);
  const [tracks, holder] = [way.length > 0 ? way : [track, lastTrack], blank.holder.trim()];
  return { terms: { kind, tracks, holder }, lacks: holder ? undefined : 'Name the worker in charge.' };
}

function speedTerms(territory: Territory, blank: Blank, way: string[]): ReturnType<typeof termsOf> {
  const [from, to, mph = 0] = [blank.from, blank.to, blank.mph].map(numberIn);
  if (from === undefined || to === undefined)
    return { lacks: 'Click both limits on the rail, or type their mileposts.' };
  if (way.length === 0)
    return { lacks: `No train runs from ${blank.track} to ${blank.lastTrack}. Write one for each.` };
  const stretch = { fromMilepost: Math.min(from, to), toMilepost: Math.max(from, to) };
  const within = way.filter((id) => {
    const { fromMilepost, toMilepost } = extentOf(territory, [id]);
    return fromMilepost < stretch.toMilepost && toMilepost > stretch.fromMilepost;
  });
  const over = (tracks: string[]): DirectiveTerms => ({ kind: 'speed', tracks, ...stretch, mph });
  // Typed mileposts may run past the tracks picked, and then follow the line.
  const fits = within.length > 0 && !faultInTerms(territory, over(within));
  const along = fits ? within : tracksAlong(territory, blank.track, stretch);
  const sound = Number.isInteger(mph) && mph >= 1 && mph <= MAX_MPH;
  return {
    terms: over(along.length > 0 ? along : way),
    lacks: sound ? undefined : `Give the speed in whole mph, from 1 to ${MAX_MPH}.`,
  };
}

/** A time of day alone is the next time that the clocks show it. */
export function readUntil(
  typed: string,
  timeZone: string,
  nowMs: number,
): { until?: string; lacks?: string } {
  if (typed.trim() === '') return {};
  const { moments, problem } = readWallTime(typed, timeZone, nowMs);
  if (problem !== undefined) return { lacks: problem };
  // A day may have 25 hours.
  const later = [23, 25].flatMap((hours) => readWallTime(typed, timeZone, nowMs + hours * 3_600_000).moments);
  const moment = [...moments, ...later].find((each) => each > nowMs);
  return moment === undefined
    ? { lacks: 'That time has passed.' }
    : { until: new Date(moment).toISOString() };
}
