import { riverLineNorth } from '@highball/testing';
import { remindersDue } from '.';

function due(now: string, { lastLook = now, schedule = undefined } = {}) {
  const territory = riverLineNorth();
  if (schedule)
    territory.zones.ETS.schedule = Object.entries(schedule).map(([from, mode]) => ({ from, mode }));
  const reminders = remindersDue(territory, Date.parse(now), Date.parse(lastLook));
  return reminders.map(({ reminderId, mode, dueAt }) => `${reminderId} ${mode} ${dueAt.slice(5, 16)}`);
}

it.each([
  ['a moment too soon', '2030-01-15T08:49:59.999-05:00', []],
  ['ten minutes before', '2030-01-15T08:50:00-05:00', ['ETS-2030-01-15-0900 2 01-15T14:00']],
  ['a second before', '2030-01-15T08:59:59-05:00', ['ETS-2030-01-15-0900 2 01-15T14:00']],
  ['once it has passed', '2030-01-15T09:00:01-05:00', []],
  ['before midnight at the new year', '2030-12-31T23:55:00-05:00', ['ETS-2031-01-01-0000 3 01-01T05:00']],
  ['on the day the clocks go forward', '2030-03-10T05:35:00-04:00', ['ETS-2030-03-10-0545 1 03-10T09:45']],
  ['on the day they go back', '2030-11-03T05:35:00-05:00', ['ETS-2030-11-03-0545 1 11-03T10:45']],
  ['an hour early on that day', '2030-11-03T04:35:00-05:00', []],
])('reminds as it should %s', (_, now, expected) => {
  expect(due(now)).toEqual(expected);
});

it('reminds once of a time that the autumn repeats, and of one that the spring skips', () => {
  const schedule = { '01:30': '1', '02:30': '2' };
  expect(due('2030-11-03T01:25:00-04:00', { schedule })).toEqual(['ETS-2030-11-03-0130 1 11-03T05:30']);
  expect(due('2030-11-03T01:25:00-05:00', { schedule })).toEqual([]);
  expect(due('2030-03-10T03:25:00-04:00', { schedule })).toEqual(['ETS-2030-03-10-0230 2 03-10T07:30']);
});

it('gives only the latest of the changes that the clock has jumped over, and none when it steps back', () => {
  const now = '2030-01-15T16:00:00-05:00';
  expect(due(now, { lastLook: '1999-01-01T00:00:00Z' })).toEqual(['ETS-2030-01-15-1500 1 01-15T20:00']);
  expect(due(now, { lastLook: '2030-01-15T23:00:00-05:00' })).toEqual([]);
});

it('says nothing of an entry that keeps the mode', () => {
  const now = '2030-01-15T23:55:00-05:00';
  for (const schedule of [{}, { '00:00': '3' }, { '00:00': '3', '06:00': '1', '22:00': '3' }]) {
    expect(due(now, { schedule })).toEqual([]);
  }
});
