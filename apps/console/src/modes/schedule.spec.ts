import { localTime } from '@highball/dispatch';
import { territory } from '../testing/pictures';
import { confirmationsFor, scheduleAt } from './schedule';

const zone = territory.zones.ETS;

it.each([
  ['00:00', '3', { from: '05:45', mode: '1' }],
  ['14:59', '2', { from: '15:00', mode: '1' }],
  ['15:00', '1', { from: '19:00', mode: '2' }],
  ['23:59', '2', { from: '00:00', mode: '3' }],
])('at %s calls for mode %s', (time, due, next) => {
  expect(scheduleAt(zone, time)).toEqual({ due, next });
});

it('carries the last mode of the day past midnight, and copes with no schedule', () => {
  expect(scheduleAt({ ...zone, schedule: zone.schedule.slice(1) }, '01:00').due).toBe('2');
  expect(scheduleAt({ ...zone, schedule: [] }, '01:00')).toEqual({});
});

it.each([
  ['3', '1', ['3']],
  ['3', '3', []],
  ['2', '1', []],
  [undefined, '1', ['3']],
  [undefined, '3', []],
])('going from mode %s to %s asks to confirm %j', (leaving, entering, modes) => {
  expect(confirmationsFor(zone, leaving, entering).map(({ id }) => id)).toEqual(modes);
});

it('reads the clock in the territory’s zone, in summer and in winter', () => {
  expect(localTime('2026-07-01T04:05:06Z', territory.timeZone, 'seconds')).toBe('00:05:06');
  expect(localTime('2026-01-01T04:05:06Z', territory.timeZone, 'minutes')).toBe('23:05');
});
