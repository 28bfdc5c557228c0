import { pointMap } from '@highball/codeline';
import { withoutRules } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { controlsOf } from '../controls';
import { playMonitored } from '../monitors/watch';
import { shrink } from '../shrink';
import { runEpisode } from './episode';

const territory = riverLineNorth();

it('may write every coil that the field has', () => {
  expect(controlsOf(territory)).toHaveLength(
    pointMap(territory).filter(({ table }) => table === 'coil').length,
  );
});

it('gives the same run for the same seed, and another for another', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => runEpisode(territory, seed, 0.1));
  expect(first).toEqual(again);
  expect(first.counts).not.toEqual(other.counts);
  expect(first.counts.recoveries).toBe(1);
});

it('shrinks a failure to a few steps that still fail', () => {
  const unsafe = withoutRules(territory, ['1/holds/CP211.5DR']);
  const seed = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16].find(
    (candidate) => runEpisode(unsafe, candidate, 0.2).counterexample,
  )!;
  const { steps, violation, mode } = runEpisode(unsafe, seed, 0.2).counterexample!;
  expect(steps.length).toBeLessThan(8);
  expect(playMonitored({ territory: unsafe, modes: { ETS: mode! }, steps }).violation).toEqual(violation);
});

it('keeps the time that a failure needs, as one wait', () => {
  const steps = Array.from({ length: 40 }, (_, index) => (index % 2 ? { wait: 1 } : { mend: `T${index}` }));
  const fails = (left: typeof steps) =>
    left.some(({ mend }) => mend === 'T0') && left.reduce((sum, { wait = 0 }) => sum + wait, 0) >= 20;
  expect(shrink(steps, fails)).toEqual([{ mend: 'T0' }, { wait: 20 }]);
});
