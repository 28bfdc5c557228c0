// Plays a scenario's steps against a railroad, whoever is moving its clock.
import { CabReport, describeCommand, explainRefusal, type Answer, type Command } from '@highball/contracts';
import { addresseeOf, kindOf } from '@highball/territory';
import { stateOfUnit } from '@highball/vital';
import { Railroad, type Stage } from './railroad';
import type { Scenario, ScenarioStep, States, Step } from './scenario';
import { Tracer, type TraceEvent } from './trace';

export type ScenarioResult =
  | { passed: true; seconds: number }
  /** `step` counts from 1. */
  | { passed: false; seconds: number; step: number; line: number; message: string };

/** Yields whenever time must pass, with the latest moment at which to look again. Returns why it failed. */
type Play = Generator<number, string | undefined>;

/** The longest that a command waits for news of earlier steps to reach every control point. */
const SETTLE_MS = 1000;

export class ScenarioPlayer {
  result: ScenarioResult | undefined;
  /** Time must not jump past this moment without a call to `resume`. */
  dueMs = 0;
  /** The step in hand, counted from 1. */
  at = { step: 0, line: 0 };
  private readonly play: Generator<number, ScenarioResult>;
  private readonly tracer: Tracer | undefined;

  constructor(
    private readonly scenario: { steps: Iterable<ScenarioStep> },
    private readonly railroad: Stage,
    onEvent?: (event: TraceEvent) => void,
  ) {
    this.tracer = onEvent && new Tracer(railroad, onEvent);
    this.play = this.steps();
  }

  /** Does all that can be done at this moment. */
  resume(): void {
    this.tracer?.observe();
    if (this.result) return;
    const next = this.play.next();
    if (next.done) [this.result, this.dueMs] = [next.value, Infinity];
    else this.dueMs = next.value;
  }

  private *steps(): Generator<number, ScenarioResult> {
    const startMs = this.railroad.nowMs;
    const seconds = () => (this.railroad.nowMs - startMs) / 1000;
    for (const step of this.scenario.steps) {
      this.at = { step: this.at.step + 1, line: step.line ?? 0 };
      const message = yield* this.step(step);
      this.tracer?.observe();
      if (message !== undefined) return { passed: false, seconds: seconds(), ...this.at, message };
    }
    return { passed: true, seconds: seconds() };
  }

  private *step(step: Step): Play {
    const { railroad } = this;
    if (step.command) return yield* this.command(step.command, step);
    if (step.expect) return yield* this.expect(step.expect, step.within ?? 0);
    if (step.hold || step.wait !== undefined)
      return yield* this.hold(step.hold ?? {}, step.for ?? step.wait ?? 0);
    if (step.fault) return railroad.fault(step.fault);
    if (step.coil) {
      railroad.control(step.at ?? addresseeOf(railroad.territory, step.coil), step.coil, () => undefined);
      return undefined;
    }
    const fault = this.changeWorld(step);
    railroad.scan();
    return fault;
  }

  private changeWorld({ place, hand, spur, remove, turn, mend, cutOut }: Step): string | undefined {
    const { world } = this.railroad;
    if (place) return world.place(place);
    if (hand) return world.throwByHand(hand.switch, hand.position);
    if (spur) return world.clearInto(spur.train, spur.switch);
    if (remove !== undefined) return world.remove(remove);
    if (turn !== undefined) return world.turn(turn);
    if (cutOut) return world.cutOutOf(cutOut.train, cutOut.equipment);
    if (mend !== undefined) world.mend(mend);
    return undefined;
  }

  private *command(command: Command, { outcome: expected = 'accepted', refusal: expectedName }: Step): Play {
    const { railroad } = this;
    for (const limitMs = railroad.nowMs + SETTLE_MS; !railroad.quiet && railroad.nowMs < limitMs;)
      yield limitMs;

    const controlPoint = this.addressee(command);
    const answers: Answer[] = [];
    railroad.control(controlPoint, command, (answer) => {
      answers.push(answer ?? { outcome: 'refused', refusal: { name: 'restarting', object: controlPoint } });
    });
    while (!answers[0]) yield Infinity;

    const [answer] = answers;
    const refusal = answer.outcome === 'refused' ? answer.refusal : undefined;
    const reason = refusal && explainRefusal(refusal);
    this.tracer?.emit({ type: 'command', command, outcome: answer.outcome, reason, refusal: refusal?.name });
    const met = expectedName
      ? refusal?.name === expectedName
      : expected === 'any' || expected === answer.outcome;
    if (met) return undefined;
    const was = refusal ? `refused (${refusal.name}): ${reason ?? ''}` : 'accepted.';
    return `"${describeCommand(command)}" should be ${expectedName ? `refused (${expectedName})` : expected}, and was ${was}`;
  }

  /** Any control point of a zone takes a mode request, so one that is running can say why not. */
  private addressee(command: Command): string {
    const { territory } = this.railroad;
    const members = command.type === 'mode' ? territory.zones[command.zone]?.controlPoints : undefined;
    return members?.find((id) => this.railroad.indications(id)) ?? addresseeOf(territory, command);
  }

  private *expect(states: States, withinS: number): Play {
    const endMs = this.railroad.nowMs + Math.round(withinS * 1000);
    for (;;) {
      const wrong = this.mismatch(states);
      if (wrong === undefined) return undefined;
      if (this.railroad.nowMs >= endMs) return `Not as expected within ${withinS} s: ${wrong}.`;
      yield endMs;
    }
  }

  private *hold(states: States, forS: number): Play {
    const startMs = this.railroad.nowMs;
    for (const endMs = startMs + Math.round(forS * 1000); ; yield endMs) {
      const wrong = this.mismatch(states);
      if (wrong !== undefined)
        return `Held for only ${(this.railroad.nowMs - startMs) / 1000} of ${forS} s: ${wrong}.`;
      if (this.railroad.nowMs >= endMs) return undefined;
    }
  }

  /** A train has a status, stands or moves, and has a state in its cab. This gives the one that is asked about. */
  private trainState(id: string, expected: string): string {
    const train = this.railroad.world.trains.find((candidate) => candidate.id === id);
    if (!train) return 'gone';
    if (expected === 'standing' || expected === 'moving') return train.speedFps === 0 ? 'standing' : 'moving';
    if (!CabReport.shape.state.options.some((state) => state === expected)) return train.status;
    return train.unit ? stateOfUnit(train.unit) : 'unequipped';
  }

  private mismatch(states: States): string | undefined {
    const { railroad } = this;
    const wrong = Object.entries(states).flatMap(([id, expected]) => {
      const actual = kindOf(railroad.territory, id) ? railroad.stateOf(id) : this.trainState(id, expected);
      return actual === expected ? [] : [`${id} is ${actual}, not ${expected}`];
    });
    return wrong.length > 0 ? wrong.join('; ') : undefined;
  }
}

/** Plays a scenario on a new railroad, as fast as it will go. */
export function playScenario(scenario: Scenario, onEvent?: (event: TraceEvent) => void): ScenarioResult {
  const railroad = new Railroad(scenario.territory, { modes: scenario.modes });
  const player = new ScenarioPlayer(scenario, railroad, onEvent);
  player.resume();
  while (!player.result) {
    railroad.advance(player.dueMs);
    player.resume();
  }
  return player.result;
}
