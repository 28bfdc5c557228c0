import { Railroad, readScenario, type ScenarioStep, type TraceEvent } from '@highball/railroad';
import { ROOT, shipped } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { playWatched, Watch } from './monitors/watch';

const line = shipped('s-line');

function play(railroad: Railroad, steps: Iterable<ScenarioStep>) {
  const events: TraceEvent[] = [];
  const advance = jest.spyOn(railroad, 'advance');
  const result = playWatched(railroad, new Watch(railroad), steps, (event) => events.push(event));
  expect(result).toMatchObject({ passed: true });
  return { events, advances: advance.mock.calls.length };
}

describe('a fast railroad', () => {
  it.each([
    ['s-line', 'meet-at-alberta.yaml'],
    ['river-line-north', 'passenger-passes-freight.yaml'],
    ['river-line-camden', 'following-moves.yaml'],
  ])('does the same on %s, in the same order and within a second: %s', (name, file) => {
    const territory = name === 's-line' ? line : shipped(name);
    const bytes = readFileSync(join(ROOT, 'deploy/territories', name, 'scenarios', file));
    const { modes, steps } = readScenario({ file, bytes }, () => territory);
    const [slow, fast] = [false, true].map((fast) => play(new Railroad(territory, { modes, fast }), steps));

    const untimed = ({ events }) => events.map((event) => ({ ...event, t: 0 }));
    expect(untimed(fast)).toEqual(untimed(slow));
    expect(Math.max(...fast.events.map(({ t }, at) => Math.abs(t - slow.events[at].t)))).toBeLessThan(1);
    expect(fast.advances).toBeLessThan(slow.advances / 4);
  });

  it('refuses the faults that it cannot show', () => {
    const railroad = new Railroad(line, { fast: true });
    for (const type of ['link-down', 'restart'] as const)
      expect(railroad.fault({ type, target: 'NLYNCH' })).toMatch(/cannot fail in a fast run/);
  });
});

describe('a train with figures of its own', () => {
  /** From the near end of a long block to the signal at Stop at its far end. */
  function run(running) {
    const railroad = new Railroad(line, { fast: true });
    const placement = { train: 'T', class: 'passenger', track: 'S22', heading: 'north', entersAtMph: 0 };
    expect(railroad.world.place({ ...placement, ...running })).toBeUndefined();
    const [train] = railroad.world.trains;
    const startFps = train.speedFps;
    let leavesMs = 0;
    for (let beforeFt = -1; train.headFt !== beforeFt || train.waitUntilMs + 1000 > railroad.nowMs;) {
      beforeFt = train.headFt;
      const limitMs = railroad.nowMs + 500;
      while (railroad.nowMs < limitMs) railroad.advance(limitMs);
      leavesMs = train.waitUntilMs;
    }
    return { seconds: railroad.nowMs / 1000, served: train.served, leavesMs, startFps };
  }

  it('stops where its list says, and does not leave early', () => {
    expect(run({}).served).toBe('Petersburg');
    expect(run({ stops: [] }).served).toBeUndefined();
    const stops = [{ station: 'Petersburg', notBeforeMs: 600_000 }];
    expect(run({ class: 'freight', stops })).toMatchObject({ served: 'Petersburg', leavesMs: 600_000 });
  });

  it('takes longer by its running factor, and at a lower top speed', () => {
    const { seconds } = run({ stops: [] });
    expect(run({ stops: [], runningFactor: 1.03 }).seconds / seconds).toBeCloseTo(1.03, 2);
    expect(run({ stops: [], runningFactor: 0.9 }).seconds).toBe(seconds);
    expect(run({ stops: [], maxMph: 20 }).seconds).toBeGreaterThan(2 * seconds);
  });

  it('can enter at speed', () => {
    expect(run({ stops: [], entersAtMph: 60 }).startFps).toBeCloseTo(88);
  });
});
