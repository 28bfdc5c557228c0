import { pino } from 'pino';
import { LeaseMandate } from './lease-mandate';
import { Stalls } from './stalls';
import { Vacancy } from './vacancy';

it('takes a lease only after watching its beat stand still without a break', () => {
  const held = { epoch: 1, beat: 7, holder: 'other' };
  const openAt = (looks: [number, object?][]) => {
    const vacancy = new Vacancy('me');
    return looks.find(([nowMs, state]) => vacancy.isOpen(state as never, nowMs))?.[0];
  };
  const watch = (fromMs: number, toMs: number, state = held): [number, object][] =>
    Array.from({ length: (toMs - fromMs) / 500 + 1 }, (_, index) => [fromMs + 500 * index, state]);

  expect(openAt(watch(0, 9000))).toBe(2500);
  expect(openAt([...watch(0, 2000), ...watch(2500, 9000, { ...held, beat: 8 })])).toBe(5000);
  expect(openAt([...watch(0, 2000), [2200], ...watch(2500, 9000)])).toBe(5000);
  expect(openAt([...watch(0, 2000), ...watch(4000, 9000)])).toBe(6500);
  expect(openAt([[0, { epoch: 1, beat: 7 }]])).toBe(0);
});

describe('the right to write to the field', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  function appoint(fenced: boolean) {
    const database = { up: true, ours: true };
    const renew = () => (database.up ? Promise.resolve(database.ours) : Promise.reject(new Error('down')));
    const stalls = new Stalls();
    const appointment = { lease: { renew } as never, tenure: { epoch: 1, holder: 'me' }, url: 'me', fenced };
    const mandate = new LeaseMandate(
      { ...appointment, askedMs: performance.now() },
      stalls,
      pino({ level: 'silent' }),
      jest.fn(),
    );
    /** Time passes, and no timer runs. */
    const freeze = (ms: number) => {
      const now = performance.now.bind(performance);
      performance.now = () => now() + ms;
    };
    return { database, mandate, freeze, mayWrite: () => mandate.claim.mayWrite() };
  }

  it.each([true, false])(
    'ends with a stall, until the lease is found to be still its own: %s',
    async (ours) => {
      const { database, freeze, mayWrite } = appoint(true);
      expect(mayWrite()).toBe(true);
      database.ours = ours;
      freeze(3000);
      expect(mayWrite()).toBe(false);
      await jest.advanceTimersByTimeAsync(500);
      expect(mayWrite()).toBe(ours);
    },
  );

  it('outlasts the database where controllers keep claims, until one shows a rival', async () => {
    const { database, mandate, mayWrite } = appoint(true);
    database.up = false;
    await jest.advanceTimersByTimeAsync(60_000);
    expect(mayWrite()).toBe(true);
    expect(await mandate.claim.onRival('CP1', 2)).toBe(false);
    expect(mayWrite()).toBe(false);
  });

  it('outlasts it with plain bits only while every standby is cut off too', async () => {
    const { database, mandate, mayWrite } = appoint(false);
    mandate.hear('other', false);
    database.up = false;
    await jest.advanceTimersByTimeAsync(2000);
    expect(mayWrite()).toBe(false);
    mandate.hear('other', true);
    expect(mayWrite()).toBe(true);
    await jest.advanceTimersByTimeAsync(2000);
    expect(mayWrite()).toBe(false);
  });
});
