// A dispatcher who tries anything, on a railroad where everything fails. It writes scenario steps as it goes,
// looking at the railroad to keep trains moving, so whatever it does can be played again without it.
import type { Command } from '@highball/contracts';
import { tracksUnder, type Railroad, type Random, type Step, type Train } from '@highball/railroad';
import { exitsOf, get, singleLegExits } from '@highball/territory';
import { controlsOf, type Addressed } from '../controls';
import { entrancesOf } from '../edges';
import { Mischief } from './mischief';

/** Pauses down to one link delay, so that controls and faults fall inside each other's exchanges. */
const PAUSES_S = [0, 0, 0.01, 0.01, 0.02, 0.03, 0.1, 0.5, 1, 2, 4, 5, 10, 15, 20, 30, 45];

const ACTIONS = [
  'arrive',
  'dispatch',
  'dispatch',
  'dispatch',
  'writeCoil',
  'writeCoil',
  'tidy',
  'changeMode',
] as const;

export function signalFacedBy({ territory }: Railroad, train: Train): string | undefined {
  const track = tracksUnder(territory, train).at(-1);
  return Object.values(territory.signals).find(
    ({ approach, governs }) => approach === track && governs === train.heading,
  )?.id;
}

/** It is off the rails or past a signal at Stop, and only a crew on the ground can move it. */
export const isStranded = (train: Train) => train.status === 'derailed' || train.pastStop === 'overrun';

export class Reckless {
  private readonly controls: Addressed[];
  private readonly mischief: Mischief;
  private trains = 0;
  /** Some runs are nearly calm, so that trains get far; in others hardly anything works. */
  private readonly faultChance: number;
  /** It lets the zone empty now and then, or the mode would never change. */
  private admitsAfterMs = 0;

  constructor(
    private readonly railroad: Railroad,
    private readonly random: Random,
  ) {
    this.mischief = new Mischief(railroad, random);
    this.controls = controlsOf(railroad.territory);
    this.faultChance = random.pick([0.02, 0.05, 0.1, 0.25]);
  }

  *steps(untilMs: number): Generator<Step> {
    const { random, railroad } = this;
    while (railroad.nowMs < untilMs) {
      yield* this[random.pick(ACTIONS)]();
      if (random.chance(this.faultChance)) yield* [...this.pause(3), ...this.mischief.fail()];
      yield* this.pause(PAUSES_S.length);
    }
  }

  private pause(kinds: number): Step[] {
    const wait = this.random.pick(PAUSES_S.slice(0, kinds));
    return wait > 0 ? [{ wait }] : [];
  }

  private arrive(): Step[] {
    const { railroad, random } = this;
    const { track, heading, controlPoint, classesIn } = random.pick(entrancesOf(railroad.territory));
    const shown = railroad.indications(controlPoint);
    const there = railroad.world.trains.some((train) =>
      tracksUnder(railroad.territory, train).includes(track),
    );
    // The railroad beyond the edge sends no train against a route, a mode change, or a control point that is out.
    const open =
      shown &&
      !shown.tracks[track]?.lined &&
      shown.zone?.requested === undefined &&
      !shown.restarting &&
      shown.linksDown.length === 0;
    const shunts = !this.mischief.mayNotShunt(track);
    const classes = classesIn(shown?.zone?.mode);
    if (
      there ||
      !open ||
      !shunts ||
      !this.isAtRest() ||
      classes.length === 0 ||
      railroad.nowMs < this.admitsAfterMs
    )
      return [];
    const trainClass = random.pick(classes);
    return [
      {
        place: {
          train: `${trainClass === 'freight' ? 'F' : 'P'}${++this.trains}`,
          class: trainClass,
          track,
          heading,
        },
      },
    ];
  }

  private isAtRest(): boolean {
    return Object.values(this.railroad.save().controllers).every(
      ({ state }) =>
        state.claims.every(({ asking }) => !asking) && (state.zone?.phase ?? 'agreed') === 'agreed',
    );
  }

