import { CrossingFailure, Flaggers } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import { emptyPicture } from '../picture';
import { clashesOf } from './clashes';
import { draftOf, nextNumber } from './drafting';
import { formD } from './form-d';
import { spansOf, tracksAlong, tracksBetween } from './limits';
import { crossingMph } from './terms';

const territory = riverLineNorth();
const SPEED = { kind: 'speed', tracks: ['SINGLE'], fromMilepost: 23, toMilepost: 23.5, mph: 30 } as const;

it('gives a crossing the speed of 49 CFR 234.105 to 234.107', () => {
  expect(Flaggers.options).toEqual(['none', 'some', 'each-direction', 'officer']);
  expect(
    CrossingFailure.options.map((failure) => [
      failure,
      ...Flaggers.options.map((each) => crossingMph(failure, each)),
    ]),
  ).toEqual([
    ['activation-failure', 0, 15, undefined, undefined],
    ['false-activation', 15, 15, undefined, undefined],
    ['partial-activation', 15, 15, undefined, undefined],
  ]);
});

it('finds the circuits of limits, and the part of a rail to draw', () => {
  expect(tracksBetween(territory, 'TK1', 'RUN')).toEqual(['TK1', 'CP242.1T', 'SINGLE', 'CPDEL.7T', 'RUN']);
  expect(tracksBetween(territory, 'TK1', 'TK2')).toEqual([]);
  expect(tracksAlong(territory, 'TK1', { fromMilepost: 24, toMilepost: 25 })).toEqual([
    'SINGLE',
    'CP242.1T',
    'TK1',
  ]);
  // SINGLE runs from MP 22.06 at x 26.6 to MP 24.14 at x 38.8.
  const x = (milepost) => expect.closeTo(26.6 + (12.2 * (milepost - 22.06)) / 2.08);
  expect(spansOf(territory, SPEED)).toEqual([
    {
      track: 'SINGLE',
      fromMilepost: 23,
      toMilepost: 23.5,
      path: [
        [x(23), 0],
        [x(23.5), 0],
      ],
    },
  ]);
});

it('gives no track while the mode changes, but takes a lower speed', () => {
  const picture = emptyPicture(territory);
  const refusals = (terms) => clashesOf(territory, picture, { terms }).map(({ refusal }) => refusal);
  expect(refusals(SPEED)).toEqual(['code-line-down']);
  for (const status of Object.values(picture.controlPoints)) status.codeLine = 'up';
  picture.objects.ETS.state = 'changing';
  expect([refusals(SPEED), refusals({ kind: 'foul-time', tracks: ['SINGLE'], holder: 'Gang 4' })]).toEqual([
    [],
    ['mode-changing'],
  ]);
});

it("passes over a number that the field holds, and stops at the day's last", () => {
  const [picture, nowMs] = [emptyPicture(territory), Date.parse('2030-01-15T17:00:00Z')];
  picture.controlPoints.CP242.protections = [{ type: 'protect', number: 300115001, target: 'TK2' }];
  expect(
    [undefined, 300115998, 300115999].map((lastDirective) =>
      nextNumber(territory, { ...picture, lastDirective }, nowMs),
    ),
  ).toEqual([300115002, 300115999, undefined]);
});

it('words a Form D', () => {
  const asked = { id: 'a', terms: SPEED, addressees: ['P1', 'p1'], until: '2030-01-16T06:00:00-05:00' };
  const drafted = { at: '2030-01-15T17:00:00.000Z', user: 'pat' };
  expect(formD(territory, draftOf(territory, emptyPicture(territory), asked, 300115012, drafted))).toEqual({
    number: '0115-12',
    date: 'Tue Jan 15 2030',
    to: ['P1'],
    lines: [
      {
        line: 1,
        text: expect.stringMatching(/^Do not exceed 30 mph on .*SINGLE.* between MP 23 and MP 23.5\.$/),
      },
      { line: 13, text: 'Expected to end at 06:00 on Wed Jan 16 2030; in effect until cancelled.' },
    ],
  });
});
