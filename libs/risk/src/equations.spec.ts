import fc from 'fast-check';
import {
  anyPresence,
  brakeFailureProbability,
  brakingDistanceFt,
  collisionProbability,
  derailmentRate,
  displacementBeyond,
  firstDerailedWithin,
  intrusionProbability,
  presenceProbability,
} from './equations';

const firstDerailedIs = (n, cars) => firstDerailedWithin(n, cars) - firstDerailedWithin(n - 1, cars);

describe('the equations', () => {
  it('match the reference values', () => {
    expect([15, 25, 50].map((feet) => displacementBeyond(feet).toFixed(6))).toEqual([
      '0.722792',
      '0.559985',
      '0.284964',
    ]);
    expect([firstDerailedIs(1, 15).toFixed(6), firstDerailedIs(50, 100).toFixed(6)]).toEqual([
      '0.146850',
      '0.008400',
    ]);
    expect(brakingDistanceFt(65, 2).toFixed(1)).toBe('1549.1');
  });

  it('weigh rates by traffic, and count barriers, curves, grades and brakes', () => {
    const traffic = [
      { class: 'passenger' as const, trainsPerDay: 30, derailmentsPerTrainMile: 1e-7 },
      { class: 'freight' as const, trainsPerDay: 10, derailmentsPerTrainMile: 1e-6 },
    ];
    expect(derailmentRate(traffic) * 1e7).toBeCloseTo(3.25, 9);
    expect(intrusionProbability(15, 0.1)).toBeCloseTo(0.0722792, 6);
    expect(brakingDistanceFt(60, 2, 5, -1)).toBeCloseTo(2639.88 / 1.84, 6);
    expect(brakeFailureProbability(0.1, 0.2)).toBeCloseTo(0.28, 12);
    const events = [
      { count: 2, presence: 0.1 },
      { count: 1, presence: 0.5 },
    ];
    expect(anyPresence(events)).toBeCloseTo(1 - 0.81 * 0.5, 12);
    expect(anyPresence(events, 0.1)).toBeCloseTo(1 - 0.81 * 0.5 * 0.729, 12);
    expect(anyPresence([{ count: 0.25, presence: 1 }])).toBe(0.25);
  });

  it('put the first car at risk first in a meet, and the last in a pass', () => {
    const trains = { cars: 15, carLengthFt: 60, adjacentLengthFt: 200, brakingFt: 1500 };
    const at = (kind, gapFt) => collisionProbability({ ...trains, kind }, gapFt);
    expect([1500, 1499, 0, -1100].map((gap) => at('meet', gap))).toEqual([0, firstDerailedIs(1, 15), 1, 0]);
    expect(at('pass', 1499)).toBeCloseTo(firstDerailedIs(15, 15), 12);
  });
});

describe('train presence, against sampling', () => {
  const SAMPLES = 100_000;
  // A global is slow to look up under Jest.
  const { floor, min, max } = Math;

  /** Uses nothing of the model: it lays both trains on the ground and sees whether one sweeps the derailed car. */
  function sampler(seed) {
    const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
    // Jöhnk's method for a beta variate.
    const place = () => {
      const [x, y] = [random() ** (1 / 0.6793), random() ** (1 / 0.8999)];
      return x + y <= 1 ? x / (x + y) : place();
    };
    const collides = ({ kind, cars, carLengthFt, adjacentLengthFt, brakingFt }, spacingFt) => {
      // The derailing train has its head at 0 and faces up the line.
      const front = -floor(place() * cars) * carLengthFt;
      const way = kind === 'meet' ? -1 : 1;
      const head = (random() - 0.5) * spacingFt;
      const swept = [head - way * adjacentLengthFt, head + way * brakingFt];
      return min(...swept) < front && front - carLengthFt < max(...swept);
    };
    return { random, collides };
  }
  const expectShare = (trial, probability) => {
    let hits = 0;
    for (let sample = 0; sample < SAMPLES; sample++) if (trial()) hits++;
    expect(Math.abs(hits / SAMPLES - probability)).toBeLessThan(
      4 * Math.sqrt((probability * (1 - probability)) / SAMPLES),
    );
  };
  const freight = { cars: 40, carLengthFt: 85, adjacentLengthFt: 400, brakingFt: 1549 };

  it.each(['meet', 'pass'] as const)('agrees for one %s', (kind) => {
    const trains = { ...freight, kind };
    const { collides } = sampler(20_201_005);
    expectShare(() => collides(trains, 11_000), presenceProbability(trains, 11_000));
  });

  it('agrees for several meets and passes with brakes that may fail', () => {
    const [meet, pass] = [
      { ...freight, kind: 'meet' as const },
      { ...freight, kind: 'pass' as const, brakingFt: 600 },
    ];
    const { random, collides } = sampler(77_001);
    const event = (trains, spacingFt) => collides(trains, spacingFt) || random() < 0.02 || random() < 0.03;
    expectShare(
      () => event(meet, 20_000) || event(meet, 20_000) || (random() < 0.4 && event(pass, 12_000)),
      anyPresence(
        [
          { count: 2, presence: presenceProbability(meet, 20_000) },
          { count: 0.4, presence: presenceProbability(pass, 12_000) },
        ],
        brakeFailureProbability(0.02, 0.03),
      ),
    );
  });

  it('is the length that the adjacent train sweeps, and one car, over the spacing', () => {
    const feet = (min, max) => fc.integer({ min, max });
    const trains = fc.record({
      kind: fc.constantFrom('meet' as const, 'pass' as const),
      cars: feet(1, 40),
      carLengthFt: feet(20, 200),
      adjacentLengthFt: feet(20, 9000),
      brakingFt: feet(0, 9000),
    });
    fc.assert(
      fc.property(trains, feet(1000, 90_000), (each, spacingFt) => {
        const swept = each.brakingFt + each.adjacentLengthFt + each.carLengthFt;
        expect(presenceProbability(each, spacingFt)).toBeCloseTo(Math.min(1, swept / spacingFt), 9);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
