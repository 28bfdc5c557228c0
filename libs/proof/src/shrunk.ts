import type { Step } from '@highball/railroad';
import { startingIn, type Territory } from '@highball/territory';
import { counterexampleOf, type Counterexample } from './counterexample';
import type { Violation } from './monitors/situation';
import { playMonitored } from './monitors/watch';
import { shrink } from './shrink';

/** Cuts steps down to those that a violation needs. If they do not show it at all, they are left as they are. */
export function shrunkCounterexample(
  territory: Territory,
  mode: string | undefined,
  steps: Step[],
  violation: Violation,
): Counterexample {
  const shownBy = (some: Step[]) => {
    const shown = playMonitored({ territory, modes: startingIn(territory, mode), steps: some }).violation;
    return shown?.monitor === violation.monitor ? shown : undefined;
  };
  if (!shownBy(steps)) return counterexampleOf(violation, mode, steps, false);
  const least = shrink(steps, (some) => shownBy(some) !== undefined);
  return counterexampleOf(shownBy(least) ?? violation, mode, least, true);
}
