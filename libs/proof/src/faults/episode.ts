// One seeded run: an hour of faults on a new railroad, and then its recovery.
import { Railroad, Random, type Step } from '@highball/railroad';
import { modeIdsOf, startingIn, type Territory } from '@highball/territory';
import { counterexampleOf, type Counterexample } from '../counterexample';
import type { Violation } from '../monitors/situation';
import { playWatched, Watch } from '../monitors/watch';
import { shrink } from '../shrink';
import { shrunkCounterexample } from '../shrunk';
import { Reckless } from './reckless';
import { recovery } from './recovery';
import { Tally } from './tally';

export const EPISODE_HOURS = 1;

/** What the runs did, to show that they did something. Only the hours with faults count toward the hours asked for. */
export type Counts = Record<string, number>;

export interface Episode {
  seed: number;
  counts: Counts;
  counterexample?: Counterexample;
}

export function addCounts(total: Counts, more: Counts): void {
  for (const [name, count] of Object.entries(more)) total[name] = (total[name] ?? 0) + count;
}

export function runEpisode(territory: Territory, seed: number, hours = EPISODE_HOURS): Episode {
  const random = new Random(seed);
  // The shared modes have the most to go wrong.
  const shared = modeIdsOf(territory, 'shared');
  const mode = random.pick([
    ...modeIdsOf(territory),
    ...shared,
    ...shared,
    ...(modeIdsOf(territory).length > 0 ? [] : [undefined]),
  ]);
  const run = play(territory, mode, (railroad) => new Reckless(railroad, random).steps(hours * 3_600_000));
  const { violation } = run;
  if (!violation) return { seed, counts: run.counts };

  const counterexample =
    violation.monitor === 'jam'
      ? shrunkJam(territory, mode, run, violation)
      : shrunkCounterexample(territory, mode, [...run.faultSteps, ...run.recoverySteps], violation);
  return { seed, counts: run.counts, counterexample };
}

/** Only the faults are cut down. Each trial gets a whole recovery of its own, or any run would seem stuck. */
function shrunkJam(
  territory: Territory,
  mode: string | undefined,
  run: Run,
  violation: Violation,
): Counterexample {
  const again = (steps: Step[]) => play(territory, mode, () => steps);
  const recoveryS = run.recoverySteps.reduce((sum, { wait = 0 }) => sum + wait, 0);
  const least = again(
    shrink(run.faultSteps, (steps) => again(steps).violation?.monitor === 'jam', recoveryS),
  );
  return counterexampleOf(
    least.violation ?? violation,
    mode,
    [...least.faultSteps, ...least.recoverySteps],
    least.violation !== undefined,
  );
}

interface Run {
  faultSteps: Step[];
  recoverySteps: Step[];
  counts: Counts;
  violation?: Violation;
}

function play(
  territory: Territory,
  mode: string | undefined,
  faults: (railroad: Railroad) => Iterable<Step>,
): Run {
  const railroad = new Railroad(territory, { modes: startingIn(territory, mode) });
  const watch = new Watch(railroad);
  const tally = new Tally(railroad);
  const run: Run = { faultSteps: [], recoverySteps: [], counts: {} };
  const count = (name: string) => addCounts(run.counts, { [name]: 1 });

  function* steps(): Generator<Step> {
    for (const step of faults(railroad)) {
      run.faultSteps.push(step);
      if (step.fault) count(step.fault.type);
      if (
        step.fault?.type === 'restart' &&
        Object.keys(territory.zones).some((zone) => railroad.stateOf(zone) === 'changing')
      )
        count('restartsInModeChange');
      if (step.coil ?? step.command) count(step.coil ? 'coilWrites' : 'commands');
      if (step.hand?.position === 'reverse') count('handSwitchesOpened');
      if (step.spur ?? step.place?.from) count('spurMoves');
      if (step.turn !== undefined) count('turnbacks');
      if (step.cutOut) count('cutOuts');
      yield step;
      if (step.wait !== undefined) tally.look();
    }
    addCounts(run.counts, {
      hours: railroad.nowMs / 3_600_000,
      ...watch.seen,
      ...watch.enforcement.seen,
      ...tally.counts,
    });
    for (const step of recovery(railroad)) {
      run.recoverySteps.push(step);
      yield step;
    }
    count('recoveries');
  }
  const result = playWatched(railroad, watch, steps());
  if (result.passed) return run;
  // A step that cannot be played, as in a run that has been cut down, is no finding.
  const stuck: Violation | undefined =
    run.recoverySteps.length > 0
      ? { monitor: 'jam', text: `Service does not resume. ${result.message}` }
      : undefined;
  if (!result.violation && !stuck) count('unplayable');
  return { ...run, violation: result.violation ?? stuck };
}
