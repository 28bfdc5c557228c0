// A failure as a story in railroad words, and as a scenario file.
import type { Control } from '@highball/contracts';
import type { Fault, Step } from '@highball/railroad';
import { Document, isMap, visit } from 'yaml';
import type { Violation } from './monitors/situation';
import { joinWaits } from './shrink';

export interface Counterexample {
  violation: Violation;
  mode?: string;
  steps: Step[];
  story: string[];
  /** The steps have been played on the simulated railroad, and fail there in the same way. */
  reproduced: boolean;
}

export function counterexampleOf(
  violation: Violation,
  mode: string | undefined,
  steps: Step[],
  reproduced: boolean,
): Counterexample {
  const opening = mode === undefined ? [] : [`The railroad is empty, in mode ${mode}.`];
  // A jam's scenario ends in attempts that come to nothing, which the story leaves out.
  const lastEffort = steps
    .slice(0, -1)
    .findLastIndex((step) => step.wait === undefined && step.outcome !== 'any');
  const told = violation.monitor === 'jam' ? joinWaits(steps.slice(0, lastEffort + 1)) : steps;
  const story = [
    ...opening,
    ...told.filter((step, index) => step.wait === undefined || index < told.length - 1).map(tell),
    violation.text,
  ];
  return {
    violation,
    mode,
    steps,
    reproduced,
    story: story.map((line) => line.charAt(0).toUpperCase() + line.slice(1)),
  };
}

function tellControl(control: Control): string {
  switch (control.type) {
    case 'route':
      return `the route from ${control.entrance} to ${control.exit}`;
    case 'call-on':
      return `a call-on from ${control.entrance} into ${control.exit}`;
    case 'request':
      return `${control.entrance} to clear`;
    case 'cancel':
      return `${control.entrance} at Stop`;
    case 'release':
      return `a timed release at ${control.entrance}`;
    case 'throw':
      return `${control.target} ${control.position}`;
    case 'mode':
      return `mode ${control.mode}`;
    case 'block':
      return `a block on ${control.target}`;
    case 'unblock':
      return `the block off ${control.target}`;
    case 'protect':
      return `${control.target} protected under directive ${control.number}`;
    case 'restrict':
      return `${control.mph} mph on ${control.target}, MP ${control.fromMilepost} to ${control.toMilepost}`;
    case 'permit':
      return `a permit past ${control.target} to ${control.exit}`;
    case 'lift':
      return `directive ${control.number} lifted from ${control.target}`;
  }
}

const FAULTS: Record<Fault['type'], string> = {
  'shunt-loss': 'loses its shunt',
  'false-occupancy': 'shows occupied with no train',
  jam: 'is jammed',
  'link-down': 'loses its links',
  'link-noise': 'has noise on its links',
  'link-one-way': 'cannot be heard',
  restart: 'restarts, dark',
  overrun: 'will miss its next signal at Stop',
  stall: 'stands still',
  intrusion: 'detects an intrusion',
  'cab-signal-failure': 'has its cab signals fail',
  'acses-failure': 'has its ACSES fail',
  'missing-transponder': 'loses its transponders',
  'invalid-code': 'carries an invalid code',
  'lost-code': 'carries no code',
  'never-brakes': 'has an engineer who never brakes',
};

function tell(step: Step): string {
  const { place, command, coil, expect, fault, turn, remove, mend, wait, hand, spur, cutOut } = step;
  if (place)
    return `${place.train}, a ${place.class} train, comes ${place.from === undefined ? 'to' : `out of the spur at ${place.from} onto`} ${place.track} heading ${place.heading}.`;
  if (command)
    return `The dispatcher asks for ${tellControl(command)}${step.outcome === undefined ? ', and gets it' : ''}.`;
  if (coil) return `A coil is written for ${tellControl(coil)}.`;
  if (expect)
    return `${Object.entries(expect)
      .map(([id, state]) => `${id} becomes ${state}`)
      .join(', and ')}.`;
  if (fault)
    return `${fault.target} ${FAULTS[fault.type]}${fault.seconds === undefined ? '' : ` for ${fault.seconds} s`}.`;
  if (hand) return `A crew throws ${hand.switch} ${hand.position}.`;
  if (spur) return `${spur.train} clears into the spur at ${spur.switch}.`;
  if (cutOut) return `${cutOut.train} has its ${cutOut.equipment} cut out.`;
  if (turn !== undefined) return `${turn} turns back.`;
  if (remove !== undefined) return `${remove} is taken away.`;
  return mend === undefined ? `${wait ?? step.for ?? 0} s pass.` : `${mend} is free to move.`;
}

/** `territory` is the name or path to write, and `without` the rules that were taken out. */
export function toScenarioText(
  { story, mode, steps }: Counterexample,
  territory: string,
  without: string[] = [],
): string {
  const document = new Document({
    format: 1,
    territory,
    mode,
    monitors: true,
    without: without.length > 0 ? without : undefined,
    steps,
  });
  document.commentBefore = story.map((line) => ` ${line}`).join('\n');
  visit(document, {
    Pair(_, { value }) {
      if (isMap(value)) value.flow = true;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
