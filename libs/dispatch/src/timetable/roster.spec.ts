import { partsOf } from './editions';
import { Roster } from './roster';

const at = (minutes) => minutes * 60_000;
const trip = (minutes, more = {}) => ({
  ...{
    id: `t${minutes}`,
    name: `N${minutes}`,
    class: 'passenger',
    entry: 'FLO1',
    entersMs: at(minutes),
    calls: [],
  },
  ...more,
});
function start() {
  const roster = new Roster();
  roster.replace([trip(0), trip(15), trip(30), trip(20, { class: 'freight' })]);
  const run = (tripId, change = 'entered', user = undefined) =>
    roster.take({ type: 'train', change, train: { trainId: 'T1', tripId }, user });
  return { roster, run, expected: (minutes) => roster.expected(at(minutes), Infinity).map(({ id }) => id) };
}

it.each([
  [-11, 'passenger', undefined],
  [-1, 'passenger', 't0'],
  [9, 'passenger', 't0'],
  [13, 'passenger', 't15'],
  [61, 'passenger', undefined],
  [110, 'freight', 't20'],
])('takes a train at minute %d, %s, for %s', (minutes, trainClass, id) => {
  expect(start().roster.match({ track: 'FLO1', class: trainClass }, at(minutes), [])?.id).toBe(id);
});

it('expects no trip that has run, been passed or lapsed, until a dispatcher undoes it', () => {
  const { run, expected } = start();
  run('t15');
  expect(expected(16)).toEqual(['t20', 't30']);
  run(undefined, 'edited', 'dispatcher1');
  expect(expected(16)).toEqual(['t0', 't15', 't20', 't30']);
  expect(expected(61)).toEqual(['t20']);
});

it('splits a large day, and loses no trip', () => {
  const trips = Array.from({ length: 450 }, (_, nth) => trip(nth));
  const parts = partsOf({ date: '2030-01-15', sources: [], digest: '', trips });
  expect(parts.map((part) => part.trips.length)).toEqual([200, 200, 50]);
  expect(parts.flatMap((part) => part.trips)).toEqual(trips);
});
