// The scenario file. docs/scenarios.md explains each step.
import {
  Command,
  Equipment,
  Fitting,
  Heading,
  ObjectId,
  Position,
  ProtectionControl,
  RefusalName,
  TrainClass,
} from '@highball/contracts';
import { readDocument, type Path, type Source } from '@highball/documents';
import { declaredRules, withoutRules, type Territory } from '@highball/territory';
import * as z from 'zod';
import { Fault } from './fault';
import { Names } from './names';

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
  ...Fitting.shape,
});

const Step = z.strictObject({
  place: PlacementEntry.extend({ from: ObjectId.optional() }).optional(),
  hand: z.strictObject({ switch: ObjectId, position: Position }).optional(),
  spur: z.strictObject({ train: ObjectId, switch: ObjectId }).optional(),
  remove: ObjectId.optional(),
  turn: ObjectId.optional(),
  mend: ObjectId.optional(),
  cutOut: z.strictObject({ train: ObjectId, equipment: Equipment }).optional(),
  coil: z
    .discriminatedUnion('type', [
      ...Command.options,
      ...ProtectionControl.options,
      z.object({ type: z.literal('request'), entrance: ObjectId }),
    ])
    .optional(),
  at: ObjectId.optional(),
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
  hand: [],
  spur: [],
  remove: [],
  turn: [],
  mend: [],
  cutOut: [],
  coil: ['at'],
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
  monitors: z.boolean().optional(),
  without: z.array(z.string()).optional(),
  steps: z.array(Step).min(1),
});
export type ScenarioFile = z.infer<typeof ScenarioFile>;

export type ScenarioStep = Step & { line?: number };

export interface Scenario {
  file: string;
  territory: Territory;
  modes: Record<string, string>;
  /** The safety monitors are to watch it. */
  monitors?: boolean;
  steps: ScenarioStep[];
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
  const declared = declaredRules(names.territory).map(({ id }) => id);
  const without = (value.without ?? []).map((id, index) =>
    document.resolve(['without', index], id, declared, 'locking rule'),
  );
  const modes = names.modes(['mode'], value.mode);
  const steps = value.steps.map((step, index) => ({
    ...readStep(names, ['steps', index], step),
    line: document.lineOf(['steps', index]),
  }));
  if (steps.reduce((sum, step) => sum + (step.wait ?? step.for ?? 0), 0) > MAX_SCENARIO_S) {
    document.report(['steps'], 'The steps wait for more than 7 days in all.', 'Split the scenario.');
  }
  document.failOnProblems();
  return {
    file: source.file,
    territory: withoutRules(names.territory, without),
    modes,
    monitors: value.monitors,
    steps,
  };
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
  if (step.hand) return { hand: { ...step.hand, switch: names.handSwitch(at, step.hand.switch) } };
  if (step.spur)
    return {
      spur: { train: names.train(at, step.spur.train), switch: names.handSwitch(at, step.spur.switch) },
    };
  if (step.remove !== undefined) return { remove: names.train(at, step.remove) };
  if (step.turn !== undefined) return { turn: names.train(at, step.turn) };
  if (step.mend !== undefined) return { mend: names.anything(at, step.mend) };
  if (step.cutOut) return { cutOut: { ...step.cutOut, train: names.train(at, step.cutOut.train) } };
  if (step.coil)
    return {
      coil: names.command(at, step.coil),
      at: step.at && names.controlPoint([...path, 'at'], step.at),
    };
  if (step.command) return { ...step, command: names.command(at, step.command) };
  if (step.expect) return { ...step, expect: names.states(at, step.expect) };
  if (step.hold) return { ...step, hold: names.states(at, step.hold) };
  return step.fault ? { fault: names.fault(at, step.fault) } : step;
}
