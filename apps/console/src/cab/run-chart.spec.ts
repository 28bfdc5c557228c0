import { chartOf, sayChart, withSample } from './run-chart';

const report = (changes = {}) => ({
  ...{ milepost: 5, heading: 'east', speedMph: 50, enforcedMph: 60, overspeedMph: 62, records: [] },
  curve: [
    { ft: 0, mph: 60 },
    { ft: 2640, mph: 30 },
  ],
  ...changes,
});
const xs = (points) => points.split(' ').map((point) => parseFloat(point));

test('a train that runs against the mileposts still has its run on the left and its curve on the right', () => {
  const chart = chartOf(report(), withSample([], report({ milepost: 5.5 })), -1, 60);
  expect(xs(chart.speed)[0]).toBeLessThan(chart.head.x);
  expect(xs(chart.enforced).at(-1)).toBeGreaterThan(chart.head.x);
  expect(chart.posts.toSorted((a, b) => a.x - b.x)[0].label).toBe('6.0');
  expect(sayChart(report())).toBe('50 mph against an enforced 60, falling to 30 in 2640 ft');
});

test('a long stop does not push the run out, and a turn starts it afresh', () => {
  const run = [report({ milepost: 5.5 }), ...Array(1000).fill(report())].reduce(withSample, []);
  expect(run.map(({ milepost }) => milepost)).toEqual([5.5, 5, 5]);
  expect(withSample(run, report({ heading: 'west' }))).toHaveLength(1);
});
