// What stands in a directive's way, as far as the picture tells. The field still decides.
import {
  explainRefusal,
  handLock,
  hasEnded,
  type DirectiveRefusal,
  type DirectiveTerms,
  type Refusal,
} from '@highball/contracts';
import { beyondExit, find, get, ownerOf, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { deviceIn, modeAt, signalIn, trackIn, zoneAt } from '../reading';
import { isSet, routesBetween } from '../routing/paths';
import { sayDirective, STATE_NAMES } from './form-d';
import { crossingNamed, tracksOf } from './limits';
import { protectionsFor, sameName } from './terms';

export interface Clash {
  refusal: DirectiveRefusal;
  reason: string;
  /** The objects to light up. */
  obstacles: string[];
}

/** A draft, saved or not. With `noTrain`, an occupancy that no train explains is let pass. */
export interface Proposal {
  terms: DirectiveTerms;
  directiveId?: string;
  supersedes?: string;
  noTrain?: boolean;
}

const clashFrom = (refusal: Refusal): Clash => ({
  refusal: refusal.name,
  reason: explainRefusal(refusal),
  obstacles: [refusal.object, ...(refusal.by === undefined ? [] : [refusal.by])],
});

/** The terms must have passed `faultInTerms`. Empty if it can be transmitted. */
export function clashesOf(territory: Territory, picture: Picture, proposal: Proposal): Clash[] {
  const { terms } = proposal;
  const tracks = tracksOf(territory, terms);
  const clashes = [
    ...unreachable(territory, picture, terms),
    ...otherDirectives(territory, picture, proposal),
    ...('holder' in terms
      ? [...occupancies(picture, tracks, proposal.noTrain), ...routesInto(territory, picture, tracks)]
      : []),
    ...(terms.kind === 'pass-signal' ? againstPermission(territory, picture, terms) : []),
  ];
  return [...new Map(clashes.map((clash) => [clash.reason, clash])).values()];
}

function unreachable(territory: Territory, picture: Picture, terms: DirectiveTerms): Clash[] {
  const owners = new Set(protectionsFor(territory, terms, 1).map(({ target }) => ownerOf(territory, target)));
  return [...owners].flatMap((object) => {
    const [status, zone] = [find(picture.controlPoints, object), zoneAt(territory, object)];
    if (status?.codeLine !== 'up') return clashFrom({ name: 'code-line-down', object });
    if (status.local && terms.kind === 'pass-signal') return clashFrom({ name: 'local-control', object });
    // A lower speed suits every mode.
    const needsMode = terms.kind !== 'speed' && terms.kind !== 'crossing';
    return needsMode && zone && !modeAt(territory, picture, object)
      ? clashFrom({ name: 'mode-changing', object: zone.id })
      : [];
  });
}

const givesTrack = (terms: DirectiveTerms) => 'holder' in terms || terms.kind === 'pass-signal';

/** Track has one holder, and a crossing one instruction. Speed restrictions may overlap: the lowest rules. */
function otherDirectives(
  territory: Territory,
  picture: Picture,
  { terms, directiveId, supersedes }: Proposal,
): Clash[] {
  const tracks = tracksOf(territory, terms);
  return Object.values(picture.directives).flatMap((other): Clash[] => {
    const begun = other.placed || other.state !== 'draft';
    if (!begun || hasEnded(other) || other.directiveId === directiveId) return [];
    const name = `${sayDirective(other)}, ${STATE_NAMES[other.state]},`;
    if (terms.kind === 'crossing' && other.terms.kind === 'crossing') {
      const same = crossingNamed(territory, terms)[0] === crossingNamed(territory, other.terms)[0];
      if (!same || other.directiveId === supersedes) return [];
      return [
        {
          refusal: 'other-directive',
          reason: `${name} covers that crossing. Supersede it.`,
          obstacles: tracks,
        },
      ];
    }
    const shared = tracksOf(territory, other.terms).filter((track) => tracks.includes(track));
    if (!givesTrack(terms) || !givesTrack(other.terms) || shared.length === 0) return [];
    return [{ refusal: 'other-directive', reason: `${name} holds ${shared.join(', ')}.`, obstacles: shared }];
  });
}

/** A train whose track shows clear counts too: it may only have lost its shunt. */
export function trainsOn(picture: Picture, tracks: string[]): Clash[] {
  return Object.values(picture.trains).flatMap(({ name, irregular, inSpur, tracks: under }): Clash[] => {
    const obstacles = under.filter((track) => tracks.includes(track));
    if (obstacles.length === 0 || irregular?.kind === 'unexplained' || inSpur) return [];
    return [
      { refusal: 'train-in-limits', reason: `Train ${name} is on ${obstacles.join(', ')}.`, obstacles },
    ];
  });
}

function occupancies(picture: Picture, tracks: string[], noTrain = false): Clash[] {
  const trains = trainsOn(picture, tracks);
  const unexplained = tracks
    .filter((track) => !noTrain && trackIn(picture, track)?.state === 'occupied')
    .filter((track) => !trains.some(({ obstacles }) => obstacles.includes(track)))
    .map((track): Clash => ({
      refusal: 'track-occupied',
      reason: `${track} is occupied, and no train is known there. Confirm that it is no train.`,
      obstacles: [track],
    }));
  return [...trains, ...unexplained];
}

function routesInto(territory: Territory, picture: Picture, tracks: string[]): Clash[] {
  const wayOf = (ends: { entrance: string; exit: string }) =>
    routesBetween(territory, picture, ends).flatMap((route) => [
      ...route.tracks,
      ...beyondExit(territory, route).tracks,
    ]);
  const standing = [
    ...Object.values(picture.fleets).map((order) => ({ ...order, how: 'fleeted' })),
    ...Object.values(picture.stacks).map((order) => ({ ...order, how: 'stacked' })),
  ].flatMap(({ entrance, exit, how, tracks: own }): Clash[] => {
    const track = [...own, ...wayOf({ entrance, exit })].find((id) => tracks.includes(id));
    if (track === undefined) return [];
    const reason = `The route from ${entrance} to ${exit} is ${how} over ${track}. End that first.`;
    return [{ refusal: 'fleet-or-stack', reason, obstacles: [track, entrance] }];
  });
  const sections = Object.values(territory.sections);
  const locked = tracks.flatMap((object) => {
    // Traffic stays locked behind a train that has gone by, and only the field can tell that from a route.
    if (!trackIn(picture, object)?.locked) return [];
    const by = Object.values(territory.routes).find(
      (route) => isSet(picture, route) && wayOf(route).includes(object),
    )?.entrance;
    if (by === undefined && sections.some((section) => section.tracks.includes(object))) return [];
    return by === undefined
      ? {
          refusal: 'route-locked' as const,
          reason: `${object} is locked for a route or a stored train.`,
          obstacles: [object],
        }
      : clashFrom({ name: 'route-locked', object, by });
  });
  const unlocked = tracks
    .flatMap((track) => get(territory.tracks, track).handSwitches)
    .flatMap((object) => {
      const status = deviceIn(picture, object);
      return status && handLock(status) !== 'locked' ? clashFrom({ name: 'switch-unlocked', object }) : [];
    });
  return [...standing, ...locked, ...unlocked];
}

function againstPermission(
  territory: Territory,
  picture: Picture,
  { signal, exit, train }: Extract<DirectiveTerms, { kind: 'pass-signal' }>,
): Clash[] {
  const { approach, controlPoint, automatic } = get(territory.signals, signal);
  const there = Object.values(picture.trains).filter(({ tracks }) => tracks.includes(approach));
  const routes = Object.values(territory.routes).filter(
    (route) => route.plain && route.entrance === signal && route.exit === exit,
  );
  const unlined = routes.map(
    ({ switches, flank }) =>
      Object.entries({ ...flank, ...switches }).find(
        ([id, position]) => deviceIn(picture, id)?.state !== position,
      )?.[0],
  );
  const mode = modeAt(territory, picture, controlPoint);
  const refusals: (Refusal | false)[] = [
    trackIn(picture, approach)?.state === 'clear' && { name: 'no-train-there', object: approach },
    signalIn(picture, signal)?.state === 'clear' && { name: 'signal-clear', object: signal },
    !automatic &&
      !!mode &&
      (mode.atStop.includes(signal) || mode.noExit.includes(exit)) && { name: 'not-in-mode', object: signal },
    unlined[0] !== undefined && unlined.every(Boolean) && { name: 'not-lined', object: unlined[0] },
  ];
  const clashes = refusals.flatMap((refusal) => (refusal ? clashFrom(refusal) : []));
  if (there.length === 0 || there.some(({ name }) => sameName(name, train))) return clashes;
  const reason = `The train at ${signal} is ${there.map(({ name }) => name).join(' or ')}, not ${train}.`;
  return [...clashes, { refusal: 'no-train-there', reason, obstacles: [approach] }];
}
