import type { GuideStep, JournalEvent } from '@highball/contracts';

export interface GuideProgress {
  seq: number;
  /** How many steps are done. */
  done: number;
  states: ReadonlyMap<string, string>;
}

export const NOT_BEGUN: GuideProgress = { seq: 0, done: 0, states: new Map() };

/** Judged at every event, because at speed a state can come and go within one batch. */
export function advance(progress: GuideProgress, steps: GuideStep[], events: JournalEvent[]): GuideProgress {
  let { seq, done } = progress;
  const states = new Map(progress.states);
  const reached = (step: GuideStep | undefined) =>
    step !== undefined && Object.entries(step.until).every(([id, state]) => states.get(id) === state);
  for (const event of events) {
    if (event.seq !== seq + 1) continue;
    seq = event.seq;
    if (event.type !== 'state' || event.stale) continue;
    states.set(event.id, event.state);
    while (reached(steps[done])) done++;
  }
  return { seq, done, states };
}
