import { nearestMoment } from './time';

it.each([
  ['10:20', '2026-06-01T14:00:30Z', '2026-06-01T14:20:00.000Z'],
  ['9:50', '2026-06-01T14:00:30Z', '2026-06-01T13:50:00.000Z'],
  ['00:10', '2026-06-02T03:55:00Z', '2026-06-02T04:10:00.000Z'],
  ['04:00', '2026-03-08T06:30:00Z', '2026-03-08T08:00:00.000Z'],
])('takes %s, typed at %s, for %s', (typed, now, moment) => {
  expect(nearestMoment(typed, Date.parse(now), 'America/New_York')).toBe(moment);
});
