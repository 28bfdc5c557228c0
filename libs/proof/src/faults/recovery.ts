// When the faults stop, a careful dispatcher must be able to restore service with ordinary commands.
import type { Command } from '@highball/contracts';
import { tracksUnder, type Railroad, type Step, type Train } from '@highball/railroad';
import { exitsOf, get, routesIn, type Territory, type Zone } from '@highball/territory';
import { MAX_FAULT_S } from './mischief';
import { isStranded, signalFacedBy } from './reckless';

const ROUND_S = 30;
const MAX_ROUNDS = 180;
/** Nothing has stirred for longer than the slowest train takes to cross a block: the railroad is stuck. */
const MAX_IDLE_ROUNDS = 30;

const attempt = (command: Command): Step => ({ command, outcome: 'any' });

/** Each step that must succeed says so, so a railroad that stays stuck fails the scenario. */
export function* recovery(railroad: Railroad): Generator<Step> {
  const { territory } = railroad;
  const states = () => Object.values(railroad.save().controllers).map(({ state }) => state);
  yield { wait: MAX_FAULT_S + territory.timing.timeLockingS };
  for (const target of states().flatMap(({ blocks }) => blocks))
    yield { command: { type: 'unblock', target } };

  const busy = () => railroad.world.trains.length > 0 || states().some(({ claims }) => claims.length > 0);
  let stirred = { round: 0, version: -1 };
  for (let round = 0; round < Math.min(MAX_ROUNDS, stirred.round + MAX_IDLE_ROUNDS) && busy(); round++) {
    if (railroad.world.version !== stirred.version) stirred = { round, version: railroad.world.version };
    for (const train of [...railroad.world.trains]) yield* moveOn(railroad, train);
    const faced = railroad.world.trains.map((train) => signalFacedBy(railroad, train));
    for (const { index, entrance, reached, signal } of states().flatMap(({ legs }) => legs)) {
      if (
        reached === 0 &&
        signal !== 'stop' &&
        !faced.includes(entrance) &&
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
}

/** Their heads are on one segment, or on two that join. */
function headsTouch({ segments }: Territory, ...trains: [Train, Train]): boolean {
  const [first, second] = trains
    .map(({ path }) => get(segments, get(path, path.length - 1)))
    .map(({ from, to }) => [from.place, to.place]);
  return first?.some((place) => second?.includes(place)) ?? false;
}

function* moveOn(railroad: Railroad, train: Train): Generator<Step> {
  const { territory, world } = railroad;
  if (!world.trains.includes(train)) return;
  const entrance = signalFacedBy(railroad, train);
  const { edge, controlPoint } = get(territory.tracks, get(tracksUnder(territory, train), 0));
  const waiting =
    entrance !== undefined && train.speedFps === 0 && train.path.length === 1 && world.atStop(entrance);
  const noseToNose =
    train.onSight &&
    world.trains.some((other) => other.heading !== train.heading && headsTouch(territory, train, other));
  // Crews on the ground deal with wrecks, overruns and a train that turned back toward one called on behind it.
  // Trains that wait outside are sent away.
  if (((isStranded(train) || noseToNose) && train.speedFps === 0) || (edge && waiting)) {
    yield { remove: train.id };
    return;
  }
  if (entrance === undefined) return;
  const mode = railroad.indications(controlPoint)?.zone?.mode;
  const shared = Object.values(territory.zones).some(({ modes }) =>
    modes.some(({ id, traffic }) => id === mode && traffic === 'shared'),
  );
  // With all trains heading one way, none can block another for good.
  if (!shared && train.heading !== territory.headings.increasing) {
    if (waiting && train.status === 'running') yield { turn: train.id };
    return;
  }
  if (edge) return;
  for (const exit of exitsOf(territory, entrance))
    if (world.atStop(entrance)) yield attempt({ type: 'route', entrance, exit });
}

/** Takes the zone through each of its modes, and clears a signal in each. */
function* everyMode({ territory }: Railroad, { id: zone, modes }: Zone): Generator<Step> {
  const { modeChangeS, timeLockingS, throwS } = territory.timing;
  for (const mode of modes) {
    yield { command: { type: 'mode', zone, mode: mode.id } };
    yield { expect: { [zone]: mode.id }, within: modeChangeS };
    const needsTrain = (entrance: string) =>
      mode.moves.some((move) => move.entrance === entrance && move.trainWaiting);
    const inZone = (entrance: string) =>
      get(territory.controlPoints, get(territory.signals, entrance).controlPoint).zone === zone;
    const route = routesIn(territory, mode).findLast(
      ({ entrance }) => inZone(entrance) && !needsTrain(entrance),
    );
    if (!route) continue;
    const { entrance, exit } = route;
    yield { command: { type: 'route', entrance, exit } };
    yield { expect: { [entrance]: 'clear' }, within: modeChangeS };
    yield { command: { type: 'cancel', entrance } };
    yield { wait: timeLockingS + 2 * throwS };
  }
}
