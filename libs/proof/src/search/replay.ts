// Turns a path of the search, which has no time in it, into a scenario that the simulated railroad plays.
import type { Step } from '@highball/railroad';
import { exitsOf, get, startingIn, type Territory } from '@highball/territory';
import { TIMER } from '@highball/vital';
import { counterexampleOf, type Counterexample } from '../counterexample';
import type { Violation } from '../monitors/situation';
import { playMonitored } from '../monitors/watch';
import { lengthToFit } from '../operating';
import { shrunkCounterexample } from '../shrunk';
import type { Event } from './events';
import type { State } from './field';
import type { Jam } from './jam';
import type { Pose } from './outside';

export interface Path {
  mode: string | undefined;
  steps: { event: Event; to: State }[];
  last: State;
}

/** How much is held back by faults, to force the order of the search on trains and devices that have speeds. */
interface Restraint {
  trains: boolean;
  devices: boolean;
}

const RESTRAINTS: Restraint[] = [
  { trains: false, devices: false },
  { trains: true, devices: false },
  { trains: true, devices: true },
];

const LONG_ENOUGH_S = 3600;

export function safetyCounterexample(territory: Territory, path: Path, violation: Violation): Counterexample {
  const attempt = (restraint: Restraint) =>
    shrunkCounterexample(
      territory,
      path.mode,
      [...new Script(territory, restraint).of(path), { wait: 15 }],
      violation,
    );
  for (const restraint of RESTRAINTS) {
    const counterexample = attempt(restraint);
    if (counterexample.reproduced) return counterexample;
  }
  return attempt(get(RESTRAINTS, 0));
}

/** Leads to the point of no return, shows that each train is refused every route, and then fails to get on. */
export function jamCounterexample(territory: Territory, path: Path, { goal }: Jam): Counterexample {
  const text = goal
    ? `From here ${goal.zone} can never be emptied and put into mode ${goal.mode}.`
    : 'From here the railroad can never be emptied again.';
  const play = (steps: Step[]) =>
    playMonitored({ territory, modes: startingIn(territory, path.mode), steps });
  const attempts = RESTRAINTS.map((restraint) => {
    const script = new Script(territory, restraint);
    const lead: Step[] = [...script.of(path), ...script.freed(), { wait: LONG_ENOUGH_S / 4 }];
    const routes = facedAfter(territory, lead, path.mode).flatMap((entrance) =>
      exitsOf(territory, entrance).map((exit) => ({ type: 'route' as const, entrance, exit })),
    );
    const stuck: Step[] = goal
      ? [
          { command: { type: 'mode', ...goal }, outcome: 'any' },
          { expect: { [goal.zone]: goal.mode }, within: LONG_ENOUGH_S / 4 },
        ]
      : [
          {
            expect: Object.fromEntries(script.present().map((name) => [name, 'gone'])),
            within: LONG_ENOUGH_S / 4,
          },
        ];
    return [...lead, ...routes.map((command): Step => ({ command, outcome: 'any' })), ...stuck];
  });
  const failsAtTheEnd = (steps: Step[]) => {
    const result = play(steps);
    return !result.passed && result.step === steps.length;
  };
  const found = attempts.find(failsAtTheEnd);
  return counterexampleOf(
    { monitor: 'jam', text },
    path.mode,
    found ?? get(attempts, 0),
    found !== undefined,
  );
}

/** The signals at which trains end up. */
function facedAfter(territory: Territory, steps: Step[], mode: string | undefined): string[] {
  const standing = new Map<string, string | undefined>();
  playMonitored({ territory, modes: startingIn(territory, mode), steps }, (event) => {
    if (event.type === 'train') standing.set(event.train, event.tracks.at(-1));
  });
  return Object.values(territory.signals)
    .filter(({ approach }) => [...standing.values()].includes(approach))
    .map(({ id }) => id);
}

class Script {
  private readonly trains: { name: string; pose: Pose | undefined }[] = [];

  constructor(
    private readonly territory: Territory,
    private readonly restraint: Restraint,
  ) {}

  of({ steps }: Path): Step[] {
    const jams = this.restraint.devices
      ? Object.keys(this.territory.devices).map((id) => this.restrain('jam', id))
      : [];
    return [...jams, ...steps.flatMap(({ event, to }) => this.stepsFor(event, to))];
  }

