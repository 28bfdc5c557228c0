// Works a simulated River LINE North in virtual time.
//
// FLO1 --4N>-------------1SW--<2S-- MAIN --8N-2>------7SW--<8S-- SINGLE --2N>--1SW--3DR--<2S-2-- TK2 --2N-2>--9DR--1SW--3SW-------<2S-1-- BORD
// FLO2 --6N>------3SW---'                            /                           '--5DR--<2S-1-- TK1 --2N-1>--7DR--'      '--5DR--<2S-2-- ROB
// YARD --10N>-5DR--'-3SW-----<10S-- RUN ---8N>--7DR-'
//           CP211                            CPDEL                          CP242                               CP269
import type {
  Answer,
  Command,
  Control,
  Heading,
  ProtectionControl,
  Refusal,
  TrainClass,
} from '@highball/contracts';
import { addresseeOf, ownerOf, startingIn, type Territory } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import type { Fault } from '../fault';
import { ScenarioPlayer } from '../player';
import { Railroad } from '../railroad';
import type { States, Step } from '../scenario';
import { Tracer, type TraceEvent } from '../trace';

export function parse(text: string): Command {
  const [type, first, second] = text.split(' ');
  const fields = {
    route: { entrance: first, exit: second },
    'call-on': { entrance: first, exit: second },
    throw: { target: first, position: second },
    mode: { zone: 'ETS', mode: first },
  };
  const rest =
    fields[type] ?? (type === 'cancel' || type === 'release' ? { entrance: first } : { target: first });
  return { type, ...rest } as Command;
}

export class Desk {
  readonly railroad: Railroad;
  readonly trace: TraceEvent[] = [];
  private readonly tracer: Tracer;

  constructor(mode?: string, territory: Territory = riverLineNorth()) {
    this.railroad = new Railroad(territory, { modes: startingIn(territory, mode) });
    this.tracer = new Tracer(this.railroad, (event) => this.trace.push(event));
    this.tracer.observe();
    this.trace.length = 0;
  }

  /** The field's answer: undefined if it accepts. */
  ask(text: string): Refusal | undefined {
    const command = parse(text);
    return this.control(addresseeOf(this.railroad.territory, command), command);
  }

  /** The answer to a directive's control, from the owner of its target. */
  direct(control: ProtectionControl): Refusal | undefined {
    return this.control(ownerOf(this.railroad.territory, control.target), control);
  }

  control(controlPoint: string, control: Control): Refusal | undefined {
    const answers: (Answer | undefined)[] = [];
    this.wait(0.1);
    this.railroad.control(controlPoint, control, (answer) => answers.push(answer));
    while (answers.length === 0) this.wait(0.01);
    this.tracer.observe();
    if (!answers[0]) throw new Error(`${controlPoint} gave no answer`);
    return answers[0].outcome === 'refused' ? answers[0].refusal : undefined;
  }

  /** Commands that must be accepted. Each throw is seen through. */
  do(...texts: string[]): this {
    for (const text of texts) {
      expect([text, this.ask(text)]).toEqual([text, undefined]);
      const command = parse(text);
      if (command.type === 'throw') this.until({ [command.target]: command.position }, 5);
    }
    return this;
  }

  place(train: string, track: string, heading: Heading): this {
    const trainClass: TrainClass = train.startsWith('F') ? 'freight' : 'passenger';
    return this.play({ place: { train, class: trainClass, track, heading } });
  }

  fault(type: Fault['type'], target: string, seconds?: number): this {
    return this.play({ fault: { type, target, seconds } });
  }

  until(states: States, within = 1200): this {
    return this.play({ expect: states, within });
  }

  hold(states: States, seconds: number): this {
    return this.play({ hold: states, for: seconds });
  }

  wait(seconds: number): this {
    return this.play({ wait: seconds });
  }

  play(step: Step): this {
    const player = new ScenarioPlayer({ steps: [{ ...step, line: 0 }] }, this.railroad);
    for (player.resume(); !player.result; player.resume()) {
      this.railroad.advance(player.dueMs);
      this.tracer.observe();
    }
    this.tracer.observe();
    if (!player.result.passed) throw new Error(player.result.message);
    return this;
  }

  /** The changes of state among these objects so far, as `ID state`. */
  changes(ids: RegExp): string[] {
    return this.trace.flatMap((event) =>
      event.type === 'state' && ids.test(event.id) ? [`${event.id} ${event.state}`] : [],
    );
  }

  forget(): this {
    this.trace.length = 0;
    return this;
  }

  shown(id: string) {
    const { tracks, devices, signals, zone } = this.railroad.indications(
      ownerOf(this.railroad.territory, id),
    )!;
    return tracks[id] ?? devices[id] ?? signals[id] ?? zone;
  }

  train(id: string) {
    return this.railroad.world.trains.find((train) => train.id === id)!;
  }

  freightOnRun(train = 'F1'): this {
    return this.place(train, 'YARD', 'north')
      .do('route CP211.10N RUN')
      .until({ RUN: 'occupied', 'CP211.10T': 'clear', 'CP211.5DR': 'normal' });
  }

  freightOnTk1(): this {
    return this.freightOnRun()
      .do('route CPDEL.8N TK1')
      .until({ TK1: 'occupied', SINGLE: 'clear', 'CP242.5DR': 'normal', 'CPDEL.7DR': 'normal' });
  }

  freightOnTk2(): this {
    return this.place('F2', 'ROB', 'south')
      .do('route CP269.2S-2 TK2')
      .until({ TK2: 'occupied', 'CP269.9DR': 'normal', 'CP269.5DR': 'normal' });
  }
}
