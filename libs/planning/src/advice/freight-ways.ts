// The next window to each place that one freight may be bound for, among the trains as they are foreseen.
import type { AdvisedLeg, AdvisedWay } from '@highball/contracts';
import { iso, modeAt, trackIn } from '@highball/dispatch';
import { beyondExit, find, get, modeIdsOf, startingIn, type Route } from '@highball/territory';
import { chainsFrom, edgeOf, routesOpenTo, type Modes } from '../running';
import type { Booked } from './booked';
import { tracksOver, type Ground } from './ground';
import { runOfHop } from './hops';
import { periodsFrom } from './periods';
import { givenTo, type Plan } from './plans';
import { remember } from './remember';
import { linedFrom, waysOn, type Runner } from './runners';
import type { Steps } from './steps';
import { windowsInSteps, type FreightLeg } from './windows';

/** How far ahead a window is looked for: longer than a peak. */
export const ADVICE_MS = 6 * 3_600_000;
const MOST_ROUTES = 4;
const MOST_EXITS = 4;

export interface Way extends AdvisedWay {
  /** Of its window, or else all that could take it there. */
  routes: Route[];
  /** What shuts its way until somebody acts. */
  obstacles: string[];
}

export const zoneUnder = ({ territory }: Ground, { berth }: Runner): string | undefined =>
  berth
    .flatMap((id) => find(territory.tracks, id) ?? [])
    .find(({ zone, edge }) => zone !== undefined && !edge)?.zone;

export function* waysFor(
  ground: Ground,
  freight: Runner,
  signal: string,
  plans: readonly Plan[],
): Steps<Way[]> {
  const { territory, nowMs, restrictions } = ground;
  const { approach, governs } = get(territory.signals, signal);
  const span = { fromMs: nowMs, toMs: nowMs + ADVICE_MS };
  // A zone keeps its mode for as long as the freight is inside.
  const zone = zoneUnder(ground, freight);
  const fixed: Modes = zone === undefined ? {} : { [zone]: get(ground.modes, zone) };
  const journey = { consist: freight.consist, restrictions, mostRoutes: MOST_ROUTES };
  const others = plans.filter(({ runner }) => runner !== freight);
  const trains = others.flatMap((plan) => bookedOf(ground, plan));
  const obstacleTo = obstaclesFor(ground, freight, others);
  const periods = periodsFrom(territory, span, nowMs, ground.modes, fixed);

  const ways: Way[] = [];
  for (const exit of freight.exit === undefined ? exitsFrom(ground, signal) : [freight.exit]) {
    const reachable = new Set<Route>();
    for (const { modes } of periods) {
      const routes = routesOnward(ground, { ...freight, modes, exit }, signal);
      // The running times are kept, and working them out here lets others have their turn.
      for (const entrance of new Set(routes.map((route) => route.entrance))) {
        for (const chain of chainsFrom(territory, routes, entrance, MOST_ROUTES)) {
          runOfHop(territory, modes, journey, chain);
          yield;
        }
      }
      for (const route of routes) reachable.add(route);
    }
    const {
      windows: [window],
      gaps,
    } = yield* windowsInSteps(territory, {
      ...{ ...span, ...journey, from: approach, heading: governs, to: exit, trips: [], modes: fixed },
      shut: (route) => !reachable.has(route) || obstacleTo(route) !== undefined,
      live: {
        modes: ground.modes,
        trains,
        readyMs: nowMs + readyS(ground, freight) * 1000,
        signals: [...new Set([...reachable].map(({ entrance }) => entrance))].reverse(),
      },
    });
    const whyNotSooner = gaps.filter(({ fromMs }) => fromMs < (window?.fromMs ?? Infinity));
    const obstacles =
      window?.fromMs === nowMs
        ? []
        : [...new Set([...reachable].flatMap((route) => obstacleTo(route) ?? []))];
    ways.push({
      exit,
      window: window && { from: iso(window.fromMs), to: iso(window.toMs), legs: legsOf(ground, window.legs) },
      whyNotSooner: [...new Set(whyNotSooner.map(({ sentence }) => sentence))],
      routes: window?.legs.flatMap(({ routes }) => routes.map((id) => get(territory.routes, id))) ?? [
        ...reachable,
      ],
      obstacles,
    });
    yield;
  }
  return ways.sort((a, b) => (a.window?.from ?? 'never').localeCompare(b.window?.from ?? 'never'));
}

/**
 * Hops are timed from a stand. A freight that can be given its signal before it must brake is as far along as one
 * that had started from there earlier. Without this, one that was let go would be told to wait at its next signal.
 */
function readyS({ territory }: Ground, { atS, mph, consist }: Runner): number {
  const { accelerationMphPerS, brakeMphPerS } = territory.trains[consist.class];
  const rollsThrough = atS > mph / brakeMphPerS / 2;
  return rollsThrough ? Math.max(0, atS - mph / accelerationMphPerS / 2) : atS;
}

