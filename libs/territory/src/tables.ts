// The tables that a signal engineer reads against the plans.
import { indexBy, inOrderOf } from './group';
import { allowsRoute, beyondExit, get } from './lookup';
import type { Device, Leg, Mode, Positions, Presence, Route, Rule, Territory, TrafficSection } from './model';

export interface RouteRow extends Pick<
  Route,
  'id' | 'entrance' | 'exit' | 'heading' | 'switches' | 'flank' | 'tracks'
> {
  /** The signals that it clears, the entrance first. */
  signals: string[];
  /** The automatic blocks beyond its exit, whose direction of traffic it locks. */
  traffic: string[];
  /** The modes that allow it; empty outside a zone. */
  modes: string[];
}

export interface LockingRow {
  /** Empty where it holds in every mode. */
  mode: string;
  kind: 'route' | 'automatic' | 'device' | 'mode' | 'move' | 'rule';
  id: string;
  when: string;
  requires: string;
}

export function routeTable(territory: Territory): RouteRow[] {
  return Object.values(territory.routes).map((route) => {
    const { id, entrance, exit, heading, switches, flank, tracks, legs } = route;
    const { zone } = get(territory.controlPoints, get(legs, 0).controlPoint);
    const allowed = (territory.zones[zone ?? '']?.modes ?? [])
      .filter((mode) => allowsRoute(territory, mode, route))
      .map((mode) => mode.id);
    return {
      id,
      entrance,
      exit,
      heading,
      switches,
      flank,
      tracks,
      signals: legs.map((leg) => leg.entrance),
      traffic: beyondExit(territory, route).tracks,
      modes: allowed,
    };
  });
}

export function lockingTable(territory: Territory): LockingRow[] {
  const routes = Object.values(territory.routes).filter(({ plain }) => plain);
  const touched = (route: Route) => [
    ...wayOf(territory, route),
    ...Object.keys({ ...route.switches, ...route.flank }),
  ];
  const [touching, inOrder] = [indexBy(routes, touched), inOrderOf(routes)];
  return [
    ...routes.map((route) => routeRow(territory, route, inOrder(touched(route).flatMap(touching)))),
    ...Object.values(territory.sections).flatMap((section) =>
      section.legs.map((leg) => automaticRow(territory, section, leg)),
    ),
    ...Object.values(territory.devices).flatMap(deviceRows),
    ...territory.locking.map((rule) => ruleRow('', rule)),
    ...Object.values(territory.zones).flatMap(({ modes }) => modes.flatMap(modeRows)),
  ];
}

export const describePositions = (positions: Positions): string =>
  Object.entries(positions)
    .map(([id, position]) => `${id} ${position}`)
    .join(', ');

export function describePresence({ class: trainClass, track, heading }: Presence): string {
  const train = `${heading ? `${heading}ward ` : ''}${trainClass} train`;
  return `a ${train} ${track === undefined ? 'routed or in the zone' : `on or routed to ${track}`}`;
}

/** A rule in one sentence. */
export function describeRule(rule: Rule): string {
  const { when, requires } = ruleRow('', rule);
  return `With ${when}: ${requires}.`;
}

const clauses = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join('; ');
const listed = (ids: string[], words: string) => ids.length > 0 && `${ids.join(', ')} ${words}`;

const wayOf = (territory: Territory, route: Route) => [
  ...route.tracks,
  ...beyondExit(territory, route).tracks,
];

function routeRow(territory: Territory, route: Route, nearby: Route[]): LockingRow {
  const [way, { tracks: beyond, next }] = [wayOf(territory, route), beyondExit(territory, route)];
  const positions = { ...route.switches, ...route.flank };
  const conflicts = nearby.filter(
    (other) =>
      other !== route &&
      (other.tracks.some((id) => route.tracks.includes(id)) ||
        (other.heading !== route.heading && wayOf(territory, other).some((id) => way.includes(id))) ||
        Object.entries({ ...other.switches, ...other.flank }).some(
          ([id, position]) => (positions[id] ?? position) !== position,
        )),
  );
  const requires = clauses(
    describePositions(positions),
    listed(route.tracks, 'clear'),
    listed(beyond, `clear, or with traffic ${route.heading}ward`),
    listed(
      way.flatMap((id) => get(territory.tracks, id).handSwitches),
      'locked normal',
    ),
    get(territory.tracks, route.exit).handshake && next !== undefined && `${next} clear`,
    listed(
      conflicts.map(({ id }) => id),
      'not set',
    ),
  );
  return { mode: '', kind: 'route', id: route.id, when: `${route.entrance} clear`, requires };
}

function automaticRow(
  { tracks }: Territory,
  { heading, controlPoint }: TrafficSection,
  leg: Leg,
): LockingRow {
  const requires = clauses(
    `traffic ${heading}ward, held by ${controlPoint}`,
    listed(leg.tracks, 'clear'),
    listed(
      leg.tracks.flatMap((id) => get(tracks, id).handSwitches),
      'locked normal',
    ),
  );
  return { mode: '', kind: 'automatic', id: leg.entrance, when: `${leg.entrance} clear`, requires };
}

function deviceRows({ id, hand, selfRestoring, tracks }: Device): LockingRow[] {
  const row = (when: string, requires: string): LockingRow[] => [
    { mode: '', kind: 'device', id, when, requires },
  ];
  if (hand)
    return row(
      `${id} unlocked`,
      `no route over ${hand.guards.join(', ')}; ${hand.timeS} s run while ${tracks.join(', ')} is occupied`,
    );
  return selfRestoring ? row(`no route over ${id}`, `${id} normal, by itself`) : [];
}

function ruleRow(mode: string, rule: Rule): LockingRow {
  const when = [
    rule.when && describePresence(rule.when),
    rule.reverse && `${rule.reverse} not proved normal`,
  ];
  const requires = clauses(
    describePositions(rule.needs),
    listed(rule.opensOnlyWithClear, 'clear as it opens'),
  );
  return { mode, kind: 'rule', id: rule.id, when: when.filter(Boolean).join(' and '), requires };
}

function modeRows(mode: Mode): LockingRow[] {
  const held = clauses(
    describePositions(mode.holds),
    listed(mode.atStop, 'at Stop'),
    listed(mode.noExit, 'not an exit'),
    listed(mode.alsoClear, 'clear to enter or leave it'),
  );
  const moves = mode.moves.map((move): LockingRow => {
    const requires = clauses(
      move.trainWaiting && 'the train at the entrance',
      move.turnsBack && 'a stored train may turn back',
      listed(move.clear, 'clear'),
      move.unlessStored && `not ${describePresence(move.unlessStored)}`,
      listed(move.closeInOrder, 'close behind it in that order'),
    );
    return {
      mode: mode.id,
      kind: 'move',
      id: `${move.entrance}>${move.exit}`,
      when: `a ${move.class} move`,
      requires: requires || 'its route only',
    };
  });
  return [
    { mode: mode.id, kind: 'mode', id: mode.id, when: `${mode.name} mode`, requires: held },
    ...moves,
    ...mode.locking.map((rule) => ruleRow(mode.id, rule)),
  ];
}
