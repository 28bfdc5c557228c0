import { alarmSounds } from '@highball/contracts';
import { acknowledged } from '..';
import { Shift } from '../testing/shift';

const onMain = (shift) =>
  shift.place('P', 'FLO1', 'north').wait(30).route('CP211.4N MAIN').arrive('P', 'MAIN');
const only = (shift) => Object.values(shift.picture.alarms)[0] as never;
const change = (shift, kind, alarm) => shift.take([{ type: 'alarm', change: kind, alarm }]);
const ALL = ['CP211', 'CPDEL', 'CP242', 'CP269'];

const CASES = [
  ['code-line-down CP242', (s) => s.fault('restart', 'CP242', 8 * s.pace.speed), (s) => s.settle()],
  [`code-line-down ${ALL.join('+')}`, (s) => ALL.forEach((id) => s.cut.add(id)), (s) => s.cut.clear()],
  ['link-down CP242', (s) => s.fault('link-down', 'CP242').wait(3), (s) => s.world('mend', 'CP242')],
  [
    'out-of-correspondence CP242.1SW',
    (s) =>
      s.fault('jam', 'CP242.1SW').do({ type: 'throw', target: 'CP242.1SW', position: 'reverse' }).wait(10),
    (s) => s.world('mend', 'CP242.1SW').wait(10),
  ],
  [
    'overrun CPDEL.8N-2+CPDEL.7T',
    (s) => onMain(s).fault('overrun', 'P').wait(60),
    (s) => s.world('turn', 'P').arrive('P', 'MAIN'),
  ],
  ['train-lost MAIN', (s) => onMain(s).fault('shunt-loss', 'MAIN'), (s) => s.world('mend', 'MAIN')],
  [
    'unexplained-occupancy SINGLE',
    (s) => s.fault('false-occupancy', 'SINGLE'),
    (s) => s.world('mend', 'SINGLE'),
  ],
  [
    'train-reversed MAIN+CP211.1T',
    (s) => onMain(s).world('turn', 'P').wait(150).fault('overrun', 'P').wait(60),
    (s) => s.world('turn', 'P').arrive('P', 'MAIN'),
  ],
  ['intrusion TK1+TK2', (s) => s.fault('intrusion', 'TK1'), (s) => s.world('mend', 'TK1')],
] as const;

describe.each([
  { speed: 1, pollMs: 100, seed: 1 },
  { speed: 120, pollMs: 25, seed: 2 },
])('at $speed×', (pace) => {
  it.each(CASES)('%s is one alarm, from fault to clear', (alarm, fault, mend) => {
    const shift = new Shift('1', pace);
    fault(shift);
    expect(shift.settle().alarms).toEqual([`${alarm} unacknowledged`]);
    mend(shift);
    expect(shift.settle().alarms).toEqual([`${alarm} returned`]);
    change(shift, 'acknowledged', acknowledged(only(shift), 'pat'));
    expect(shift.settle().alarms).toEqual([]);
    expect(shift.raised).toHaveLength(1);
  });
});

it('alarms a mode change that is overdue, until it ends', () => {
  const shift = new Shift('1')
    .fault('jam', 'CP269.3SW')
    .do({ type: 'mode', zone: 'ETS', mode: '3' })
    .wait(65);
  expect(shift.alarms).toContain('mode-overdue ETS unacknowledged');
  expect(shift.world('mend', 'CP269.3SW').wait(20).alarms).toContain('mode-overdue ETS returned');
});

it('does not sound again as an acknowledged alarm clears', () => {
  const shift = new Shift('1').fault('intrusion', 'TK1').settle();
  expect(alarmSounds(only(shift))).toBe(true);
  change(shift, 'acknowledged', acknowledged(only(shift), 'pat'));
  shift.events.length = 0;
  shift.world('mend', 'TK1').settle();
  expect(shift.events.filter(({ alarm }) => alarm)).toMatchObject([
    { change: 'cleared', alarm: { state: 'normal' } },
  ]);
  expect(shift.alarms).toEqual([]);
});

it('does not chatter with a contact that does', () => {
  const shift = new Shift('1');
  for (let bounce = 0; bounce < 20; bounce++)
    shift.fault('intrusion', 'TK1').wait(1).world('mend', 'TK1').wait(0.5);
  expect(shift.events.filter(({ alarm }) => alarm)).toHaveLength(1);
});

it('is silent while shelved, even as its cause comes and goes, and sounds at the expiry', () => {
  const shift = new Shift('1').fault('intrusion', 'TK1').settle();
  const shelved = { until: new Date(60_000).toISOString(), user: 'pat', reason: 'fence repair' };
  change(shift, 'shelved', { ...(only(shift) as object), shelved });
  shift.world('mend', 'TK1').settle().fault('intrusion', 'TK1').settle();
  expect(alarmSounds(only(shift))).toBe(false);
  expect(alarmSounds(only(shift.wait(60)))).toBe(true);
});

it('keeps an alarm that it can no longer see the cause of', () => {
  const shift = new Shift('1').fault('intrusion', 'TK1').settle();
  for (const id of ALL) shift.cut.add(id);
  expect(shift.settle().alarms).toContain('intrusion TK1+TK2 unacknowledged');
});

it('takes the naming of an unexplained occupancy as its explanation', () => {
  const shift = new Shift('1').place('P', 'TK1', 'south').settle().edit({ name: 'Work 1' }).settle();
  expect(shift.alarms).toEqual(['unexplained-occupancy TK1 returned']);
});
