import { parseTime } from './times';

const ZONE = 'America/New_York';

it.each([
  ['--from', '2026-06-01', '2026-06-01T04:00:00.000Z'],
  ['--to', '2026-11-01', '2026-11-02T04:59:59.999Z'],
  ['--from', ' 2026-06-01 9:05 ', '2026-06-01T13:05:00.000Z'],
  ['--from', '2026-06-01t09:05:01.5z', '2026-06-01T09:05:01.500Z'],
  ['--from', '2026-11-01 01:30:00 -05:00', '2026-11-01T06:30:00.000Z'],
] as const)('reads %s %s', (flag, text, time) => {
  expect(parseTime(flag, text, ZONE)).toBe(Date.parse(time));
});

it.each([
  ['2026-11-01 01:05', '2026-11-01T01:05:00-04:00 or 2026-11-01T01:05:00-05:00'],
  ['2026-03-08 02:30', 'never came'],
  ['2026-02-30', 'not a time'],
  ['01/02/2026', 'not a time'],
  ['', 'not a time'],
])('refuses "%s"', (text, words) => {
  expect(() => parseTime('--from', text, ZONE)).toThrow(words);
});
