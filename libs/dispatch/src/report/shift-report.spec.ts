import { ShiftReport } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import { iso } from '..';
import { journalOf, LoggedShift, reportOf } from '../testing/papers';

const territory = riverLineNorth();
/** On the territory's clocks. */
const at = (time: string) => iso(Date.parse(`2030-01-15T${time}-05:00`));
const report = (from: string, to: string, rows, on = territory) =>
  reportOf(on, journalOf(...rows.map(([time, body]) => [at(time), body])), {
    from: at(from),
    to: at(to),
    asOf: at('23:59'),
  });

it('follows a freight through the zone, and times where it was locked in', () => {
  const logged = new LoggedShift('2', at('12:00'));
  const { shift } = logged;
  shift.place('F1', 'YARD', 'north').wait(10).route('CP211.10N RUN').arrive('F1', 'RUN');
  shift.route('CPDEL.8N TK1').arrive('F1', 'TK1');
  const stopped = logged.now;
  shift.wait(120);
  const midway = logged.now;
  shift.route('CP269.2N-1 ROB').arrive('F1').settle();

  const [move, ...others] = ShiftReport.parse(logged.report(at('12:00'), at('14:00'))).freight;
  expect(others).toEqual([]);
  expect(move).toMatchObject({
    ...{ zone: 'ETS', headings: ['north'], modes: ['2'] },
    entered: { track: 'YARD', time: expect.any(String) },
    left: { track: 'ROB', time: expect.any(String) },
    lockedIn: [{ track: 'RUN' }, { track: 'TK1' }],
  });
  const { from, to, seconds } = move.lockedIn[1];
  const order = [move.entered.time, from.time, stopped, midway, to.time, move.left.time];
  expect(order).toEqual(order.toSorted());
  expect(seconds).toBe((Date.parse(to.time) - Date.parse(from.time)) / 1000);

  expect(logged.report(midway, at('14:00')).freight).toEqual([move]);
  const [unfinished] = logged.report(at('12:00'), midway).freight;
  expect([unfinished.left, unfinished.lockedIn[1].to]).toEqual([undefined, undefined]);
  expect(logged.report(logged.now, at('14:00')).freight).toEqual([]);
  const zoneless = reportOf({ ...territory, zones: {} }, logged.journal, {
    from: at('12:00'),
    to: at('14:00'),
    asOf: logged.now,
  });
  expect(zoneless).toMatchObject({
    zones: [],
    freight: [{ entered: move.entered, left: move.left, modes: [] }],
  });
});

