import { riverLineNorth, shipped } from '@highball/testing';
import { remindersDue, scheduleAt } from '.';

const grove = shipped('grove');
const daily = riverLineNorth().zones.ETS;

function at(zone, time: string, timeZone = 'America/New_York') {
  const { due, next } = scheduleAt(zone, timeZone, Date.parse(time));
  return next
    ? `${due}, then ${next.mode} on ${next.day} at ${new Date(next.dueMs).toISOString().slice(5, 16)}`
    : due;
}

it.each([
  ['2030-01-15T00:00-05:00', '3, then 1 on tue at 01-15T10:45'],
  ['2030-01-15T14:59-05:00', '2, then 1 on tue at 01-15T20:00'],
  ['2030-01-15T15:00-05:00', '1, then 2 on tue at 01-16T00:00'],
  ['2030-01-15T23:59-05:00', '2, then 3 on wed at 01-16T05:00'],
])('reads a daily schedule at %s', (time, expected) => {
  expect(at(daily, time)).toBe(expected);
});

it.each([
  ['a weekday peak', '2030-01-15T07:00-05:00', '1, then 2 on tue at 01-15T14:30'],
  ['Friday night', '2030-01-18T23:00-05:00', '2, then 1 on sat at 01-19T05:00'],
  ['Saturday noon', '2030-01-19T12:00-05:00', '1, then 2 on mon at 01-21T05:00'],
  ['the weekend when the clocks go forward', '2030-03-09T12:00-05:00', '1, then 2 on mon at 03-11T04:00'],
  ['the weekend when they go back', '2030-11-02T12:00-04:00', '1, then 2 on mon at 11-04T05:00'],
])("reads Grove's week in %s", (_, time, expected) => {
  expect(at(grove.zones.SITS, time)).toBe(expected);
});

it('takes the day of the week from the territory, not from UTC', () => {
  expect(at(grove.zones.SITS, '2030-01-19T00:10+13:00', 'Pacific/Auckland')).toBe(
    '1, then 2 on mon at 01-20T11:00',
  );
});

it('carries the last mode past midnight, and copes with one mode or none', () => {
  expect(at({ ...daily, schedule: daily.schedule.slice(1) }, '2030-01-15T01:00-05:00')).toMatch(/^2, then 1/);
  expect(at({ ...daily, schedule: daily.schedule.slice(0, 1) }, '2030-01-15T01:00-05:00')).toBe('3');
  expect(at({ ...daily, schedule: [] }, '2030-01-15T01:00-05:00')).toBeUndefined();
});

it('lets no change in the hour that the spring skips undo a later one', () => {
  const schedule = Object.entries({ '00:00': '3', '02:30': '1', '03:00': '2' }).map(([from, mode]) => ({
    from,
    mode,
  }));
  expect(at({ ...daily, schedule }, '2030-03-10T04:00-04:00')).toMatch(/^2, /);
});

it('reminds of no peak at the weekend, and of a change that was missed days ago', () => {
  const due = (now: string, lastLook = now) =>
    remindersDue(grove, Date.parse(now), Date.parse(lastLook)).map(({ reminderId }) => reminderId);
  expect(due('2030-01-18T06:25-05:00')).toEqual(['SITS-2030-01-18-0630']);
  expect(due('2030-01-19T06:25-05:00')).toEqual([]);
  expect(due('2030-01-20T20:00-05:00', '2030-01-18T20:00-05:00')).toEqual(['SITS-2030-01-19-0000']);
});
