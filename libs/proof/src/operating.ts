// The operating rules that crews keep, in the search and in fault runs alike. No signal enforces them.
import type { Heading, TrainClass } from '@highball/contracts';
import { beyondExit, get, routesIn, type Mode, type Route, type Territory } from '@highball/territory';
import type { VitalState } from '@highball/vital';

export interface Whereabouts {
  heading: Heading;
  /** From tail to head. */
  tracks: readonly string[];
}

export const separatesClasses = ({ zones, tracks, commingled }: Territory): boolean =>
  !commingled &&
  (Object.keys(zones).length > 0 ||
    Object.values(tracks).some(({ reserved }) => typeof reserved === 'string'));

/** Classes that may not meet, and that nothing is meant to keep apart, do not run together. */
export const runsBothClasses = (territory: Territory): boolean =>
  territory.commingled || separatesClasses(territory);

/** A zone's mode, or the one that it is changing to. */
export function modeOf(
  territory: Territory,
  zone: string | undefined,
  states: readonly VitalState[],
): Mode | undefined {
  if (zone === undefined) return undefined;
  const { modes, controlPoints } = get(territory.zones, zone);
  const id = states.find(({ controlPoint }) => controlPoints.includes(controlPoint))?.zone?.mode;
  return modes.find((mode) => mode.id === id);
}

export const zoneAt = (territory: Territory, signal: string): string | undefined =>
  get(territory.controlPoints, get(territory.signals, signal).controlPoint).zone;

/** The routes that pass a signal in a mode. */
export const routesPast = (territory: Territory, signal: string, mode: Mode | undefined): Route[] =>
  routesIn(territory, mode).filter(({ legs }) => legs.some(({ entrance }) => entrance === signal));

/** The signals that must clear before a route from this one can: those at the far end of its handshake tracks. */
export function handshakesOf(territory: Territory, signal: string): string[] {
  const signals = new Set([signal]);
  for (const near of signals)
    for (const { legs, exit } of Object.values(territory.routes)) {
      const { next } = get(legs, legs.length - 1);
      const passes = legs.some(({ entrance }) => entrance === near);
      if (passes && next !== undefined && get(territory.tracks, exit).handshake) signals.add(next);
    }
  return [...signals].slice(1);
}

/** The heading of the route that has stored a train on this track. */
export function storedHeading(
  territory: Territory,
  track: string,
  states: readonly VitalState[],
): Heading | undefined {
  const routes = states
    .flatMap(({ claims }) => claims)
    .flatMap(({ purpose, tracks }) =>
      purpose.type === 'route' && purpose.class && tracks.includes(track)
        ? get(territory.routes, purpose.route)
        : [],
    );
  return routes[0]?.heading;
}

/**
 * Whether a train that stands on one track may change ends. It never does against the direction of traffic or
 * toward an unlocked switch, and in a shared mode only for a move that turns back, or to face as it is stored.
 */
export function mayTurn(
  territory: Territory,
  train: Whereabouts & { class: TrainClass },
  states: readonly VitalState[],
): boolean {
  const track = get(territory.tracks, get(train.tracks, 0));
  const back = Object.values(territory.signals).find(
    ({ governs, approaches }) => governs !== train.heading && approaches.includes(track.id),
  );
  const unlocked = states
    .flatMap(({ claims }) => claims)
    .flatMap(({ purpose }) => (purpose.type === 'unlock' ? get(territory.devices, purpose.device) : []));
  if (
    !back ||
    train.tracks.length > 1 ||
    Object.values(territory.sections).some(({ tracks }) => tracks.includes(track.id)) ||
    unlocked.some(({ hand, tracks }) => !tracks.includes(track.id) && hand?.guards.includes(track.id))
  )
    return false;
  const mode = modeOf(territory, track.zone, states);
  return (
    mode?.traffic !== 'shared' ||
    storedHeading(territory, track.id, states) === back.governs ||
    mode.moves.some((move) => move.turnsBack && move.entrance === back.id && move.class === train.class)
  );
}

/**
 * A train that cannot turn has an opposing one on every way ahead. Only the dispatcher's foresight prevents
 * that, and a crew backs it out under flag. Where the field stores trains, it is the field's to prevent.
 */
export function isInStandoff(
  territory: Territory,
  signal: string,
  states: readonly VitalState[],
  trains: readonly Whereabouts[],
): boolean {
  const { approach, governs } = get(territory.signals, signal);
  if (modeOf(territory, get(territory.tracks, approach).zone, states)?.traffic === 'shared') return false;
  const opposed = trains.filter(({ heading }) => heading !== governs).flatMap(({ tracks }) => tracks);
  if (opposed.length === 0) return false;
  const routes = routesPast(territory, signal, modeOf(territory, zoneAt(territory, signal), states));
  return (
    routes.length > 0 &&
    routes.every((route) =>
      [...route.tracks, ...beyondExit(territory, route).tracks].some((id) => opposed.includes(id)),
    )
  );
}

/** It leads into a zone, whose other modes offer a route there but none of these. */
export function waitsForMode(territory: Territory, signal: string, modes: readonly string[]): boolean {
  const zone = zoneAt(territory, signal);
  if (zone === undefined || get(territory.tracks, get(territory.signals, signal).approach).zone !== undefined)
    return false;
  const offering = get(territory.zones, zone).modes.filter(
    (mode) => routesPast(territory, signal, mode).length > 0,
  );
  return offering.length > 0 && !offering.some(({ id }) => modes.includes(id));
}

/** The simulation places no train on a track that is shorter than it, so such a train is cut to fit. */
export function lengthToFit(
  territory: Territory,
  trainClass: TrainClass,
  track: string,
): { lengthFt?: number } {
  const roomFt = get(territory.segments, get(get(territory.tracks, track).segments, 0)).lengthFt;
  return territory.trains[trainClass].lengthFt > roomFt ? { lengthFt: Math.floor(roomFt) } : {};
}
