import { pointMap } from '@highball/codeline';
import { withoutRules } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { controlsOf } from '../controls';
import { playMonitored } from '../monitors/watch';
import { shrink } from '../shrink';
import { runEpisode } from './episode';

const territory = riverLineNorth();

it('may write every coil that the field has', () => {
  // Local control is the wayside's own affair, and its coils never reach the vital logic.
  const coils = pointMap(territory).filter(
    ({ table, name }) => table === 'coil' && !/\.(LCZ|OCZ)$/.test(name),
  );
  expect(controlsOf(territory)).toHaveLength(coils.length);
});

it('gives the same run for the same seed, and another for another', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => runEpisode(territory, seed, 0.1));
  expect(first).toEqual(again);
  expect(first.counts).not.toEqual(other.counts);
  expect(first.counts.recoveries).toBe(1);
});

it('shrinks a failure until each step is needed', () => {
  const unsafe = withoutRules(territory, [
    '1/holds/CP211.5DR',
    '3/holds/CP269.3SW',
    '2/1',
    '2/2',
    '2/4',
    '2/5b',
    '2/6b',
  ]);
  const found = () => {
    for (let seed = 1; ; seed++) {
      const { counterexample } = runEpisode(unsafe, seed, 0.15);
      if (counterexample ?? seed === 40) return counterexample!;
    }
  };
  const { steps, violation, mode } = found();
  const play = (some: typeof steps) =>
    playMonitored({ territory: unsafe, modes: { ETS: mode! }, steps: some }).violation;
  expect(play(steps)).toEqual(violation);
  expect(
    steps.filter(
      (step, index) => !step.wait && play(steps.toSpliced(index, 1))?.monitor === violation.monitor,
    ),
  ).toEqual([]);
});

it('keeps the time that a failure needs, as one wait', () => {
  const steps = Array.from({ length: 40 }, (_, index) => (index % 2 ? { wait: 1 } : { mend: `T${index}` }));
  const fails = (left: typeof steps) =>
    left.some(({ mend }) => mend === 'T0') && left.reduce((sum, { wait = 0 }) => sum + wait, 0) >= 20;
  expect(shrink(steps, fails)).toEqual([{ mend: 'T0' }, { wait: 20 }]);
});
