import type { Territory } from '@highball/territory';
import { same } from './same';
import type { Driven, Inputs, Outputs, VitalState } from './state';
import { step } from './step';

/** A scan settles in a few steps. Should one not, the next goes on from there. */
const MAX_STEPS = 16;
const PROGRESS = ['legs', 'claims', 'devices', 'traffic', 'zone'] as const;

export interface Settling {
  state: VitalState;
  driven: Driven;
  answers: Outputs['answers'];
  /** When the first timer runs out. Absent if the logic has not come to rest. */
  restsUntilMs?: number;
}

/** Steps the logic, at one moment, until it changes nothing. The requests are taken in the first step. */
export function settle(territory: Territory, from: VitalState, inputs: Inputs, nowMs: number): Settling {
  const answers: Outputs['answers'] = [];
  for (let before = from, count = 1; ; count++) {
    const given = count === 1 ? inputs : { ...inputs, requests: [] };
    const { state, outputs } = step(territory, before, given, nowMs);
    answers.push(...outputs.answers);
    if (PROGRESS.every((part) => same(before[part], state[part])))
      return { state, driven: outputs, answers, restsUntilMs: Math.min(...Object.values(state.timers)) };
    if (count === MAX_STEPS) return { state, driven: outputs, answers };
    before = state;
  }
}
