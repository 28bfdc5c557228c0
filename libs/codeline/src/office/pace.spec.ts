import { Cadence, Pace } from './pace';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const wakeTimes = async (rests) => {
  const times = rests.map((rest) => rest.then(() => performance.now()));
  await jest.runAllTimersAsync();
  return Promise.all(times);
};

test('polls are spread over the interval, and go back to their own times after a stall', async () => {
  const cadence = new Cadence(50, 250);
  const paces = Array.from({ length: 6 }, () => new Pace(cadence));
  jest.advanceTimersByTime(1003);
  expect(await wakeTimes(paces.map((pace) => pace.nextPoll(1003)))).toEqual([
    1050, 1010, 1020, 1030, 1040, 1050,
  ]);
});

test('many links that are down try again in turn', async () => {
  const cadence = new Cadence(50, 250);
  const times = await wakeTimes(Array.from({ length: 500 }, () => new Pace(cadence).nextAttempt()));
  expect([times[0], times.at(-1)]).toEqual([250, 1248]);
});

test('a rest that is cut short leaves no timer', async () => {
  const pace = new Pace(new Cadence(50, 250));
  const rest = pace.nextPoll(0);
  pace.wake();
  await rest;
  expect(jest.getTimerCount()).toBe(0);
});
