import { ROOT, riverLineNorth, shipped } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Railroad } from './railroad';
import { readDemo, Traffic } from './traffic';

const territory = riverLineNorth();
const plan = readDemo(
  { file: 'demo.yaml', bytes: readFileSync(join(ROOT, 'deploy/territories/river-line-north/demo.yaml')) },
  territory,
);

function start(time: string, mode = '2') {
  const railroad = new Railroad(territory, { startMs: Date.parse(time), modes: { ETS: mode } });
  const traffic = new Traffic(plan.services, railroad);
  const runFor = (minutes: number) => {
    for (const endMs = railroad.nowMs + minutes * 60_000; railroad.nowMs < endMs; railroad.advance(endMs))
      traffic.bringTrains();
    return railroad.world.trains.map(({ id }) => id);
  };
  return { railroad, traffic, runFor };
}

it('runs every 15 minutes in the peaks and every 30 otherwise', () => {
  for (const { minutes } of plan.services) {
    const gapAfter = (hour: number) =>
      minutes
        .filter((minute) => minute >= hour * 60)
        .slice(0, 2)
        .reduce((first, second) => second - first);
    expect([7, 11, 16, 21].map(gapAfter)).toEqual([15, 30, 15, 30]);
  }
});

it('keeps local time on the day that the clocks change', () => {
  // Six hours after midnight by the wall, and five by a stopwatch.
  const { runFor } = start('2026-03-08T09:51:30Z');
  expect(runFor(0.25)).not.toContain('N0553');
  expect(runFor(1)).toContain('N0553');
});

it('brings a train a minute early, and holds back the one that would block its exit', () => {
  const { runFor } = start('2026-06-01T10:00:00-04:00');
  expect(runFor(6.9)).toEqual([]);
  expect(runFor(0.2)).toEqual(['N1008']);
  expect(runFor(60)).toEqual(['N1008']);
});

it('sends no train in against a route, or in the freight mode', () => {
  const { railroad, runFor } = start('2026-06-01T10:10:00-04:00');
  railroad.control('CP211', { type: 'route', entrance: 'CP211.4N', exit: 'BORD' }, () => undefined);
  expect(runFor(15)).toEqual([]);
  expect(start('2026-06-01T10:00:00-04:00', '3').runFor(30)).toEqual([]);
});

it('leaves an edge track clear for a while between two trains', () => {
  const { railroad, runFor } = start('2026-06-01T10:17:00-04:00');
  railroad.fault({ type: 'false-occupancy', target: 'BORD', seconds: 60 });
  expect(runFor(1.7)).toEqual([]);
  expect(runFor(0.1)).toEqual(['S1018']);
});

it('leaves out a waiting train whose track the starting mode keeps for the other class', () => {
  const waiting = [{ train: 'S1', class: 'passenger', track: 'NORTH', heading: 'south' }] as const;
  const placed = ['1', '2'].map((mode) => {
    const railroad = new Railroad(shipped('river-line-camden'), { modes: { ETS: mode } });
    new Traffic([], railroad).placeWaiting(waiting);
    return railroad.world.trains.length;
  });
  expect(placed).toEqual([1, 0]);
});
