import { FaultType, InstructorView } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import { instructorOf } from './instructor';
import { LiveRailroad } from './live-railroad';

const territory = riverLineNorth();
const F1 = { action: 'place', train: 'F1', class: 'freight', track: 'YARD', heading: 'north' };

function open() {
  const live = new LiveRailroad({ territory, startMs: 0, modes: {} });
  return { ...instructorOf(live), railroad: live.railroad };
}

test('a train is placed, turned and removed, and the controller sees it with the clock stopped', () => {
  const { act, view, railroad } = open();
  expect(act(F1)).toBeUndefined();
  expect(railroad.indications('CP211').tracks.YARD.occupied).toBe(true);
  expect(act({ action: 'turn', train: 'F1' })).toBeUndefined();
  expect(view().trains).toEqual([
    { train: 'F1', class: 'freight', tracks: ['YARD'], heading: 'south', status: 'running' },
  ]);
  act({ action: 'fault', type: 'never-brakes', target: 'F1' });
  expect(act({ action: 'remove', train: 'F1' })).toBeUndefined();
  expect(view()).toEqual({ trains: [], faults: [] });
});

test.each([
  ['shunt-loss', 'YARD'],
  ['false-occupancy', 'TK1'],
  ['jam', 'CP242.1SW'],
  ['link-down', 'CP242'],
  ['link-noise', 'CP242'],
  ['link-one-way', 'CP242'],
  ['restart', 'CP242'],
  ['stall', 'F1'],
  ['never-brakes', 'F1'],
  ['intrusion', 'TK2'],
])('%s on %s is shown until it is mended', (type, target) => {
  const { act, view, railroad } = open();
  act(F1);
  expect(act({ action: 'fault', type, target, seconds: 30 })).toBeUndefined();
  while (railroad.nowMs < 10_000) railroad.advance(10_000);
  expect(InstructorView.parse(view()).faults).toEqual([{ type, target, secondsLeft: 20 }]);
  expect(act({ action: 'mend', target })).toBeUndefined();
  expect(view().faults).toEqual([]);
});

test('a restart with no time lasts until it is mended', () => {
  const { act, railroad } = open();
  act({ action: 'fault', type: 'restart', target: 'CP242' });
  expect(railroad.indications('CP242')).toBeUndefined();
  act({ action: 'mend', target: 'CP242' });
  expect(railroad.indications('CP242').restarting).toBe(true);
});

test.each([
  ...FaultType.options.map((type) => [{ action: 'fault', type, target: 'constructor' }, /is not a/]),
  [{ action: 'fault', type: 'intrusion', target: 'YARD' }, /not a track with intrusion detection/],
  [{ action: 'fault', type: 'jam', target: 'CP242.1S' }, /Did you mean CP242.1SW/],
  [{ ...F1, train: 'F2', track: '__proto__' }, /is not a track/],
  [{ ...F1, train: 'F2', track: 'CP242.1T' }, /between the signals/],
  [{ ...F1, train: 'F2', track: 'RUN', heading: 'east' }, /No train runs east/],
  [{ ...F1, train: 'F2' }, /F1 is on YARD/],
  [{ ...F1, track: 'RUN' }, /already a train F1/],
  [{ action: 'remove', train: 'F9' }, /no train F9/],
  [{ action: 'turn', train: 'F9' }, /no train F9/],
  [{ action: 'mend', target: 'TK1' }, /no fault on "TK1"/],
])('%j is refused and changes nothing', (action, words) => {
  const { act, view } = open();
  act(F1);
  const before = view();
  expect(act(action)).toMatch(words);
  expect(view()).toEqual(before);
});