  /** Asks for a route for a train, or takes one away from it. */
  private dispatch(): Step[] {
    const { railroad, random } = this;
    const train = random.pick([...railroad.world.trains, undefined]);
    const entrance = train && signalFacedBy(railroad, train);
    if (!train || entrance === undefined) return [];
    if (random.chance(0.05)) return [this.send({ type: 'cancel', entrance })];
    if (random.chance(0.05))
      return singleLegExits(railroad.territory, entrance).map((exit) =>
        this.send({ type: 'call-on', entrance, exit }),
      );
    return exitsOf(railroad.territory, entrance)
      .filter(() => random.chance(0.7))
      .map((exit) => this.send({ type: 'route', entrance, exit }));
  }

  private send(command: Command): Step {
    return this.random.chance(0.5) ? { coil: command } : { command, outcome: 'any' };
  }

  /** Several at once, so that requests at different control points race. */
  private writeCoil(): Step[] {
    const { random } = this;
    return Array.from({ length: random.pick([1, 1, 2, 4]) }, () => {
      const type = random.pick([
        'route',
        'route',
        'request',
        'call-on',
        'throw',
        'throw',
        'throw',
        'throw',
        'cancel',
        'release',
        'mode',
        'block',
        'unblock',
      ]);
      const fitting = this.controls.filter(({ control }) => control.type === type);
      const { at, control } = random.pick(fitting.length > 0 ? fitting : this.controls);
      return { coil: control, at };
    });
  }

  /** Undoes some of the damage, or the railroad would soon stand still. */
  private tidy(): Step[] {
    const { railroad, random } = this;
    const states = Object.values(railroad.save().controllers).map(({ state }) => state);
    const faced = railroad.world.trains.map((train) => signalFacedBy(railroad, train));
    const idle = states
      .flatMap(({ legs }) => legs)
      .filter(({ index, entrance, reached }) => index === 0 && (reached > 0 || !faced.includes(entrance)));
    const standing = railroad.world.trains.filter((train) => train.speedFps === 0 && random.chance(0.3));
    return [
      ...states.flatMap(({ blocks }) => blocks).map((target) => this.send({ type: 'unblock', target })),
      ...idle.map(({ entrance, reached }) =>
        this.send({ type: reached > 0 ? 'release' : 'cancel', entrance }),
      ),
      ...standing.flatMap((train) => this.crewAction(train)),
    ];
  }

  private crewAction(train: Train): Step[] {
    const { railroad, random } = this;
    if (isStranded(train)) return [{ remove: train.id }];
    const signal = signalFacedBy(railroad, train);
    if (
      signal === undefined ||
      train.path.length > 1 ||
      train.status !== 'running' ||
      !railroad.world.atStop(signal)
    )
      return [];
    const { edge, controlPoint } = get(
      railroad.territory.tracks,
      get(railroad.territory.signals, signal).approach,
    );
    const mode = railroad.indications(controlPoint)?.zone?.mode;
    const modes = Object.values(railroad.territory.zones).flatMap((zone) => zone.modes);
    const ordinary =
      modes.length === 0 || modes.some(({ id, traffic }) => id === mode && traffic !== 'shared');
    if (edge)
      return random.chance(railroad.nowMs < this.admitsAfterMs ? 1 : 0.2) ? [{ remove: train.id }] : [];
    return ordinary && random.chance(0.3) ? [{ turn: train.id }] : [];
  }

  /** A change that gets going is often hit in the middle. */
  private *changeMode(): Generator<Step> {
    const { random, railroad } = this;
    const requests = this.controls.filter(({ control }) => control.type === 'mode');
    if (random.chance(0.01)) this.admitsAfterMs = railroad.nowMs + 900_000;
    if (requests.length === 0 || !random.chance(0.5)) return;
    const { at, control } = random.pick(requests);
    yield { coil: control, at };
    if (!random.chance(0.5)) return;
    yield { wait: random.pick([0.01, 0.02, 0.03, 0.04, 0.05, 0.06]) };
    if (this.isAtRest()) return;
    yield* this.pause(10);
    yield* random.chance(0.5) ? [{ fault: this.mischief.restart() }] : this.mischief.fail();
  }
}
