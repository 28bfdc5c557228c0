import { readWallTime, writeWallTime } from './wall-time';

const ZONE = 'America/New_York';
const DAY_MS = Date.parse('2026-06-02T02:00:00Z');
const read = (text) => readWallTime(text, ZONE, DAY_MS);
const moments = (text) => read(text).moments.map((timeMs) => new Date(timeMs).toISOString());

describe('a typed time', () => {
  it.each([
    ['2026-01-05 14:30', '2026-01-05T19:30:00.000Z'],
    [' 2026/7/5T4:30:09 ', '2026-07-05T08:30:09.000Z'],
    ['9:05', '2026-06-01T13:05:00.000Z'],
    ['2026-01-05', '2026-01-05T05:00:00.000Z'],
    ['2026-01-05 14:30:00 EDT', '2026-01-05T19:30:00.000Z'],
    ['2026-11-01T01:30:00+09:00', '2026-10-31T16:30:00.000Z'],
  ])('%s is read on the territory’s clocks', (text, moment) => {
    expect(moments(text)).toEqual([moment]);
  });

  it('has two readings when the clocks go back, and its abbreviation picks one', () => {
    const both = ['2026-11-01T05:30:00.000Z', '2026-11-01T06:30:00.000Z'];
    expect(moments('2026-11-01 01:30')).toEqual(both);
    expect(both.flatMap((time) => moments(writeWallTime(Date.parse(time), ZONE)))).toEqual(both);
  });

  it.each([
    ['2026-03-08 02:30', /no 02:30 on 2026-03-08: the clocks went forward/],
    ['2026-02-30 10:00', /24-hour/],
    ['2:30 pm', /24-hour/],
    ['24:00', /24-hour/],
    ['noon', /24-hour/],
    ['14:30 UTC', /Leave out UTC/],
  ])('%s is refused', (text, problem) => {
    expect(read(text)).toEqual({ moments: [], problem: expect.stringMatching(problem) });
  });

  it.each(['Europe/London', 'Asia/Kolkata', 'Australia/Lord_Howe', 'UTC'])(
    'reads back as written in %s',
    (zone) => {
      for (const time of ['2026-10-25T00:30:00Z', '2026-10-25T01:30:00Z', '2026-04-04T15:10:00Z']) {
        expect(readWallTime(writeWallTime(Date.parse(time), zone), zone, 0).moments).toEqual([
          Date.parse(time),
        ]);
      }
    },
  );
});
