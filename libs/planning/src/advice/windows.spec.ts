import type { Trip } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import { freightWindows, nextWindow } from './windows';

const territory = riverLineNorth();
const at = (time: string) => Date.parse(`2023-10-18T${time}:00-04:00`);
const MINUTE = 60_000;
const STATIONS = [
  ['Florence', 21],
  ['Roebling', 23.2],
  ['Bordentown', 27.05],
] as const;

function trip(heading: 'north' | 'south', entersMs: number): Trip {
  const north = heading === 'north';
  const name =
    heading[0]!.toUpperCase() +
    new Date(entersMs - 240 * MINUTE).toISOString().slice(11, 16).replace(':', '');
  const calls = (north ? STATIONS : STATIONS.toReversed()).map(([station, milepost], index) => {
    const timeMs = entersMs + [0, north ? 3 : 5, 8][index]! * MINUTE;
    return { station, milepost, arrivesMs: timeMs, departsMs: timeMs, stops: true, timed: true };
  });
  const [entry, exit] = north ? ['FLO1', 'BORD'] : ['BORD', 'FLO2'];
  return {
    id: name,
    name,
    class: 'passenger',
    heading,
    entry,
    exit,
    serviceDate: '2023-10-18',
    entersMs,
    calls,
  };
}

/** As in the real feed: 8 minutes each way, and the southward train leaves as the northward one arrives. */
function every(minutes: number, first = '09:38') {
  return Array.from({ length: 150 / minutes }, (_, index) => at(first) + index * minutes * MINUTE).flatMap(
    (timeMs) => [trip('north', timeMs), trip('south', timeMs + 8 * MINUTE)],
  );
}

const midday = { from: 'YARD', fromMs: at('10:00'), toMs: at('11:00') };
const [halfHourly, quarterly] = [every(30), every(15)];

describe.each(['YARD', 'ROB'])('a freight on %s', (from) => {
  test.each([undefined, { ETS: '2' }])(
    'has no window at 15-minute headways, and one each half hour at 30 (modes %j)',
    (modes) => {
      const peak = freightWindows(territory, { ...midday, from, modes, trips: quarterly });
      expect(peak.windows).toEqual([]);
      expect(peak.gaps[0]!.sentence).toMatch(/no gap long enough, with 2 min to spare/);
      expect(
        freightWindows(territory, { ...midday, from, modes, trips: halfHourly }).windows.length,
      ).toBeGreaterThanOrEqual(2);
    },
  );
});

test('the freight goes leg by leg, and is locked in while passenger trains pass', () => {
  const { window, sentence } = nextWindow(territory, { ...midday, fromMs: at('10:10'), trips: halfHourly });
  expect(window!.fromMs).toBeGreaterThanOrEqual(at('10:26'));
  expect(window!.fromMs).toBeLessThan(at('10:28'));
  expect(window!.legs.map(({ exit, passedBy }) => [exit, passedBy])).toEqual([
    ['TK1', ['N1038', 'S1046']],
    ['ROB', []],
  ]);
  expect(window!.legs[0]!.passingLossS).toBeGreaterThan(30);
  expect(sentence).toMatch(/Not sooner: N1008 and S1016 leave no gap/);
  expect(freightWindows(territory, { ...midday, trips: halfHourly, maxWaitS: 0 }).windows).toEqual([]);
});

test('a passenger mode is named as the reason, unless it is left out of the question', () => {
  const morning = { ...midday, fromMs: at('07:10'), trips: every(30, '07:08') };
  const { window, whyNotSooner } = nextWindow(territory, morning);
  expect(whyNotSooner[0]).toMatchObject({
    toMs: at('09:00'),
    modes: { ETS: '1' },
    sentence: expect.stringContaining('mode 1 (Passenger)'),
  });
  expect(window!.fromMs).toBeGreaterThanOrEqual(at('09:00'));
  expect(nextWindow(territory, { ...morning, modes: { ETS: '2' } }).window!.fromMs).toBeLessThan(at('07:30'));
});

test('no freight is let in that could not be out before its mode ends', () => {
  const { windows, gaps } = freightWindows(territory, {
    from: 'YARD',
    fromMs: at('14:00'),
    toMs: at('15:00'),
    trips: [],
  });
  expect(windows).toHaveLength(1);
  expect(windows[0]!.toMs).toBeLessThan(at('14:46'));
  expect(gaps[0]!.sentence).toBe('It could not be clear before mode 2 (ETS shared) ends at 15:00.');
});

test('the freight mode waits for a passenger train that runs after midnight', () => {
  const { window, sentence } = nextWindow(territory, {
    from: 'YARD',
    fromMs: at('00:00'),
    toMs: at('03:00'),
    trips: [trip('south', at('00:50'))],
  });
  expect(window!.fromMs).toBeGreaterThan(at('01:00'));
  expect(sentence).toContain('must wait for S0050');
});

test('a train too long for any place to wait is not sent to one', () => {
  expect(
    freightWindows(territory, { ...midday, trips: halfHourly, consist: { lengthFt: 14_000 } }).windows,
  ).toEqual([]);
});

test.each([
  ['NOWHERE', /no track NOWHERE/],
  ['SINGLE', /either way/],
  ['CP242.1T', /faces no controlled signal/],
])('a freight on %s is refused', (from, message) => {
  expect(() => freightWindows(territory, { ...midday, from, trips: [] })).toThrow(message);
});
