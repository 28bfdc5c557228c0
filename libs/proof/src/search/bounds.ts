// A search covers every order of events within its bounds. No one search can have all of them wide,
// so there are several, each wide where the others are narrow.
import { modeIdsOf, type Territory } from '@highball/territory';
import { separatesClasses } from '../operating';
import { interlockingsOf, linesOf, neighbourhoodsOf } from './neighbourhoods';

export interface Bounds {
  name: string;
  /** The control points whose levers are worked, and at whose signals trains come and go. Absent for all. */
  within?: string[];
  /** The modes that it starts in and changes between. */
  modes: string[];
  /** The most trains at once, those waiting at the edges included: of each class, and in all. */
  passengers: number;
  freights: number;
  trains: number;
  /** The most routes at once that no train has yet entered. Those under trains do not count. */
  routes: number;
  /** A new route is asked for only at a signal that a train faces, or that a handshake needs for it. */
  onDemand: boolean;
  /**
   * The most switches and derails thrown by hand and left so. The dispatcher puts any other that a route
   * has moved back to its place as soon as the field allows. `any`: none is put back.
   */
  handThrown: number | 'any';
  /** Other things can happen while a device moves. If not, each finishes at once. */
  strokes: boolean;
  /** A route can be taken away from a train. If not, only one that no train faces is cancelled. */
  cancels: boolean;
  /** The most hand switches unlocked at once. */
  unlocks: number;
  blocks: number;
  /** The most tracks protected under a directive at once. */
  protections: number;
  releases: boolean;
  /** The most loss-of-shunt timers that are left to run out later. Past that, the oldest runs out at once. */
  shuntTimers: number;
}

export type Depth = 'quick' | 'full';

const NARROW = {
  passengers: 1,
  freights: 1,
  trains: 1,
  routes: 1,
  onDemand: false,
  handThrown: 0,
  strokes: true,
  cancels: true,
  unlocks: 0,
  blocks: 0,
  protections: 0,
  releases: false,
  shuntTimers: 0,
};

/** A territory with more is searched in parts, unless it is all one zone. */
const MOST_CONTROL_POINTS = 3;
/** More have too many positions to try them all. */
const MOST_FREE_DEVICES = 16;

/** `only` keeps the searches to one mode. */
export function searchesFor(territory: Territory, depth: Depth, only?: string): Bounds[] {
  const small =
    Object.keys(territory.controlPoints).length <= MOST_CONTROL_POINTS ||
    interlockingsOf(territory).length === 1;
  const [quick, more] = (small ? searchesOfWhole : searchesOfParts)(
    (within) => part(territory, only, within),
    territory,
  );
  return depth === 'quick' ? quick : [...quick, ...more];
}

/** Makes searches of some control points, or of all. */
function part(territory: Territory, only: string | undefined, within?: string[]) {
  const has = (id: string) => within?.includes(id) ?? true;
  const zones = Object.entries(territory.zones).filter(([, zone]) => zone.controlPoints.some(has));
  const own = { ...territory, zones: Object.fromEntries(zones) };
  const modes = modeIdsOf(own).filter((mode) => (only ?? mode) === mode);
  const devices = Object.values(territory.devices).filter(({ controlPoint }) => has(controlPoint));
  const some = within?.length === Object.keys(territory.controlPoints).length ? undefined : within;

  const across = (name: string, wide: Partial<Bounds>): Bounds[] =>
    only !== undefined && modes.length === 0
      ? []
      : [{ ...NARROW, name: some ? `${name}, at ${some.join(' + ')}` : name, within: some, modes, ...wide }];
  /** Outside a zone, track that is reserved is shared at all times. */
  const inEach = (list: string[], name: string, wide: Partial<Bounds>) =>
    zones.length === 0 && separatesClasses(territory)
      ? across(name, wide)
      : list.flatMap((mode) => across(`${name}, mode ${mode}`, { modes: [mode], ...wide }));
  const shared = modeIdsOf(own, 'shared').filter((mode) => modes.includes(mode));
  return {
    across,
    inEachMode: (name: string, wide: Partial<Bounds>) =>
      zones.length === 0 ? across(name, wide) : inEach(modes, name, wide),
    whenShared: (name: string, wide: Partial<Bounds>) => inEach(shared, name, wide),
    whenOrdinary: (name: string, wide: Partial<Bounds>) => {
      if (zones.length === 0) return separatesClasses(territory) ? [] : across(name, wide);
      return inEach(
        modes.filter((mode) => !shared.includes(mode)),
        name,
        wide,
      );
    },
    withUnlock: (name: string, wide: Partial<Bounds>) =>
      devices.some(({ hand }) => hand) ? across(name, { unlocks: 1, ...wide }) : [],
    anyDevice: () =>
      devices.filter(({ hand }) => !hand).length <= MOST_FREE_DEVICES
        ? inEach(modes, 'any device anywhere', { trains: 0, routes: 0, handThrown: 'any' })
        : inEach(modes, 'any three devices', { trains: 0, routes: 0, handThrown: 3 }),
  };
}

type Parts = (within?: string[]) => ReturnType<typeof part>;
/** The small ones come first, as most mistakes show in them. Then the largest, so that threads finish together. */
type Searches = [quick: Bounds[], more: Bounds[]];

