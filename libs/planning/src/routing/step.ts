// One route as one kind of train runs it: what it takes, for how long, and where the train can then stand.
import type { Heading } from '@highball/contracts';
import { beyondExit, get, type Move, type Positions, type Route, type Territory } from '@highball/territory';
import { courseOver } from '../running/course';
import { fieldDelays, figuresOf, occupancies, runOver, type Consist } from '../running/run';
import { modeOver, tracksFacing, type Modes } from '../running/ways';

/** The time allowed for a tail to clear a block at whose end the run stops being worked out. */
const TAIL_S = 60;

/** Where a train can stand: the plain track that faces a controlled signal. */
export interface Berth {
  signal: string;
  heading: Heading;
  tracks: readonly string[];
}

/** Seconds from the entrance, with no stop at a station. */
export interface Passage {
  totalS: number;
  tracks: { track: string; enterS: number; leaveS: number }[];
  /** Until its switches and derails are free again. */
  freeS: number;
}

export interface Step {
  route: Route;
  move?: Move;
  /** The route's tracks, and the automatic blocks beyond them. */
  tracks: string[];
  /** Those on which trains may follow each other. */
  blocks: string[];
  /** Every device that it holds, by special locking too. */
  devices: Positions;
  /** Absent where the train leaves the territory. */
  berth?: Berth;
  /** The train may be stopped at its end, clear of the interlocking behind. */
  fits: boolean;
  flying: Passage;
  starting: Passage;
}

export function stepOver(territory: Territory, consist: Consist, modes: Modes, route: Route): Step {
  const course = courseOver(territory, [route]);
  const beyond = beyondExit(territory, route);
  const tracks = [...route.tracks, ...beyond.tracks];
  const standing = [route.exit, ...beyond.tracks];
  const plain = tracks.slice(tracks.findLastIndex((id) => get(territory.tracks, id).interlocked) + 1);
  const roomFt = course.rails
    .filter(({ segment }) => plain.includes(segment.track))
    .reduce((sum, { segment }) => sum + segment.lengthFt, 0);
  const mode = modeOver(territory, modes, route);
  const held = (mode?.locking ?? [])
    .filter(({ when, reverse }) => when?.class === consist.class && !when.track && reverse === undefined)
    .flatMap(({ needs }) => Object.entries(needs));
  const { lineS, freeS } = fieldDelays(territory, route);

  const passage = (startMph: number, waitS: number): Passage => {
    const run = runOver(territory, course, consist, { startMph, stops: [], runsOn: true });
    const times = occupancies(run)
      .filter(({ track }) => tracks.includes(track))
      .map(({ track, enterS, leaveS }) => ({
        track,
        enterS: waitS + enterS,
        leaveS: waitS + freeS + Math.min(leaveS, run.totalS + TAIL_S),
      }));
    const locked = times.filter(({ track }) => get(territory.tracks, track).interlocked);
    return {
      totalS: waitS + run.totalS,
      tracks: times,
      freeS: Math.max(0, ...locked.map(({ leaveS }) => leaveS)),
    };
  };
  return {
    route,
    move: mode?.moves.find((move) => move.class === consist.class && move.routes.includes(route.id)),
    tracks,
    blocks: beyond.tracks.length > 0 ? standing : [],
    devices: { ...Object.fromEntries(held), ...route.flank, ...route.switches },
    berth:
      beyond.next === undefined
        ? undefined
        : { signal: beyond.next, heading: route.heading, tracks: [...new Set([...plain, ...standing])] },
    fits:
      beyond.next === undefined ||
      (roomFt >= figuresOf(territory, consist).lengthFt && !get(territory.tracks, route.exit).handshake),
    flying: passage(Infinity, 0),
    starting: passage(0, lineS),
  };
}

/** The berth of a train that stands on a track. */
export function berthOn(territory: Territory, track: string, heading: Heading): Berth | undefined {
  const signal = Object.values(territory.signals).find(
    ({ id, automatic, governs }) =>
      !automatic && governs === heading && tracksFacing(territory, id).includes(track),
  );
  return signal && { signal: signal.id, heading, tracks: tracksFacing(territory, signal.id) };
}

export const milepostOf = (territory: Territory, signal: string): number =>
  get(territory.places, get(territory.signals, signal).place).milepost;
