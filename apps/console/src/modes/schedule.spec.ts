import { localTime } from '@highball/dispatch';
import { territory } from '../testing/pictures';
import { confirmationsFor, sayWhen } from './schedule';

const zone = territory.zones.ETS;

it('names the day of a change that is a day or more off', () => {
  const change = {
    mode: '2',
    date: '2030-01-21',
    day: 'mon',
    from: '00:00',
    dueMs: Date.parse('2030-01-21T05:00Z'),
  } as const;
  expect(sayWhen(change, Date.parse('2030-01-20T05:01Z'))).toBe('00:00');
  expect(sayWhen(change, Date.parse('2030-01-19T17:00Z'))).toBe('00:00 Monday');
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
