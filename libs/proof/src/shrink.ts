import type { Step } from '@highball/railroad';

/** Each trial plays a whole scenario, so the steps and the simulated time of all of them together are bounded. */
const MAX_STEPS_PLAYED = 100_000;
const MAX_SECONDS_PLAYED = 100 * 3600;

/**
 * Takes out ever smaller runs of steps, for as long as what is left still fails in the same way. `afterS` is how
 * long each trial goes on beyond its steps.
 */
export function shrink(steps: Step[], stillFails: (steps: Step[]) => boolean, afterS = 0): Step[] {
  let best = steps;
  let [played, playedS] = [0, 0];
  const attempt = (candidate: Step[]): boolean => {
    played += candidate.length;
    playedS += candidate.reduce((sum, { wait = 0 }) => sum + wait, afterS);
    const spent = played > MAX_STEPS_PLAYED || playedS > MAX_SECONDS_PLAYED;
    if (candidate.length === 0 || spent || !stillFails(candidate)) return false;
    best = candidate;
    return true;
  };
  for (let before = Infinity; best.length < before;) {
    before = best.length;
    for (let size = Math.ceil(best.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
      for (let at = best.length - size; at > -size; at -= size) {
        const [head, run, tail] = [
          best.slice(0, Math.max(0, at)),
          best.slice(Math.max(0, at), at + size),
          best.slice(at + size),
        ];
        const waits = joinWaits(run.filter((step) => step.wait !== undefined));
        // Many failures need the time to pass, though not what was done in it.
        if (!attempt([...head, ...tail]) && waits.length > 0 && waits.length < run.length)
          attempt([...head, ...waits, ...tail]);
      }
    }
    if (joinWaits(best).length < best.length) attempt(joinWaits(best));
  }
  return best;
}

export function joinWaits(steps: Step[]): Step[] {
  const joined: Step[] = [];
  for (const step of steps) {
    const before = joined.at(-1)?.wait;
    if (step.wait !== undefined && before !== undefined)
      joined[joined.length - 1] = { wait: Math.round((before + step.wait) * 1000) / 1000 };
    else joined.push(step);
  }
  return joined;
}
