// The scenario file. docs/scenarios.md explains each step.
import { Command, Heading, ObjectId, RefusalName, TrainClass } from '@highball/contracts';
import { matchName, readDocument, type Document, type Path, type Source } from '@highball/documents';
import { checkCommand, get, kindOf, objectIds, type Territory } from '@highball/territory';
import * as z from 'zod';
import { Fault } from './fault';
import { placementFault, type Placement } from './train';

const SCENARIO_FORMAT = 1;
/** The most simulated time that one scenario's steps may ask for. */
const MAX_SCENARIO_S = 7 * 24 * 3600;

const Seconds = z.number().min(0).max(MAX_SCENARIO_S);
export const States = z.record(ObjectId, z.string());
export type States = z.infer<typeof States>;

export const PlacementEntry = z.strictObject({
  train: ObjectId,
  class: TrainClass,
  track: ObjectId,
  heading: Heading,
  lengthFt: z.number().min(1).optional(),
});

const Step = z.strictObject({
  place: PlacementEntry.optional(),
  remove: ObjectId.optional(),
  turn: ObjectId.optional(),
  command: Command.optional(),
  outcome: z.enum(['accepted', 'refused', 'any']).optional(),
  refusal: RefusalName.optional(),
  expect: States.optional(),
  within: Seconds.optional(),
  hold: States.optional(),
  for: Seconds.optional(),
  wait: Seconds.optional(),
  fault: Fault.optional(),
});
export type Step = z.infer<typeof Step>;

/** Each kind of step, and the keys that may go with it. */
const STEP_KINDS = {
  place: [],
  remove: [],
  turn: [],
  command: ['outcome', 'refusal'],
  expect: ['within'],
  hold: ['for'],
  wait: [],
  fault: [],
};

const ScenarioFile = z.strictObject({
  format: z.int().min(1).optional(),
  name: z.string().optional(),
  description: z.string().optional(),
  territory: z.string().min(1),
  mode: ObjectId.optional(),
  steps: z.array(Step).min(1),
});
export type ScenarioFile = z.infer<typeof ScenarioFile>;

export interface Scenario {
  file: string;
  territory: Territory;
  modes: Record<string, string>;
  steps: (Step & { line: number })[];
}

/** `territoryNamed` loads the territory that the file names, or gives a mend if there is none. */
export function readScenario(source: Source, territoryNamed: (name: string) => Territory | string): Scenario {
  const document = readDocument(source, ScenarioFile, SCENARIO_FORMAT);
  const { value } = document;
  const loaded = territoryNamed(value.territory);
  if (typeof loaded === 'string')
    document.report(
      ['territory'],
      `The territory ${JSON.stringify(value.territory)} cannot be used.`,
      loaded,
    );
  document.failOnProblems();

  const names = new Names(document, loaded as Territory);
  const modes = names.modes(['mode'], value.mode);
  const steps = value.steps.map((step, index) => ({
    ...readStep(names, ['steps', index], step),
    line: document.lineOf(['steps', index]),
  }));
  if (steps.reduce((sum, step) => sum + (step.wait ?? step.for ?? 0), 0) > MAX_SCENARIO_S) {
    document.report(['steps'], 'The steps wait for more than 7 days in all.', 'Split the scenario.');
  }
  document.failOnProblems();
  return { file: source.file, territory: names.territory, modes, steps };
}

function readStep(names: Names, path: Path, step: Step): Step {
  const report = (message: string, mend: string) => names.document.report(path, message, mend);
  const kinds = Object.entries<string[]>(STEP_KINDS).filter(([kind]) => kind in step);
  const [kind, companions] = kinds[0] ?? ['', []];
  const stray = Object.keys(step).find((key) => key !== kind && !companions.includes(key));
  if (kinds.length === 0)
    report('This step does nothing.', `Give it one of ${Object.keys(STEP_KINDS).join(', ')}.`);
  else if (stray !== undefined)
    report(
      `"${stray}" does not go with "${kind}".`,
      kinds.length > 1 ? 'Start each step with a dash.' : 'Remove it.',
    );
  else if (step.hold && step.for === undefined)
    report('"hold" has no duration.', 'Add "for" with the seconds.');

  const at = [...path, kind];
  if (step.place) return { place: names.placement(at, step.place) };
  if (step.remove !== undefined) return { remove: names.train(at, step.remove) };
  if (step.turn !== undefined) return { turn: names.train(at, step.turn) };
  if (step.command) return { ...step, command: names.command(at, step.command) };
  if (step.expect) return { ...step, expect: names.states(at, step.expect) };
  if (step.hold) return { ...step, hold: names.states(at, step.hold) };
  return step.fault ? { fault: names.fault(at, step.fault) } : step;
}

