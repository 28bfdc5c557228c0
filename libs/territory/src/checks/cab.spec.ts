import { shipped, territoryFrom, territoryText } from '@highball/testing';
import { curveMph, gradePercent, permanentMph } from '..';
import { edited, messagesIn, problemsIn } from '../testing/problems';

const [text, wes] = [territoryText('wes'), shipped('wes')];

it("holds the report's chart, row for row", () => {
  const said = ({ limitMph, targetMph = '-', overspeedMph }) =>
    `${limitMph} ${targetMph} ${overspeedMph}`.replace('end-of-block', 'EOB');
  expect(
    wes.cabSignals.chart.map((row) =>
      [row.code, row.aspect, said(row.passenger), said(row.freight)].join(' | '),
    ),
  ).toEqual([
    '306.43 | EOB Proceed | 10 0 12 | 10 0 12',
    '306.43 | EOB | EOB 0 3 | EOB 0 3',
    '306.43 | Restricted | 10 0 12 | 10 0 12',
    '262.66 | 20/EOB | 20 20 22 | EOB 0 3',
    '229.82 | 30/EOB | 30 30 32 | EOB 0 3',
    '198.77 | 40/EOB | 40 40 42 | EOB 0 3',
    '175.10 | 50/EOB | 50 50 52 | EOB 0 3',
    '156.48 | 60/EOB | 60 60 62 | EOB 0 3',
    '141.43 | 60/40 | 60 60 62 | 40 40 42',
    '129.02 | 60/30 | 60 60 62 | 30 30 32',
    '116.74 | 50/30 | 50 50 52 | 30 30 32',
    '106.58 | 40/40 | 40 40 42 | 40 40 42',
    '96.77 | 40/30 | 40 40 42 | 30 30 32',
    '87.55 | 30/30 | 30 30 32 | 30 30 32',
    '64.51 | 15/15 | 15 15 17 | 15 15 17',
    '79.94 | Yard/FEB | 15 15 17 | EOB 0 3',
    '72.82 | Freight Non-Cab | 0 0 3 | 60 - 62',
    'none | No Code | 0 0 3 | 0 0 3',
    'none | No Code Proceed | 10 0 12 | 10 0 12',
    'none | Yard | 15 15 17 | 0 0 3',
    'none | Freight Non-Cab | 0 0 3 | 60 - 62',
    'invalid | Invalid Code | 0 0 3 | 0 0 3',
  ]);
});

it('works out curve speeds by class and heading', () => {
  // The square root of (4 + 3) / (0.0007 x 1) is 100, and of 9 / 0.00525 is 41.4.
  expect([curveMph(0.999, 4, 3), curveMph(7.5, 4, 5)]).toEqual([100, 41]);
  const c751 = (trainClass, heading) => permanentMph(wes, trainClass, 'S1', 1.4, 0.7, heading);
  expect([c751('passenger', 'east'), c751('passenger', 'west'), c751('freight', 'east')]).toEqual([
    50, 44, 30,
  ]);
  expect(permanentMph(wes, 'passenger', 'S1', 0.7, 1.0)).toBe(60);
});

it('gives the worst grade on the way, as the train meets it', () => {
  expect([
    gradePercent(wes, 10, 11),
    gradePercent(wes, 11, 10),
    gradePercent(wes, 9, 11),
    gradePercent(wes, 10, 12),
  ]).toEqual([0.8, -0.8, 0, -0.6]);
});

it('refuses a change point that eats into braking distance, and takes the delay that it suggests', () => {
  const withDelay = (delayS: number) => edited(text, ['delayS: 50', `delayS: ${delayS}`]);
  const [{ line, message, mend }] = problemsIn(withDelay(90));
  expect(text.split('\n')[line - 1]).toContain('delayS: 50');
  expect(message).toContain('eats into braking distance');
  const most = Number(/\d+/.exec(mend)[0]);
  expect([most, most + 1].map((delayS) => problemsIn(withDelay(delayS)).length)).toEqual([0, 1]);
  expect(messagesIn(`${withDelay(most)}timing: {shuntLossS: 7}\n`)[0]).toMatch(/on S6 .* 7 s late/);
});

it.each<[string | RegExp, string, string]>([
  ['approvedCantDeficiencyIn: {passenger: 5}', '', '5 in of cant deficiency, and 3 in is approved'],
  ['cantDeficiencyIn: {passenger: 5}', 'cantDeficiencyIn: 5', 'C-751 takes freight trains to 5 in'],
  ['from: 11.8, to: 12.3', 'from: 12.3, to: 11.8', 'Give the lower milepost'],
  ['from: 11.8, to: 12.3', 'from: 21.8, to: 22.3', 'No track lies between'],
  [', mph: 55', '', 'has no speed'],
  [', mph: 55', ', mph: 55, tracks: [S1]', 'outside the limit'],
  [', mph: 55', ', mph: 55, tracks: [S99]', 'There is no track "S99"'],
  [', mph: 55', ', mph: 55, heading: north', 'No train runs north'],
  ['from: 11.4, to: 13.6', 'from: 11.3, to: 13.6', 'overlaps'],
  ['percent: 0.8', 'percent: 5', 'A freight train cannot stop'],
  ['J34: {milepost: 3.4', 'J34: {milepost: 4.1', 'to stop at GREENBURG.2W from the lowest code'],
  ['track: S7, heading', 'track: BONITA.1T, heading', 'cannot time a train'],
  ['track: S7, heading: east', 'track: S6, heading: west', 'two change points'],
  ['track: S7, heading: east', 'track: S5, heading: east', 'Remove it: this block has no time'],
  [/ {4}- \{code: "306.43", aspect: EOB,\n.*\n/, '', 'No code in the chart stops both classes'],
  [/ {4}- \{code: invalid.*\n.*\n/, '', 'what the code "invalid" means'],
  [/(Invalid Code,\n.*?limitMph: )0/, '$12', 'Invalid Code does not mean stop'],
  ['code: "129.02"', 'code: "141.43"', 'two rows for 141.43'],
  ['overspeedMph: 52', 'overspeedMph: 42', 'overspeed point below its limit'],
  [', enters: freight-non-cab', '', 'which no train can brake for'],
  [/cabSignals:[^]*/, '', 'no cab codes for a change point'],
  ['grades:', 'acses: {end: south, tracks: [S1]}\ngrades:', 'ACSES works with nine-aspect'],
])('refuses %s changed to "%s"', (old, fresh, words) => {
  expect(messagesIn(edited(text, [old, fresh]))[0]).toContain(words);
});

it('reads the chart alike in any letter case', () => {
  const shouted = edited(
    text,
    ['code: invalid', 'code: INVALID'],
    ['end-of-block', 'End-Of-Block'],
    ['e-atc', 'E-ATC'],
  );
  expect(territoryFrom(shouted).fingerprint).toBe(wes.fingerprint);
});
