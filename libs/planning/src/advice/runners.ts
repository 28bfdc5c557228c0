// Each train as a forecast starts from it: where it is likely to be, and the routes that it has been given.
import type { DescribedTrain, Heading, Trip } from '@highball/contracts';
import { headOf, protectionsOn, signalIn } from '@highball/dispatch';
import {
  beyondExit,
  find,
  get,
  modeIdsOf,
  opposite,
  startingIn,
  type Route,
  type Territory,
} from '@highball/territory';
import { modeOver, routesOpenTo, type Consist, type Modes } from '../running';
import { signalsFrom } from './booked';
import { tracksOver, type Ground } from './ground';
import { passageOver, type Passage, type Traveller } from './passage';
import { remember } from './remember';

/** A passage, and when it starts. All seconds here count from now. */
export interface Stage {
  passage: Passage;
  startS: number;
}

export interface Runner extends Traveller {
  name: string;
  /** Absent for one that has yet to enter. */
  train?: DescribedTrain;
  heading?: Heading;
  exit?: string;
  /** What it will do whatever the dispatcher does next. */
  given: Stage[];
  /** The first signal that is not lined for it, when it gets there, how fast, and on which tracks. */
  signal?: string;
  atS: number;
  mph: number;
  berth: string[];
  /** Nothing says when it will move: a freight that stands at a signal, or a train that cannot be followed. */
  parked: boolean;
  /** The mode that is due gives it a way. */
  admitted: boolean;
}

const consistOf = (territory: Territory, trainClass: Consist['class'], trip?: Trip): Consist => ({
  class: trainClass,
  maxMph: Math.min(trip?.maxMph ?? Infinity, territory.trains[trainClass].maxMph),
  lengthFt: trip?.lengthFt,
});

const routesFrom = (territory: Territory, signal: string) =>
  remember(territory, ['from', signal], () =>
    Object.values(territory.routes).filter(({ entrance }) => entrance === signal),
  );

/** The routes from a signal that lead a train to its exit, or with none to any edge. */
export function waysOn(
  territory: Territory,
  { consist, modes, exit }: Pick<Runner, 'consist' | 'modes' | 'exit'>,
  signal: string,
): Route[] {
  const { open, known } = remember(territory, ['ways', consist.class, modes, exit], () => ({
    open: new Set(routesOpenTo(territory, consist.class, modes)),
    known: new Map<string, Route[]>(),
  }));
  const from = (entrance: string): Route[] => {
    const ways =
      known.get(entrance) ??
      [...routesFrom(territory, entrance), ...turnsAt(territory, modes, exit, entrance)].filter((route) => {
        const { next } = beyondExit(territory, route);
        if (!open.has(route)) return false;
        if (exit !== undefined && tracksOver(territory, route).includes(exit)) return true;
        return next === undefined ? exit === undefined : from(next).length > 0;
      });
    known.set(entrance, ways);
    return ways;
  };
  return from(signal);
}

/** Where its exit lies behind it, the routes that a mode lets it take after changing ends. */
function turnsAt(territory: Territory, modes: Modes, exit: string | undefined, signal: string): Route[] {
  if (exit === undefined) return [];
  const { approach, governs } = get(territory.signals, signal);
  const turns = signalsFrom(territory, approach, opposite(governs))
    .flatMap(({ id }) => routesFrom(territory, id))
    .filter((route) =>
      modeOver(territory, modes, route)?.moves.some(
        ({ turnsBack, routes }) => turnsBack && routes.includes(route.id),
      ),
    );
  const leadsThere = (route: Route) =>
    route.heading === governs && tracksOver(territory, route).includes(exit);
  return turns.length === 0 || Object.values(territory.routes).some(leadsThere) ? [] : turns;
}

/** The route that is lined, or permitted, from a signal. */
export function linedFrom(ground: Ground, signal: string): Route | undefined {
  const status = signalIn(ground.picture, signal);
  const [permitted] = protectionsOn(ground.picture, signal).flatMap((held) =>
    held.type === 'permit' ? [held.exit] : [],
  );
  if (permitted === undefined && status?.state !== 'clear' && !status?.requested) return undefined;
  const routes = routesFrom(ground.territory, signal);
  const named = routes.filter(({ exit }) => exit === (permitted ?? status?.exit));
  return ground.byLie(named.length > 0 ? named : routes);
}

/** The trains inside. A signal that is lined is for the train that is nearest to it. */
export function runnersInside(ground: Ground, trips: readonly Trip[]): Runner[] {
  const runners = Object.values(ground.picture.trains).map((train) =>
    place(
      ground,
      train,
      trips.find(({ id }) => id === train.tripId),
    ),
  );
  const taken = new Set<string>();
  for (const runner of runners.toSorted((a, b) => a.atS - b.atS)) {
    while (runner.signal !== undefined && !taken.has(runner.signal)) {
      taken.add(runner.signal);
      const route = linedFrom(ground, runner.signal);
      if (!route) break;
      const startS = Math.max(0, runner.atS);
      const passage = passageOver(ground, runner, route, { atS: startS, mph: runner.mph, ways: [] });
      runner.given.push({ passage, startS });
      Object.assign(runner, endOf(passage, startS), { parked: false });
    }
    runner.atS = Math.max(0, runner.atS);
  }
  return runners;
}

