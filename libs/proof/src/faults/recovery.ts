// When the faults stop, a careful dispatcher must be able to restore service with ordinary commands.
import type { Command, Heading } from '@highball/contracts';
import type { Railroad, Step, Train } from '@highball/railroad';
import { exitsOf, get, opposite, routesIn, type Route, type Territory, type Zone } from '@highball/territory';
import {
  handshakesOf,
  isInStandoff,
  mayTurn,
  modeOf,
  routesPast,
  storedHeading,
  waitsForMode,
  zoneAt,
} from '../operating';
import { isStranded, isWaiting, needsRelief, signalFacedBy, statesOf, whereabouts } from './crew';
import { MAX_FAULT_S } from './mischief';
import { directivesIn, lifting } from './paperwork';

const ROUND_S = 30;
const MAX_ROUNDS = 180;
/** Nothing has stirred for longer than the slowest train takes to cross a block: the railroad is stuck. */
const MAX_IDLE_ROUNDS = 30;
/** A train in a traffic section cannot turn, so after this long the others give way to it. */
const PATIENT_ROUNDS = 20;

const attempt = (command: Command): Step => ({ command, outcome: 'any' });

/** Each step that must succeed says so, so a railroad that stays stuck fails the scenario. */
export function* recovery(railroad: Railroad): Generator<Step> {
  const { territory } = railroad;
  const states = () => statesOf(railroad);
  yield { wait: MAX_FAULT_S + territory.timing.timeLockingS };
  for (const target of states().flatMap(({ blocks }) => blocks))
    yield { command: { type: 'unblock', target } };
  yield* directivesIn(railroad).map(lifting);
  for (const { id } of Object.values(territory.devices).filter(({ hand }) => hand)) {
    yield { hand: { switch: id, position: 'normal' } };
    yield { wait: 1 };
    yield { command: { type: 'throw', target: id, position: 'normal' } };
  }

  // A call-on is no answer to a handshake.
  const isIdleCallOn = (signal: string) =>
    railroad.world.aspectOf(signal) === 'restricting' &&
    get(territory.tracks, get(territory.signals, signal).approach).handshake;
  let heading = territory.headings.increasing;
  const busy = () => railroad.world.trains.length > 0 || states().some(({ claims }) => claims.length > 0);
  let stirred = { round: 0, version: -1 };
  for (let round = 0; round < Math.min(MAX_ROUNDS, stirred.round + MAX_IDLE_ROUNDS) && busy(); round++) {
    if (railroad.world.version !== stirred.version) stirred = { round, version: railroad.world.version };
    if (round === stirred.round + PATIENT_ROUNDS) heading = opposite(heading);
    for (const train of [...railroad.world.trains]) yield* moveOn(railroad, train, heading);
    const faced = railroad.world.trains
      .flatMap((train) => signalFacedBy(railroad, train) ?? [])
      .flatMap((signal) => [signal, ...handshakesOf(territory, signal)]);
    for (const { index, entrance, reached, signal } of states().flatMap(({ legs }) => legs)) {
      if (
        reached === 0 &&
        signal !== 'stop' &&
        (!faced.includes(entrance) || isIdleCallOn(entrance)) &&
        (index === 0 || railroad.world.trains.length === 0)
      )
        yield attempt({ type: 'cancel', entrance });
      else if (index === 0 && reached > 0 && round % 4 === 3) yield attempt({ type: 'release', entrance });
    }
    yield { wait: ROUND_S };
  }
  const left = railroad.world.trains.map(({ id }) => [id, 'gone'] as const);
  if (left.length > 0) yield { expect: Object.fromEntries(left) };

  yield { wait: territory.timing.timeLockingS + territory.timing.modeChangeS };
  for (const zone of Object.values(territory.zones)) yield* everyMode(railroad, zone);
  const routes = routesIn(territory, undefined).filter(
    ({ entrance }) => zoneAt(territory, entrance) === undefined,
  );
  yield* clearOneOf(territory, routes);
}

