// The railroad is jammed in a state from which no order of events empties it and brings it into some mode.
import type { Territory } from '@highball/territory';
import type { Bounds } from './bounds';
import type { State } from './field';
import { modesIn } from './judge';
import type { IntList } from './tables';

export interface Jam {
  state: number;
  /** The mode that cannot be reached; absent if the railroad cannot even be emptied. */
  goal?: { zone: string; mode: string };
}

interface Graph {
  firstTarget: IntList;
  targets: IntList;
}

export function findJam(
  territory: Territory,
  bounds: Bounds,
  graph: Graph,
  stateOf: (id: number) => State,
): Jam | undefined {
  const count = graph.firstTarget.length - 1;
  const empty: { id: number; modes: Record<string, string> }[] = [];
  for (let id = 0; id < count; id++) {
    const state = stateOf(id);
    const idle =
      state.trains.poses.length === 0 &&
      state.locals.every(({ state: { claims, traffic } }) => claims.length + traffic.length === 0);
    if (idle) empty.push({ id, modes: modesIn(territory, state) });
  }
  const zones = Object.values(territory.zones).filter(({ controlPoints }) =>
    controlPoints.every((id) => bounds.within?.includes(id) ?? true),
  );
  const goals = zones.flatMap(({ id: zone, modes }) =>
    modes.filter(({ id }) => bounds.modes.includes(id)).map(({ id: mode }) => ({ zone, mode })),
  );
  const backward = reversed(graph, count);
  for (const goal of [undefined, ...goals]) {
    const ends = empty.filter(({ modes }) => !goal || modes[goal.zone] === goal.mode).map(({ id }) => id);
    // States are numbered as they were found, so the first one is the nearest point of no return.
    const state = canReach(backward, ends, count).indexOf(0);
    if (state >= 0) return { state, goal };
  }
  return undefined;
}

interface Backward {
  first: Int32Array;
  sources: Int32Array;
}

function reversed({ firstTarget, targets }: Graph, count: number): Backward {
  const first = new Int32Array(count + 1);
  const bump = (at: number, by: number) => (first[at] = (first[at] ?? 0) + by);
  for (let edge = 0; edge < targets.length; edge++) bump(targets.at(edge), 1);
  for (let id = 1; id <= count; id++) bump(id, first[id - 1] ?? 0);
  const sources = new Int32Array(targets.length);
  for (let id = 0; id < count; id++) {
    for (let edge = firstTarget.at(id); edge < firstTarget.at(id + 1); edge++)
      sources[bump(targets.at(edge), -1)] = id;
  }
  return { first, sources };
}

function canReach({ first, sources }: Backward, ends: number[], count: number): Uint8Array {
  const reached = new Uint8Array(count);
  const queue = [...ends];
  for (const id of ends) reached[id] = 1;
  for (const id of queue) {
    for (const source of sources.subarray(first[id], first[id + 1])) {
      if (reached[source] === 0) queue.push(source);
      reached[source] = 1;
    }
  }
  return reached;
}
