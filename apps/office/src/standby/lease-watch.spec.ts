import { LeaseWatch } from './lease-watch';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** `beatAt` gives the lease's beat at a moment, or nothing while the database is down. */
const watchOf = (beatAt) =>
  new LeaseWatch({
    read: async () => {
      const beat = beatAt(performance.now());
      if (beat === undefined) throw new Error('down');
      return { epoch: 1, beat };
    },
  });
const ask = async (watch) => {
  const answer = watch.isStill();
  await jest.runAllTimersAsync();
  return answer;
};

it('finds the holder gone, and says so at once to those who ask next', async () => {
  const watch = watchOf(() => 7);
  expect(await ask(watch)).toBe(true);
  const thenMs = performance.now();
  expect([await ask(watch), performance.now()]).toEqual([true, thenMs]);
});

it('does not give up a holder that has missed one renewal', async () => {
  expect(await ask(watchOf((ms) => (ms < 1000 ? 7 : 8)))).toBe(false);
});

it('does not count the time for which the database was down', async () => {
  const watch = watchOf((ms) => (ms < 200 ? 7 : ms < 2000 ? undefined : ms < 2500 ? 7 : 8));
  expect(await ask(watch)).toBe(false);
  jest.advanceTimersByTime(2000 - performance.now());
  expect(await ask(watch)).toBe(false);
});

it('does not count the time in which nobody looked', async () => {
  const watch = watchOf((ms) => (ms < 5500 ? 7 : 8));
  await ask(watch);
  jest.advanceTimersByTime(5000 - performance.now());
  expect(await ask(watch)).toBe(false);
});
