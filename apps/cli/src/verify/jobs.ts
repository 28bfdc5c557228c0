// The pieces of a verification, each of which can run on a thread of its own.
import {
  runEpisode,
  search,
  tryWithout,
  type Bounds,
  type Episode,
  type Limits,
  type Mutant,
  type SearchResult,
  type Trial,
} from '@highball/proof';
import type { Territory } from '@highball/territory';
import { getHeapStatistics } from 'node:v8';

export interface Budget {
  maxStates: number;
  /** On the wall's clock. */
  deadlineMs: number;
}

export interface Jobs {
  search: [input: Budget & { bounds: Bounds }, output: SearchResult];
  mutant: [input: Budget & { mutant: Mutant }, output: Trial];
  episode: [input: { seed: number; hours: number }, output: Episode];
}

export type Job = { [Kind in keyof Jobs]: { kind: Kind; input: Jobs[Kind][0] } }[keyof Jobs];

export function runJob(
  territory: Territory,
  job: Job,
  onStates: (states: number) => void,
): Jobs[keyof Jobs][1] {
  if (job.kind === 'episode') return runEpisode(territory, job.input.seed, job.input.hours);
  const { maxStates, deadlineMs } = job.input;
  const limits: Limits = {
    maxStates,
    onProgress: (states) => {
      onStates(states);
      const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
      if (used > limit * 0.85) return 'the memory limit';
      return Date.now() > deadlineMs ? 'the time limit' : undefined;
    },
  };
  return job.kind === 'search'
    ? search(territory, job.input.bounds, limits)
    : tryWithout(territory, job.input.mutant, limits);
}
