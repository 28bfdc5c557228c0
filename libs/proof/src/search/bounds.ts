// A search covers every order of events within its bounds. No one search can have all of them wide,
// so there are several, each wide where the others are narrow.
import { modeIdsOf, type Territory } from '@highball/territory';

export interface Bounds {
  name: string;
  /** The modes that it starts in and changes between. */
  modes: string[];
  /** The most trains at once, those waiting at the edges included: of each class, and in all. */
  passengers: number;
  freights: number;
  trains: number;
  /** The most routes at once that no train has yet entered. Those under trains do not count. */
  routes: number;
  /**
   * The most switches and derails thrown by hand and left so. The dispatcher puts any other that a route
   * has moved back to its place as soon as the field allows. `any`: none is put back.
   */
  handThrown: number | 'any';
  blocks: number;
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
  handThrown: 0,

  blocks: 0,
  releases: false,
  shuntTimers: 0,
};

/** `only` keeps the searches to one mode. */
export function searchesFor(territory: Territory, depth: Depth, only?: string): Bounds[] {
  const modes = only === undefined ? modeIdsOf(territory) : [only];
  const shared = modeIdsOf(territory, 'shared').filter((mode) => modes.includes(mode));
  const across = (name: string, wide: Partial<Bounds>): Bounds[] => [{ ...NARROW, name, modes, ...wide }];
  const inEach = (list: string[], name: string, wide: Partial<Bounds>) =>
    list.flatMap((mode) => across(`${name}, mode ${mode}`, { modes: [mode], ...wide }));

  // The small ones come first, as most mistakes show in them.
  const quick = [
    ...inEach(modes, 'any device anywhere', { trains: 0, routes: 0, handThrown: 'any' }),
    ...inEach(shared, 'two freights', { passengers: 0, freights: 2, trains: 2 }),
    ...across('one train', {}),
    ...inEach(shared, 'a hand throw beside a train', { handThrown: 1 }),
  ];
  if (depth === 'quick') return quick;
  // The largest come first, so that threads finish together.
  return [
    ...quick,
    ...across('three trains', { passengers: 2, freights: 1, trains: 3 }),
    ...inEach(shared, 'two freights and a passenger train', { freights: 2, trains: 3 }),
    ...across('two routes and a train', { routes: 2 }),
    ...across('shunt timers', { shuntTimers: 1 }),
    ...across('timed releases', { releases: true }),
    ...across('blocks', { trains: 0, blocks: 1 }),
    ...across('three routes', { trains: 0, routes: 3 }),
    ...across('hand throws and routes', { trains: 0, handThrown: 2 }),
  ];
}

export function describeBounds(bounds: Bounds): string {
  const { modes, passengers, freights, trains, routes, handThrown, blocks, releases, shuntTimers } = bounds;
  return [
    modes.length > 0 && `mode${modes.length > 1 ? 's' : ''} ${modes.join(', ')}`,
    trains === 0
      ? 'no trains'
      : `${trains} train${trains > 1 ? 's' : ''} at once (up to ${passengers} passenger, ${freights} freight)`,
    `${routes} route${routes !== 1 ? 's' : ''} awaiting a train`,
    handThrown === 0 ? 'no hand throws' : `${handThrown} hand throw${handThrown === 1 ? '' : 's'}`,
    blocks > 0 ? `${blocks} block${blocks > 1 ? 's' : ''}` : 'no blocks',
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
  'A train arrives only at an edge that no route leads into, and may go away again. Outside a shared mode it may turn back.',
  'A new route, hand throw or mode change waits while a device moves that no route holds.',
  'Where hand throws are bounded, the dispatcher puts every other free device back in its place at once.',
  'Call-ons, routes that the present mode never offers, and cancels with nothing set, are not tried.',
];
