import { ticksOf } from './time-axis';
import { lasting, when } from './wording';

const autumn = {
  from: '2030-11-03T04:00:00.000Z',
  to: '2030-11-04T05:00:00.000Z',
  timeZone: 'America/New_York',
};

it.each([
  ['2030-11-03T03:58:00Z', 'Nov 2 23:58'],
  ['2030-11-03T05:30:00Z', '01:30 EDT'],
  ['2030-11-03T06:30:00Z', '01:30 EST'],
  ['2030-11-03T07:30:00Z', '02:30'],
  ['2031-01-02T17:00:00Z', 'Jan 2 2031 12:00'],
])('writes %s on the sheet of the day that the clocks go back as %s', (time, written) => {
  expect(when(time, autumn)).toBe(written);
});

it('puts the ticks of a 25-hour day where the clock read so', () => {
  expect(ticksOf(autumn as never).find(({ label }) => label === '04:00').left).toBe((100 * 5) / 25);
});

it('rounds a duration before it divides it', () => {
  expect([59.6, -310, 7190].map(lasting)).toEqual(['1 min 0 s', '5 min 10 s', '2 h 0 min']);
});