const endOf = ({ next, totalS, endMph, berth }: Passage, startS: number) => ({
  signal: next,
  atS: startS + totalS,
  mph: endMph,
  berth,
});

/** The office knows only when its head entered a track. It is taken to have run on from then, but not off it. */
function place(ground: Ground, train: DescribedTrain, trip: Trip | undefined): Runner {
  const { territory, nowMs, modes } = ground;
  const { name, heading, tracks } = train;
  const head = headOf(train);
  // One of unknown class gets a passenger train's right of way.
  const consist = consistOf(territory, train.class ?? 'passenger', trip);
  const still: Runner = {
    ...{ name, train, trip, heading, consist, modes, exit: train.exit ?? trip?.exit },
    ...{ given: [], atS: 0, mph: 0, berth: tracks, parked: true, admitted: true },
  };
  if (heading === undefined || train.lost || train.switching || !find(territory.tracks, head)) return still;

  const over = remember(territory, ['over', head, heading], () =>
    Object.values(territory.routes).filter(
      (route) => route.heading === heading && tracksOver(territory, route).includes(head),
    ),
  );
  const open = remember(
    territory,
    ['open', consist.class, modes],
    () => new Set(routesOpenTo(territory, consist.class, modes)),
  );
  const choose = (routes: Route[]) =>
    ground.byLie(
      routes.filter(
        (route) =>
          tracks.length < 2 ||
          [get(territory.signals, route.entrance).approach, ...tracksOver(territory, route)].includes(
            get(tracks, tracks.length - 2),
          ),
      ),
    ) ?? ground.byLie(routes);
  const behind = choose(over.filter((route) => open.has(route))) ?? choose(over.filter(({ plain }) => plain));
  const facing = signalsFrom(territory, head, heading)[0]?.id;
  const route = behind ?? (facing === undefined ? undefined : routesFrom(territory, facing)[0]);
  if (!route) return still;

  const sinceS = (Date.parse(train.since) - nowMs) / 1000;
  const start = { atS: sinceS, mph: Infinity, track: head, short: !behind, ways: [] };
  const onTime = passageOver(ground, still, route, start);
  const lateS = Math.max(0, -sinceS - onTime.firstTrackS);
  const passage = lateS > 0 ? passageOver(ground, still, route, { ...start, atS: sinceS + lateS }) : onTime;
  const startS = lateS > 0 ? -passage.firstTrackS : sinceS;
  const end = endOf(passage, startS);
  const last = end.signal !== undefined && get(territory.signals, end.signal).approach === head;
  const dueMs =
    train.dueAt === undefined ? (trip?.entry === head ? trip.entersMs : 0) : Date.parse(train.dueAt);
  const dueS = last ? (dueMs - nowMs) / 1000 : 0;
  // Nothing tells whether a train on an edge is still rolling up to its signal.
  const stands = last && (lateS > 0 || dueS > end.atS || !behind);
  return {
    ...still,
    ...end,
    // Of two that stand in line, the one that has waited longer is first.
    ...(stands && { mph: 0, atS: dueS > 0 && consist.class === 'passenger' ? dueS : sinceS }),
    given: stands ? [] : [{ passage, startS }],
    parked: stands && consist.class === 'freight',
  };
}

/** A trip that has yet to enter, at its time or else at once. Nothing if it passes no signal. */
export function runnerOf(ground: Ground, trip: Trip, due: Modes): Runner[] {
  const { territory, nowMs } = ground;
  const signal = signalsFrom(territory, trip.entry, trip.heading)[0]?.id;
  if (signal === undefined) return [];
  const consist = consistOf(territory, trip.class, trip);
  const admits = (modes: Modes) =>
    [trip.exit, undefined].some((exit) => waysOn(territory, { consist, modes, exit }, signal).length > 0);
  const others =
    trip.class === 'passenger' ? modeIdsOf(territory).map((id) => startingIn(territory, id)) : [];
  const modes = [due, ...others].find(admits);
  if (!modes) return [];
  const { name, heading, exit, entersMs } = trip;
  const runner: Runner = {
    ...{ name, trip, heading, consist, modes, exit, signal, given: [], berth: [], parked: false },
    ...{ atS: Math.max(0, (entersMs - nowMs) / 1000), mph: 0, admitted: modes === due },
  };
  const [route] = routesFrom(territory, signal);
  if (!route || get(territory.signals, signal).approach === trip.entry) return [runner];
  // Automatic blocks lie between its edge and the first controlled signal.
  const passage = passageOver(ground, runner, route, {
    atS: runner.atS,
    mph: Infinity,
    track: trip.entry,
    short: true,
  });
  return [{ ...runner, ...endOf(passage, runner.atS), berth: [], given: [{ passage, startS: runner.atS }] }];
}