function routesOnward({ territory }: Ground, runner: Runner, signal: string): Route[] {
  const [signals, routes]: [Set<string>, Route[]] = [new Set([signal]), []];
  for (const entrance of signals)
    for (const route of waysOn(territory, runner, entrance)) {
      routes.push(route);
      const { next } = beyondExit(territory, route);
      if (next !== undefined) signals.add(next);
    }
  return routes;
}

/** The edges that some mode lets it reach: freight's own first, then the straightest. */
function exitsFrom({ territory }: Ground, signal: string): string[] {
  return remember(territory, ['exits', signal], () => {
    const edges = [{}, ...modeIdsOf(territory).map((id) => startingIn(territory, id))]
      .flatMap((modes) => chainsFrom(territory, routesOpenTo(territory, 'freight', modes), signal))
      .flatMap((chain) => edgeOf(territory, chain) ?? []);
    const own = (id: string) => Number(get(territory.tracks, id).reserved === 'freight');
    return [...new Set(edges)].sort((a, b) => own(b) - own(a)).slice(0, MOST_EXITS);
  });
}

function obstaclesFor(
  ground: Ground,
  freight: Runner,
  others: readonly Plan[],
): (route: Route) => string | undefined {
  const { territory, picture } = ground;
  const parked = others.map(({ runner }) => runner).filter((runner) => runner.parked);
  const given = new Set(
    [freight, ...others.map(({ runner }) => runner)].flatMap((runner) =>
      runner.given.map(({ passage }) => passage.route.entrance),
    ),
  );
  // Lined against it for a train that has yet to show itself, so there is no telling for how long.
  const opposed = Object.values(territory.signals)
    .filter(({ id, governs, automatic }) => !automatic && governs !== freight.heading && !given.has(id))
    .flatMap(({ id }) => linedFrom(ground, id) ?? []);
  const stored = Object.values(picture.trains).filter(
    (train) =>
      train !== freight.train && train.tracks.some((id) => trackIn(picture, id)?.stored !== undefined),
  );
  return (route) => {
    const tracks = tracksOver(territory, route);
    const move = modeAt(territory, picture, get(territory.signals, route.entrance).controlPoint)?.moves.find(
      (each) => each.class === 'freight' && each.routes.includes(route.id),
    );
    const { unlessStored: unless, clear = [] } = move ?? {};
    const standing = parked.find(({ berth }) =>
      berth.some((id) => tracks.includes(id) || clear.includes(id)),
    );
    const inside = stored.find(
      (train) =>
        unless !== undefined &&
        train.class === unless.class &&
        train.heading === (unless.heading ?? train.heading) &&
        (unless.track === undefined || train.tracks.includes(unless.track)),
    );
    const lined = opposed.find((other) => other.tracks.some((id) => tracks.includes(id)));
    return (
      ground.obstacleTo(route)?.words ??
      (standing && `${standing.name} on ${get(standing.berth, standing.berth.length - 1)}`) ??
      (inside && `${inside.name}, which is stored`) ??
      (lined && `the route from ${lined.entrance}`)
    );
  };
}

/** A freight that has yet to enter will be advised in its turn. */
function bookedOf(ground: Ground, { runner, claims, stages, ends }: Plan): Booked[] {
  const { name, train, trip, consist, parked, admitted, atS } = runner;
  if (!train && consist.class === 'freight') return [];
  const last = stages.at(-1) ?? runner.given.at(-1);
  const endS = last ? last.startS + last.passage.totalS : 0;
  // The timetable may allow more than the train needs, and the train may use it all.
  const dueMs = ends ? undefined : (trip?.leavesMs ?? trip?.calls.at(-1)?.arrivesMs);
  const slackS =
    dueMs === undefined || consist.class === 'freight'
      ? 0
      : Math.max(0, (dueMs - ground.nowMs) / 1000 - endS);
  const fromS = train ? 0 : atS;
  const stays =
    (parked || ends) && zoneUnder(ground, { ...runner, berth: ends?.berth ?? runner.berth }) !== undefined;
  return [
    {
      train: name,
      admitted,
      fromMs: ground.nowMs + fromS * 1000,
      toMs: stays ? Infinity : ground.nowMs + (parked ? 0 : endS + slackS) * 1000,
      claims: (parked ? givenTo(runner, Infinity) : claims).map((claim) => ({
        ...claim,
        fromS: claim.fromS - fromS,
        followedFromS: claim.followedFromS - fromS,
        toS: claim.toS - fromS + slackS,
      })),
    },
  ];
}

/** Hops with no wait between them are one leg. */
function legsOf({ territory }: Ground, hops: readonly FreightLeg[]): AdvisedLeg[] {
  const legs: AdvisedLeg[] = [];
  hops.forEach(({ routes, exit, departsMs, arrivesMs, passedBy }, index) => {
    const before = hops[index - 1]?.arrivesMs === departsMs ? legs.pop() : undefined;
    const own = routes
      .map((id) => get(territory.routes, id))
      .map((route) => ({ entrance: route.entrance, exit: route.exit }));
    legs.push({
      routes: [...(before?.routes ?? []), ...own],
      exit,
      departsAt: before?.departsAt ?? iso(departsMs),
      arrivesAt: iso(arrivesMs),
      waitsFor: passedBy,
    });
  });
  return legs;
}
