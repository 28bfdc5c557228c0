// A breadth-first search of every state within the bounds, so that a counterexample is a shortest one.
import { startingIn, type Territory } from '@highball/territory';
import type { Counterexample } from '../counterexample';
import type { Violation } from '../monitors/situation';
import type { Bounds } from './bounds';
import { Events, type Event } from './events';
import { Field, type State } from './field';
import { findJam } from './jam';
import { Judge } from './judge';
import { jamCounterexample, safetyCounterexample, type Path } from './replay';
import { IntList, Tuples } from './tables';

export interface Limits {
  maxStates: number;
  /** Called now and then. Gives a reason to stop, if there is one. */
  onProgress?: (states: number) => string | undefined;
}

export interface SearchResult {
  bounds: Bounds;
  /** Only `holds` is a proof, and only within the bounds. */
  outcome: 'holds' | 'refuted' | 'cut-off';
  states: number;
  transitions: number;
  cutOffBy?: string;
  counterexample?: Counterexample;
}

const PROGRESS_EVERY = 2000;

export function search(territory: Territory, bounds: Bounds, limits: Limits): SearchResult {
  return new Search(territory, bounds).run(limits);
}

class Search {
  private readonly field: Field;
  private readonly events: Events;
  private readonly judge: Judge;
  private readonly ids = new Tuples();
  private readonly stored = new IntList();
  private readonly parents = new IntList();
  /** The successors of state n are `targets` from `firstTarget[n]` on. */
  private readonly graph = { firstTarget: new IntList(), targets: new IntList() };
  private readonly width: number;

  constructor(
    private readonly territory: Territory,
    private readonly bounds: Bounds,
  ) {
    // Codes follow from the locking and feed nothing back, so they would only multiply states.
    this.field = new Field({ ...territory, cabSignals: undefined });
    this.events = new Events(territory, bounds, this.field);
    this.judge = new Judge(territory);
    this.width = Object.keys(territory.controlPoints).length + 2;
  }

  run({ maxStates, onProgress }: Limits): SearchResult {
    const { territory, bounds, graph, parents } = this;
    const result = (outcome: SearchResult['outcome'], more: Partial<SearchResult> = {}) => ({
      bounds,
      outcome,
      states: parents.length,
      transitions: graph.targets.length,
      ...more,
    });
    const refuted = (path: Path, violation: Violation) =>
      result('refuted', { counterexample: safetyCounterexample(territory, path, violation) });

    for (const mode of bounds.modes.length > 0 ? bounds.modes : [undefined]) {
      const state = this.field.start(startingIn(territory, mode));
      const violation = this.judge.violation(state, state);
      if (violation) return refuted({ mode, steps: [], last: state }, violation);
      this.add(state, -1);
    }
    for (let id = 0; id < parents.length; id++) {
      const cutOffBy =
        parents.length > maxStates
          ? `the limit of ${maxStates} states`
          : id % PROGRESS_EVERY === 0
            ? onProgress?.(parents.length)
            : undefined;
      if (cutOffBy !== undefined) return result('cut-off', { cutOffBy });
      const found: SearchResult[] = [];
      graph.firstTarget.push(graph.targets.length);
      this.expand(id, (steps, to, violation) => {
        if (!violation) graph.targets.push(this.add(to, id));
        else if (found.length === 0) found.push(refuted(this.pathTo(id, steps), violation));
      });
      if (found[0]) return found[0];
    }
    graph.firstTarget.push(graph.targets.length);

    const jam = findJam(territory, bounds, graph, (id) => this.state(id));
    return jam
      ? result('refuted', { counterexample: jamCounterexample(territory, this.pathTo(jam.state), jam) })
      : result('holds');
  }

  /** Each event, with all that the bounds force after it. The monitors see the states in between too. */
  private expand(
    id: number,
    visit: (steps: Path['steps'], to: State, violation: Violation | undefined) => void,
  ): void {
    const from = this.state(id);
    this.events.from(from, (event: Event, first) => {
      const steps = [{ event, to: first }];
      let [to, violation] = [first, this.judge.violation(from, first)];
      for (let next = this.events.forced(from, to); next && !violation; next = this.events.forced(from, to)) {
        steps.push(next);
        [to, violation] = [next.to, this.judge.violation(to, next.to)];
      }
      visit(steps, this.events.tidied(to), violation);
    });
  }

  private add(state: State, parent: number): number {
    const tuple = [...state.locals.map(({ id }) => id), state.machines.id, state.trains.id];
    const id = this.ids.number(tuple);
    if (id === this.parents.length) {
      this.parents.push(parent);
      for (const part of tuple) this.stored.push(part);
    }
    return id;
  }

  private state(id: number): State {
    const { logic, outside } = this.field;
    const parts = Array.from({ length: this.width }, (_, at) => this.stored.at(id * this.width + at));
    const [trains = 0, machines = 0] = [parts.pop(), parts.pop()];
    return {
      locals: parts.map((part) => logic.locals.at(part)),
      machines: outside.machineSets.at(machines),
      trains: outside.trainSets.at(trains),
    };
  }

  /** Events are not stored. They are found again, by expanding each state on the way. */
  private pathTo(id: number, further: Path['steps'] = []): Path {
    const steps = [...further];
    let child = id;
    for (
      let parent = this.parents.at(child);
      parent >= 0;
      [child, parent] = [parent, this.parents.at(parent)]
    ) {
      const ways: Path['steps'][] = [];
      this.expand(parent, (way, to, violation) => {
        if (!violation && this.add(to, parent) === child) ways.push(way);
      });
      steps.unshift(...(ways[0] ?? []));
    }
    const last = further.at(-1)?.to ?? this.state(id);
    return { mode: this.state(child).locals.find(({ state }) => state.zone)?.state.zone?.mode, steps, last };
  }
}
