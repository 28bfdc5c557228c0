import { chartsOf } from '@highball/codeline';
import { readTerritory } from '@highball/territory';
import { judge } from './flatness';
import { Schedule } from './schedule';
import { Stopwatch } from './stopwatch';
import { benchTerritory } from './territory';

test('a generated territory is sound, and each controller has 256 indication bits', () => {
  const territory = readTerritory({ file: 'bench.yaml', bytes: Buffer.from(benchTerritory(3)) });
  expect(chartsOf(territory).map(({ bits }) => bits.length)).toEqual([256, 256, 256]);
});

test('a change that a console never sees counts as infinitely late', () => {
  const tracks = ['A', 'B', 'C'].map((id, bit) => ({ id, bit }));
  const schedule = new Schedule({
    layout: { controllers: [{ tracks }] },
    seed: 1,
    changesPerS: 10,
    silent: [],
  });
  const stopwatch = new Stopwatch(schedule, { startMs: 5000, fromMs: 0, toMs: 1000 }, 1);
  const see = (change, afterMs) =>
    stopwatch.saw(
      0,
      schedule.circuits[change % 3].id,
      schedule.occupiedAfter(change),
      5000 + schedule.offsetMs(change) + afterMs,
    );
  for (let change = 0; change < 9; change++) see(change, 19.95);
  // Told again, as when another bit of the track changes.
  see(8, 500);
  expect(stopwatch.summary()).toEqual({
    samples: 10,
    neverSeen: 1,
    p50Ms: 20,
    p99Ms: Infinity,
    maxMs: Infinity,
  });
});

test('a soak may warm up and collect garbage, but may not leak', () => {
  const faultsOf = (reading) =>
    judge(
      Array.from({ length: 400 }, (_, at) => ({
        rssMb: 200,
        heapMb: 60,
        sockets: 110,
        descriptors: 130,
        ...reading(at),
      })),
    ).faults;
  expect(faultsOf((at) => ({ rssMb: Math.min(100 + at, 200), heapMb: 60 + (at % 30) }))).toEqual([]);
  expect(faultsOf((at) => ({ heapMb: 60 + at / 10 }))).toEqual(['heapMb went from 70 to 90']);
  expect(faultsOf((at) => ({ sockets: 110 + at / 50 }))).toEqual(['sockets went from 113 to 117']);
});