function searchesOfWhole(of: Parts): Searches {
  const { across, whenShared, withUnlock, anyDevice } = of();
  return [
    [
      ...anyDevice(),
      ...whenShared('two freights', { passengers: 0, freights: 2, trains: 2 }),
      ...across('one train', {}),
      ...whenShared('a hand throw beside a train', { handThrown: 1 }),
      ...withUnlock('a hand switch and a train', {}),
    ],
    [
      ...across('three trains', { passengers: 2, freights: 1, trains: 3 }),
      ...whenShared('two freights and a passenger train', { freights: 2, trains: 3 }),
      ...across('two routes and a train', { routes: 2 }),
      ...withUnlock('a hand switch and two trains', { freights: 2, trains: 2 }),
      ...across('shunt timers', { shuntTimers: 1 }),
      ...across('timed releases', { releases: true }),
      ...withUnlock('a hand switch and timed releases', { releases: true }),
      ...across('blocks', { trains: 0, blocks: 1 }),
      ...across('a protected track and a train', { protections: 1 }),
      ...across('three routes', { trains: 0, routes: 3 }),
      ...across('hand throws and routes', { trains: 0, handThrown: 2 }),
    ],
  ];
}

/** Each neighbourhood by itself, the line between each two, and a train through the whole. */
function searchesOfParts(of: Parts, territory: Territory): Searches {
  const [groups, lines] = [neighbourhoodsOf(territory), linesOf(territory)];
  const parts = groups.map((within) => of(within));
  const joined = lines.map(({ controlPoints }) => controlPoints);
  const alone = groups.filter((group) => !joined.flat().some((id) => group.includes(id)));
  const brisk = { onDemand: true, strokes: false };
  const two = { ...brisk, cancels: false, passengers: 2, freights: 2, trains: 2 };
  return [
    [
      ...interlockingsOf(territory).flatMap((within) => of(within).anyDevice()),
      ...of().across('one train through the whole', brisk),
      ...parts.flatMap(({ whenShared, withUnlock }) => [
        ...whenShared('two freights', { ...two, passengers: 0 }),
        ...withUnlock('a hand switch and a train', brisk),
      ]),
    ],
    [
      ...parts.flatMap(({ across, whenShared, whenOrdinary }) => [
        ...whenShared('two trains', { ...two, freights: 1 }),
        ...whenOrdinary('two trains', two),
        ...across('one train and any route', { strokes: false }),
        ...across('one train and moving devices', { onDemand: true }),
      ]),
      ...lines.flatMap(({ controlPoints, classes }) => [
        ...of(controlPoints).inEachMode('following and opposing moves', {
          ...two,
          passengers: classes.includes('passenger') ? 2 : 0,
          freights: classes.includes('freight') ? 2 : 0,
        }),
      ]),
      ...[...joined, ...alone].flatMap((within) =>
        of(within).across('two routes', { trains: 0, routes: 2, strokes: false }),
      ),
      ...parts.flatMap(({ across, whenShared, withUnlock }) => [
        ...whenShared('a hand throw beside a train', { ...brisk, handThrown: 1 }),
        ...across('shunt timers', { ...brisk, shuntTimers: 1 }),
        ...across('timed releases', { ...brisk, releases: true }),
        ...withUnlock('a hand switch and timed releases', { ...brisk, releases: true }),
        ...across('blocks', { trains: 0, blocks: 1, strokes: false }),
        ...across('a protected track and a train', { ...brisk, protections: 1 }),
        ...across('a hand throw and a route', { trains: 0, handThrown: 1 }),
      ]),
    ],
  ];
}

export function describeBounds(bounds: Bounds): string {
  const { modes, passengers, freights, trains, routes, handThrown, blocks, releases, shuntTimers } = bounds;
  return [
    bounds.within && `levers and entrances of ${bounds.within.join(', ')} only`,
    modes.length > 0 && `mode${modes.length > 1 ? 's' : ''} ${modes.join(', ')}`,
    trains === 0
      ? 'no trains'
      : `${trains} train${trains > 1 ? 's' : ''} at once (up to ${passengers} passenger, ${freights} freight)`,
    `${routes} route${routes !== 1 ? 's' : ''} awaiting a train${bounds.onDemand ? ', and asked for only where one waits' : ''}`,
    handThrown === 0 ? 'no hand throws' : `${handThrown} hand throw${handThrown === 1 ? '' : 's'}`,
    !bounds.strokes && 'devices finish at once',
    !bounds.cancels && 'no route taken from a train',
    bounds.unlocks > 0 && `${bounds.unlocks} hand switch unlocked`,
    blocks > 0 ? `${blocks} block${blocks > 1 ? 's' : ''}` : 'no blocks',
    bounds.protections > 0 && `${bounds.protections} protected track`,
    releases && 'timed releases',
    shuntTimers > 0 ? `${shuntTimers} shunt timer left running` : 'shunt timers end at once',
  ]
    .filter(Boolean)
    .join('; ');
}

export const ABSTRACTIONS = [
  'Vital links are perfect: every message has been acted on before the next event. Nothing fails or restarts.',
  'Timers have no length and end in any order, except that a train stops before time locking runs out, and shunt timers end in the order that they began.',
  'A train moves a circuit at a time and may pause anywhere. It passes a Stop signal only if that dropped in its face.',
  'A train arrives only at an edge that no route or traffic leads into, and may go away again. In a search of some control points, it also comes and goes at their borders.',
  'A train may turn back, but never in a traffic section, and in a shared mode only for a move that does so. One that cannot, and has opposing trains on every way ahead, is backed out.',
  'A route into a handshake track counts as one with the route out of it. Hand switches stay locked unless the bounds say otherwise.',
  'Where a territory has no zone and no reserved track, and is not commingled, freight and passenger trains are never in it together.',
  'A new route, hand throw or mode change waits while a device moves that no route holds.',
  'Where hand throws are bounded, the dispatcher puts every other free device back in its place at once.',
  'Trains have no speeds, so cab codes, speed restrictions and on-board units play no part.',
  'Call-ons, permits, routes that the present mode never offers, and cancels with nothing set, are not tried.',
];