  present(): string[] {
    return this.trains.filter(({ pose }) => pose).map(({ name }) => name);
  }

  freed(): Step[] {
    const held = [
      ...(this.restraint.trains ? this.present() : []),
      ...(this.restraint.devices ? Object.keys(this.territory.devices) : []),
    ];
    return held.map((target) => ({ mend: target }));
  }

  private restrain(type: 'jam' | 'stall', target: string): Step {
    return { fault: { type, target } };
  }

  private stepsFor(event: Event, to: State): Step[] {
    switch (event.type) {
      case 'command': {
        const { command } = event;
        // A device that the dispatcher puts back has finished within the same event.
        const finished =
          command.type === 'throw' &&
          !get(this.territory.devices, command.target).hand &&
          !to.machines.moving.includes(command.target);
        return [
          { command },
          ...(finished ? this.stepsFor({ type: 'finish', device: command.target }, to) : []),
        ];
      }
      case 'directive':
        return [{ wait: 0.1 }, { coil: event.control }];
      case 'finish': {
        const wait = { expect: { [event.device]: get(to.machines.toward, event.device) }, within: 60 };
        return this.restraint.devices
          ? [{ mend: event.device }, wait, this.restrain('jam', event.device)]
          : [wait];
      }
      case 'timer':
        return [{ wait: this.secondsOf(event.timer, to) + 1 }];
      case 'hand':
        return [...this.untilStanding(), { hand: { switch: event.device, position: event.position } }];
      case 'spur':
        return [{ spur: { train: this.moved(event.from, undefined), switch: event.device } }];
      case 'arrive': {
        const name = `${event.class === 'freight' ? 'F' : 'P'}${this.trains.filter((train) => train.name.startsWith(event.class === 'freight' ? 'F' : 'P')).length + 1}`;
        this.trains.push({ name, pose: event.to });
        const place = {
          train: name,
          class: event.class,
          track: event.track,
          heading: event.heading,
          ...lengthToFit(this.territory, event.class, event.track),
          ...(event.spur !== undefined && { from: event.spur }),
        };
        return [{ place }, ...(this.restraint.trains ? [this.restrain('stall', name)] : [])];
      }
      default:
        return this.trainSteps(event.type, event.from, event.to);
    }
  }

  private untilStanding(): Step[] {
    return [{ wait: this.restraint.trains ? 1 : LONG_ENOUGH_S / 4 }];
  }

  /** Notes where a train is now, and gives its name. */
  private moved(from: Pose, to: Pose | undefined): string {
    const train =
      this.trains.find(({ pose }) => pose?.train.path.join() === from.train.path.join()) ??
      get(this.trains, 0);
    train.pose = to;
    return train.name;
  }

  private trainSteps(type: 'move' | 'turn' | 'withdraw', from: Pose, to: Pose | undefined): Step[] {
    const name = this.moved(from, to);
    if (type === 'withdraw') return [{ remove: name }];
    if (type === 'turn') return [...this.untilStanding(), { turn: name }];
    const entered = to?.tracks.find((track) => !from.tracks.includes(track));
    const wait = {
      expect: entered === undefined ? { [get(from.tracks, 0)]: 'clear' } : { [entered]: 'occupied' },
      within: LONG_ENOUGH_S,
    };
    return this.restraint.trains && to
      ? [{ mend: name }, wait, this.restrain('stall', name)]
      : [{ mend: name }, wait].slice(this.restraint.trains ? 0 : 1);
  }

  private secondsOf(timer: string, { locals }: State): number {
    const { timing, tracks, devices } = this.territory;
    const claim = locals.flatMap(({ state }) => state.claims).find((one) => TIMER.release(one) === timer);
    if (claim?.purpose.type === 'unlock') return get(devices, claim.purpose.device).hand?.timeS ?? 0;
    if (Object.keys(tracks).some((track) => TIMER.shunt(track) === timer)) return timing.shuntLossS;
    return timer === TIMER.modeChange
      ? timing.modeChangeS
      : timer.startsWith('release')
        ? timing.releaseS
        : timing.timeLockingS;
  }
}
