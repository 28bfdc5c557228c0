import { BLANK_PICTURE, faultInTerms } from '@highball/dispatch';
import { riverLineNorth } from '@highball/testing';
import { begin, picked, readUntil, termsOf } from './blank';

const territory = riverLineNorth();
const after = (opening, ...picks) =>
  termsOf(
    territory,
    picks.reduce(
      (blank, pick) => picked(territory, BLANK_PICTURE, blank, pick),
      begin(territory, BLANK_PICTURE, opening),
    ),
  );

describe('picking limits', () => {
  it('takes the circuits between two tracks, and starts again at a third', () => {
    const opening = { kind: 'foul-time', target: 'SINGLE', text: 'Gang 12' };
    expect(after(opening, { id: 'TK1' })).toEqual({
      terms: { kind: 'foul-time', tracks: ['SINGLE', 'CP242.1T', 'TK1'], holder: 'Gang 12' },
    });
    expect(after(opening, { id: 'TK1' }, { id: 'MAIN' }).terms).toMatchObject({ tracks: ['MAIN'] });
  });

  it('takes two points in either order, and still asks for the speed', () => {
    const { terms, lacks } = after(
      { kind: 'speed' },
      { id: 'TK2', milepost: 25 },
      { id: 'SINGLE', milepost: 23.5 },
    );
    expect(terms).toMatchObject({
      tracks: ['TK2', 'CP242.1T', 'SINGLE'],
      fromMilepost: 23.5,
      toMilepost: 25,
    });
    expect(lacks).toMatch(/speed/);
  });

  it('follows the line as far as typed mileposts go, and no further than it does', () => {
    const typed = (text) => after({ kind: 'speed', target: 'MAIN', text }).terms;
    expect(typed('21,5 22.5 25')).toMatchObject({ tracks: ['MAIN', 'CPDEL.7T', 'SINGLE'], mph: 25 });
    expect(faultInTerms(territory, typed('21.5 99 25'))).toBeDefined();
  });

  it('does not join tracks that lie side by side into one restriction', () => {
    expect(after({ kind: 'speed' }, { id: 'TK2', milepost: 25 }, { id: 'TK1', milepost: 26 })).toEqual({
      lacks: expect.stringMatching(/one for each/),
    });
  });
});

it('reads a time of day as the next one, and refuses a date that has passed', () => {
  const read = (typed) => readUntil(typed, 'America/New_York', Date.parse('2026-06-01T23:50:00-04:00'));
  expect(read('23:55').until).toBe('2026-06-02T03:55:00.000Z');
  expect(read('0:20').until).toBe('2026-06-02T04:20:00.000Z');
  expect(read('2026-06-01 10:00')).toEqual({ lacks: 'That time has passed.' });
});