/** Their heads are on one segment, or on two that join. */
function headsTouch({ segments }: Territory, ...trains: [Train, Train]): boolean {
  const [first, second] = trains
    .map(({ path }) => get(segments, get(path, path.length - 1)))
    .map(({ from, to }) => [from.place, to.place]);
  return first?.some((place) => second?.includes(place)) ?? false;
}

function* moveOn(railroad: Railroad, train: Train, heading: Heading): Generator<Step> {
  const { territory, world } = railroad;
  if (!world.trains.includes(train)) return;
  const [entrance, at, states] = [
    signalFacedBy(railroad, train),
    whereabouts(railroad, train),
    statesOf(railroad),
  ];
  const { id: track, edge, zone } = get(territory.tracks, get(at.tracks, at.tracks.length - 1));
  const waiting = isWaiting(railroad, train);
  const noseToNose =
    train.onSight &&
    world.trains.some((other) => other.heading !== train.heading && headsTouch(territory, train, other));
  // Crews on the ground deal with wrecks, overruns and a train that turned back toward one called on behind it.
  // Trains that wait outside are sent away.
  if (((isStranded(train) || noseToNose) && train.speedFps === 0) || (edge && waiting)) {
    yield { remove: train.id };
    return;
  }
  if (needsRelief(railroad, train)) yield { mend: train.id };
  if (entrance === undefined || edge) return;
  const mode = modeOf(territory, zoneAt(territory, entrance), states);
  const canTurn = mayTurn(territory, at, states);
  const others = world.trains.map((other) => whereabouts(railroad, other));
  const outOfLuck =
    waitsForMode(territory, entrance, mode ? [mode.id] : []) ||
    (!canTurn && isInStandoff(territory, entrance, states, others));
  if (waiting && outOfLuck) {
    yield { remove: train.id };
    return;
  }
  const mayNotGoOn =
    storedHeading(territory, track, states) === opposite(train.heading) &&
    !mode?.moves.some((move) => move.entrance === entrance && move.turnsBack);
  // With all trains heading one way, none can block another for good. A shared mode sees to that by itself.
  const turns =
    modeOf(territory, zone, states)?.traffic === 'shared'
      ? routesPast(territory, entrance, mode).length === 0 || mayNotGoOn
      : train.heading !== heading;
  if (canTurn && turns) {
    if (waiting && train.status === 'running') yield { turn: train.id };
    return;
  }
  for (const signal of [entrance, ...handshakesOf(territory, entrance)])
    for (const exit of exitsOf(territory, signal))
      if (world.atStop(entrance) && world.atStop(signal))
        yield attempt({ type: 'route', entrance: signal, exit });
}

/** Takes the zone through each of its modes, and clears a signal in each. */
function* everyMode({ territory }: Railroad, { id: zone, modes }: Zone): Generator<Step> {
  for (const mode of modes) {
    yield { command: { type: 'mode', zone, mode: mode.id } };
    yield { expect: { [zone]: mode.id }, within: territory.timing.modeChangeS };
    const needsTrain = (entrance: string) =>
      mode.moves.some((move) => move.entrance === entrance && move.trainWaiting);
    yield* clearOneOf(
      territory,
      routesIn(territory, mode).filter(
        ({ entrance }) => zoneAt(territory, entrance) === zone && !needsTrain(entrance),
      ),
    );
  }
}

function* clearOneOf({ timing, tracks }: Territory, routes: Route[]): Generator<Step> {
  const route = routes.findLast(({ exit }) => !get(tracks, exit).handshake);
  if (!route) return;
  const { entrance, exit } = route;
  yield { command: { type: 'route', entrance, exit } };
  yield { expect: { [entrance]: 'clear' }, within: timing.modeChangeS };
  yield { command: { type: 'cancel', entrance } };
  yield { wait: timing.timeLockingS + 2 * timing.throwS };
}