const STATES = {
  track: ['clear', 'occupied'],
  switch: ['normal', 'reverse', 'moving'],
  derail: ['normal', 'reverse', 'moving'],
  signal: ['stop', 'clear', 'time'],
  train: ['running', 'tripped', 'derailed', 'gone'],
};

/** Checks the names in a file against a territory, and spells them as it does. */
export class Names {
  private readonly trains: string[] = [];
  private readonly objects: string[];

  constructor(
    readonly document: Document<unknown>,
    readonly territory: Territory,
  ) {
    this.objects = objectIds(territory);
  }

  /** Each zone that has this mode starts in it. */
  modes(path: Path, typed: string | undefined): Record<string, string> {
    if (typed === undefined) return {};
    const zones = Object.values(this.territory.zones);
    const mode = this.document.resolve(
      path,
      typed,
      zones.flatMap(({ modes }) => modes.map(({ id }) => id)),
      'mode',
    );
    return Object.fromEntries(
      zones.filter(({ modes }) => modes.some(({ id }) => id === mode)).map(({ id }) => [id, mode]),
    );
  }

  track(path: Path, typed: string): string {
    return this.document.resolve(path, typed, Object.keys(this.territory.tracks), 'track');
  }

  train(path: Path, typed: string): string {
    return this.document.resolve(path, typed, this.trains, 'train placed before this step called');
  }

  placement(path: Path, entry: Placement): Placement {
    const placement = { ...entry, track: this.track(path, entry.track) };
    const fault =
      kindOf(this.territory, placement.track) === 'track' && placementFault(this.territory, placement);
    if (fault) this.document.report(path, ...fault);
    this.trains.push(entry.train);
    return placement;
  }

  command(path: Path, entry: Command): Command {
    const modes = Object.values(this.territory.zones).flatMap((zone) => zone.modes.map(({ id }) => id));
    const spelled = Object.entries(entry).map(([key, value]) => {
      const known =
        key === 'mode' ? modes : ['entrance', 'exit', 'target', 'zone'].includes(key) ? this.objects : [];
      return [key, matchName(value, known) ?? value];
    });
    const command = Object.fromEntries(spelled) as Command;
    const fault = checkCommand(this.territory, command);
    if (fault) this.document.report([...path, fault.field], `In "${fault.field}":`, fault.message);
    return command;
  }

  /** Objects with their states, and trains with their status. */
  states(path: Path, entry: States): States {
    if (Object.keys(entry).length === 0)
      this.document.report(path, 'This checks nothing.', 'Name an object and its state.');
    const spelled = Object.entries(entry).map(([typed, state]): [string, string] => {
      const at = [...path, typed];
      const id = this.document.resolve(at, typed, [...this.objects, ...this.trains], 'object or train');
      const kind = kindOf(this.territory, id) ?? (this.trains.includes(id) ? 'train' : undefined);
      if (kind === undefined) return [id, state];
      const states =
        kind === 'zone'
          ? [...get(this.territory.zones, id).modes.map((mode) => mode.id), 'changing']
          : STATES[kind];
      return [id, this.document.resolve(at, state, states, `${kind} state`)];
    });
    return Object.fromEntries(spelled);
  }

  fault(path: Path, fault: Fault): Fault {
    const { type, target, seconds } = fault;
    if (type === 'overrun') {
      if (seconds !== undefined)
        this.document.report(path, 'An overrun has no duration.', 'Remove "seconds".');
      return { type, target: this.train(path, target) };
    }
    if (type === 'shunt-loss' || type === 'false-occupancy')
      return { ...fault, target: this.track(path, target) };
    const [table, kind] =
      type === 'jam'
        ? [this.territory.devices, 'switch or derail']
        : [this.territory.controlPoints, 'control point'];
    return { ...fault, target: this.document.resolve(path, target, Object.keys(table), kind) };
  }
}
