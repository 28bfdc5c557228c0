import { territoryFrom, territoryText } from '@highball/testing';
import fc from 'fast-check';
import { UnsoundTerritory } from '.';
import { longLine } from './testing/long-line';
import { edited, messagesIn, problemsIn, withoutDerail } from './testing/problems';

const north = territoryText();

it('reports every kind of mistake from one run, in line order, and nothing else', () => {
  const text = edited(
    withoutDerail(north, 'CP211.5DR'),
    ['joints:\n', 'joints:\n  stub: {milepost: 27.25, at: [68, 2]}\n'],
    [/ {2}ROB-end: .*\n/, ''],
    ['CP269.2S-2, ROB-end', 'CP269.2S-2, stub'],
    [/( {2}CP242\.2N: .*), tripStop: true/, '$1'],
    ['CPDEL.8S: {governs', 'CPDEL.8S: {govrens'],
    ['switches:\n', 'switches:\n  CP242.9SW: {milepost: 24.2, at: [1, 1]}\n'],
    ['derails:\n', 'derails:\n  CP242.1SW: {milepost: 24.2, at: [1, 1]}\n'],
    ['  TK1:\n', '  TK2: {runs: [[CP242.2S-2, CP269.2N-2]]}\n  TK1:\n'],
    ['tracks: [BORD]', 'tracks: [BORDER]'],
    ['{from: "09:00",', '{from: "09:00", to: "14:00",'],
  );
  const lineOf = (words: string) => text.slice(0, text.lastIndexOf(words)).split('\n').length;
  const expected = [
    ['  stub:', 'The track ROB dangles at stub'],
    ['  CP211.10N:', 'no derail holds it'],
    ['govrens', '"govrens" is not a key'],
    ['  CP242.2N:', 'it has no trip stop'],
    ['  CP242.9SW:', 'CP242.9SW is in no track circuit'],
    ['  CP242.1SW:', 'The id CP242.1SW is already used'],
    ['  TK2:', 'This key is given twice'],
    ['BORDER', 'There is no track "BORDER"'],
    [
      '"09:00"',
      'has a gap on Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday from 14:00 to 15:00',
    ],
  ];
  expect(problemsIn(text).map(({ line, message }) => [line, message])).toEqual(
    expected.map(([at, words]) => [lineOf(at), expect.stringContaining(words)]),
  );
});

it.each<[string, string | RegExp, string]>([
  ['a misspelt place in a run', '[CP242.1SW/reverse, CP242.3DR', '[CP242.1SW/reverse, CP242.3DRR'],
  ['a misspelt leg', 'CPDEL.7SW/points', 'CPDEL.7SW/pionts'],
  [
    'a run listed backward',
    'CPDEL.8N, CPDEL.7DR, CPDEL.7SW/reverse',
    'CPDEL.7SW/reverse, CPDEL.7DR, CPDEL.8N',
  ],
  ['a milepost that is no number', 'CP242.3DR: {milepost: 24.24', 'CP242.3DR: {milepost: far'],
  ['a switch with no position', 'CP242.1SW: {milepost: 24.2, ', 'CP242.1SW: {'],
  ['a signal with no heading', 'CP242.2N: {governs: north, ', 'CP242.2N: {'],
  ['a signal that governs sideways', 'CP242.2N: {governs: north', 'CP242.2N: {governs: east'],
  ['a trip stop that is neither true nor false', 'tripStop: true', 'tripStop: perhaps'],
  ['a control point with no port', 'milepost: 24.2, portOffset: 1, ', 'milepost: 24.2, '],
  ['a misspelt table', '\nderails:', '\nderials:'],
  ['a table of another name', '\nswitches:', '\nturnouts:'],
  ['a track with no runs', 'runs: [[CPDEL.8S, CP242.2N]]', 'runs: [CPDEL.8S; CP242.2N]'],
  ['a misspelt class', 'reserved: passenger', 'reserved: pasenger'],
  ['a misspelt hold', 'holds: {CP211.3SW', 'holds: {CP211.33SW'],
  ['a mode with no name', '        name: ETS shared\n', ''],
  ['a misspelt control point of a zone', '[CP211, CPDEL, CP242', '[CP211, CPDELL, CP242'],
  ['a misspelt entrance', 'entrance: CPDEL.8N', 'entrance: CPDEL.8'],
  ['a missing name', 'name: River LINE North\n', ''],
])('has just one thing to say of %s', (_, before, after) => {
  expect(messagesIn(edited(north, [before, after]))).toEqual([expect.any(String)]);
});

it('calls a file unsound only if its form is right', () => {
  const unsound = edited(north, ['tracks: [BORD]', 'tracks: [BORDER]']);
  expect(() => territoryFrom(unsound)).toThrow(UnsoundTerritory);
  expect(() => territoryFrom(`${unsound}colour: red\n`)).not.toThrow(UnsoundTerritory);
});

it('says when there are more problems than it lists', () => {
  const messages = messagesIn(longLine(60).replaceAll('{governs', '{govrens'));
  expect(messages).toHaveLength(201);
  expect(messages.at(-1)).toContain('more than 200 problems');
});

const WORD = /[\w./-]+/g;
const ODD = ['constructor', '__proto__', '-1', '1e9', '.nan', 'null', '[]', '{}', 'true', 'a;b'];

it.each([
  ...['river-line-north', 'river-line-camden', 'grove', 'wes'].map((name) => [name, territoryText(name)]),
  ['a line of sidings', longLine(2)],
])('gives a territory or problems with lines and mends, however %s is mutilated', (_, whole) => {
  const lines = whole.split('\n').filter((line) => /^\s*[^\s#]/.test(line));
  const words = [...lines.join('\n').matchAll(/(?<![\w./-])[\w./-]+(?![\w./:-])/g)].map(([word]) => word);
  const pick = fc.noBias(fc.nat(99_999));
  const cut = fc.tuple(pick, pick, pick, pick);
  fc.assert(
    fc.property(fc.array(cut, { minLength: 1, maxLength: 5 }), (cuts) => {
      const text = [...lines];
      for (const [kind, where, which, other] of cuts) {
        const at = where % text.length;
        const found = [...text[at].matchAll(WORD)];
        const word = found[which % found.length];
        const put = (fresh: string) =>
          word ? text[at].slice(0, word.index) + fresh + text[at].slice(word.index + word[0].length) : '';
        const near = words[Math.abs(words.indexOf(word?.[0]) + (other % 21) - 10) % words.length];
        const results = [
          '',
          `${text[at]}\n${text[at]}`,
          put(near),
          put(words[other % words.length]),
          put(ODD[other % ODD.length]),
          put(`${word?.[0]}x`),
          text[at].replace('governs:', 'automatic: true, governs:').replace('runs: [[', 'runs: [[{}, '),
        ];
        text[at] = results[kind % results.length];
      }
      for (const { line, mend } of problemsIn(text.join('\n')))
        expect([line > 0, mend !== '']).toEqual([true, true]);
    }),
    { seed: 6, numRuns: 40 },
  );
});
