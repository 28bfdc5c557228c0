// A dispatcher who tries anything, on a railroad where everything fails. It writes scenario steps as it goes,
// looking at the railroad to keep trains moving, so whatever it does can be played again without it.
import { TrainClass, type Command } from '@highball/contracts';
import type { Railroad, Random, Step, Train } from '@highball/railroad';
import { exitsOf, get, singleLegExits, type Device } from '@highball/territory';
import { controlsOf, type Addressed } from '../controls';
import { entrancesOf, isOpen, type Entrance } from '../edges';
import { handshakesOf, lengthToFit, mayTurn, runsBothClasses } from '../operating';
import { isStranded, isWaiting, needsRelief, signalFacedBy, statesOf, whereabouts } from './crew';
import { Mischief } from './mischief';
import { Paperwork } from './paperwork';
import { workHandSwitch } from './switching';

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
  'direct',
] as const;

export class Reckless {
  private readonly controls: Addressed[];
  private readonly mischief: Mischief;
  private readonly paperwork: Paperwork;
  private readonly entrances: Entrance[];
  private readonly handSwitches: Device[];
  private readonly classes: readonly TrainClass[];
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
    this.paperwork = new Paperwork(railroad, random);
    this.controls = controlsOf(railroad.territory);
    this.faultChance = random.pick([0.02, 0.05, 0.1, 0.25]);
    const { territory } = railroad;
    this.entrances = entrancesOf(territory);
    this.handSwitches = Object.values(territory.devices).filter(({ hand }) => hand);
    this.classes = runsBothClasses(territory) ? TrainClass.options : [random.pick(TrainClass.options)];
  }

  *steps(untilMs: number): Generator<Step> {
    const { random, railroad } = this;
    while (railroad.nowMs < untilMs) {
      yield* this[random.pick(ACTIONS)]();
      for (const device of this.handSwitches)
        if (random.chance(0.2))
          yield* workHandSwitch(railroad, random, device, (trainClass, track) =>
            this.classes.includes(trainClass) && !this.mischief.mayNotShunt(track)
              ? this.name(trainClass)
              : undefined,
          );
      if (random.chance(this.faultChance)) yield* [...this.pause(3), ...this.mischief.fail()];
      yield* this.pause(PAUSES_S.length);
    }
  }

  private pause(kinds: number): Step[] {
    const wait = this.random.pick(PAUSES_S.slice(0, kinds));
    return wait > 0 ? [{ wait }] : [];
  }

  private name(trainClass: TrainClass): string {
    return `${trainClass === 'freight' ? 'F' : 'P'}${++this.trains}`;
  }

  private arrive(): Step[] {
    const { railroad, random } = this;
    const { territory, world } = railroad;
    if (this.entrances.length === 0) return [];
    const entrance = random.pick(this.entrances);
    const { track, heading, controlPoint, classesIn } = entrance;
    const shown = railroad.indications(controlPoint);
    const trains = world.trains.map((train) => whereabouts(railroad, train));
    // Nor does the railroad beyond send a train against a mode change, or a control point that is out.
    const open =
      shown &&
      shown.zone?.requested === undefined &&
      !shown.restarting &&
      shown.linksDown.length === 0 &&
      isOpen(territory, entrance, statesOf(railroad), trains);
    const classes = classesIn(shown?.zone?.mode).filter((one) => this.classes.includes(one));
    if (
      !open ||
      this.mischief.mayNotShunt(track) ||
      !this.isAtRest() ||
      classes.length === 0 ||
      railroad.nowMs < this.admitsAfterMs
    )
      return [];
    const trainClass = random.pick(classes);
    const place = { train: this.name(trainClass), class: trainClass, track, heading };
    return this.mischief.arrival({ ...place, ...lengthToFit(territory, trainClass, track) });
  }

  private direct(): Step[] {
    return this.paperwork.turn();
  }

  private isAtRest(): boolean {
    return statesOf(this.railroad).every(
      (state) => state.claims.every(({ asking }) => !asking) && (state.zone?.phase ?? 'agreed') === 'agreed',
    );
  }

  /** Asks for a route for a train, or takes one away from it. */
  private dispatch(): Step[] {
    const { railroad, random } = this;
    const train = random.pick([...railroad.world.trains, undefined]);
    const faced = train && signalFacedBy(railroad, train);
    if (!train || faced === undefined) return [];
    const far = handshakesOf(railroad.territory, faced);
    const entrance = far.length > 0 ? random.pick([faced, ...far]) : faced;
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
    const states = statesOf(railroad);
    const faced = railroad.world.trains
      .flatMap((train) => signalFacedBy(railroad, train) ?? [])
      .flatMap((signal) => [signal, ...handshakesOf(railroad.territory, signal)]);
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
    if (needsRelief(railroad, train)) return [{ mend: train.id }];
    if (train.path.length > 1 || train.status !== 'running' || !isWaiting(railroad, train)) return [];
    const at = whereabouts(railroad, train);
    if (get(railroad.territory.tracks, get(at.tracks, 0)).edge)
      return random.chance(railroad.nowMs < this.admitsAfterMs ? 1 : 0.2) ? [{ remove: train.id }] : [];
    return mayTurn(railroad.territory, at, statesOf(railroad)) && random.chance(0.3)
      ? [{ turn: train.id }]
      : [];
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