describe('modes', () => {
  const zone = (state: string, stale = false) => ({ type: 'state', id: 'ETS', kind: 'zone', state, stale });
  const order = (mode: string, commandId: string) => ({
    commandId,
    user: 'pat',
    command: { type: 'mode', zone: 'ETS', mode },
  });
  const change = (time: string, mode: string) => [
    [`${time}:00`, { type: 'command', ...order(mode, time) }],
    [`${time}:01`, zone('changing')],
    [`${time}:10`, zone(mode)],
  ];
  const refused = (time: string, mode: string) => [
    [time, { type: 'command', ...order(mode, time) }],
    [time, { type: 'outcome', outcome: 'refused', refusal: 'track-occupied', ...order(mode, time) }],
  ];
  const periods = (from: string, to: string, rows) =>
    report(from, to, rows).zones[0].periods.map(({ mode, status, lateS, refused }) => [
      mode,
      status,
      lateS,
      refused.length,
    ]);

  it('sets each against the change that was due', () => {
    const rows = [
      ['04:00', zone('3')],
      ...refused('05:45', '1'),
      ...change('05:50', '1'),
      ...change('08:58', '2'),
      ...change('11:00', '3'),
      ...change('11:30', '2'),
      ...refused('15:01', '1'),
    ];
    expect(periods('05:00', '20:00', rows)).toEqual([
      ['3', 'found', undefined, 0],
      ['1', 'scheduled', 310, 1],
      ['2', 'scheduled', -110, 0],
      ['3', 'unscheduled', undefined, 0],
      ['2', 'unscheduled', undefined, 0],
      ['1', 'missed', undefined, 1],
      ['2', 'standing', undefined, 0],
    ]);
    const { zones, refusals } = report('06:00', '16:00', rows);
    expect(zones[0].periods[0]).toMatchObject({
      dueAt: at('05:45'),
      requested: { user: 'pat', time: at('05:50') },
    });
    expect(zones[0].periods.at(-1)).toMatchObject({ status: 'outstanding', dueAt: at('15:00') });
    expect(zones[0].scheduled.map(({ state, from }) => [state, from])).toEqual([
      ['1', at('06:00')],
      ['2', at('09:00')],
      ['1', at('15:00')],
    ]);
    expect(refusals).toMatchObject({ count: 1, byName: [{ name: 'track-occupied', count: 1 }] });
    expect(periods('08:00', '08:59', rows).at(-1)).toEqual(['2', 'scheduled', -110, 0]);
  });

  it('claims nothing of the time that it could not see', () => {
    const rows = [
      ['04:00', zone('3')],
      ['10:00', { ...zone('3', true), gapSince: at('05:00') }],
      ['10:01', zone('2')],
    ];
    expect(periods('04:30', '12:00', rows)).toEqual([
      ['3', 'found', undefined, 0],
      ['1', 'unknown', undefined, 0],
      ['2', 'found', undefined, 0],
    ]);
    expect(report('04:30', '08:00', rows).zones[0].actual).toMatchObject([
      { state: '3', to: at('05:00') },
      { state: 'unknown', to: at('08:00') },
    ]);
  });
});

it('lists the blocks that stood at any time in the span', () => {
  const block = (type: string, blockId: string) => ({ type, block: { blockId, owner: 'pat' }, user: 'sam' });
  const { blocks } = report('08:00', '16:00', [
    ['06:00', block('block-on', 'before')],
    ['06:00', block('block-on', 'carried')],
    ['07:00', block('block-off', 'before')],
    ['09:00', block('block-off', 'carried')],
    ['10:00', block('block-on', 'left on')],
    ['17:00', block('block-off', 'left on')],
  ]);
  expect(blocks.map(({ blockId, carriedIn, removed }) => [blockId, carriedIn, removed?.user])).toEqual([
    ['carried', true, 'sam'],
    ['left on', false, undefined],
  ]);
});

it('measures the alarm rate over the recorded time, and finds a flood across the hour', () => {
  const alarm = (change: string, object: string, more = {}) => ({
    ...{ type: 'alarm', change },
    alarm: { alarmId: object, kind: 'intrusion', priority: 'high', objects: [object], ...more },
  });
  const burst = (from: string, count: number) =>
    Array.from({ length: count }, (_, index) => [
      iso(Date.parse(`2030-01-15T${from}Z`) + index * 50_000).slice(11, 19),
      alarm('raised', 'TK1'),
    ]);
  const { alarms } = report('08:00', '13:00', [
    ['07:00', alarm('raised', 'RUN')],
    ['08:05', alarm('acknowledged', 'RUN')],
    ['08:10', alarm('raised', 'TK2', { priority: 'low' })],
    ['08:11', alarm('acknowledged', 'TK2')],
    ['08:20', alarm('raised', 'RUN', { shelved: {} })],
    ...burst('08:55', 13),
    ['09:06', alarm('acknowledged', 'TK1')],
    ...burst('10:30', 10),
    ['12:30', { type: 'clock', gapSince: at('11:30') }],
  ]);
  expect(alarms).toMatchObject({
    ...{ count: 24, shelved: 1, perHour: 6, byPriority: { high: 23, medium: 0, low: 1 } },
    floods: [{ from: at('08:55'), to: at('09:05'), count: 13 }],
    mostFrequent: [{ object: 'TK1', count: 23 }, { object: 'TK2' }],
    acknowledged: { count: 2, medianS: 360, longestS: 660 },
  });
  expect(alarms.hours.map(({ count }) => count)).toEqual([7, 7, 10, 0, 0]);
});
