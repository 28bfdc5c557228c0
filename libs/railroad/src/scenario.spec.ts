import { riverLineNorth } from '@highball/testing';
import { playScenario } from './player';
import { readScenario } from './scenario';
import type { TraceEvent } from './trace';

const read = (text: string | Buffer) =>
  readScenario({ file: 's.yaml', bytes: Buffer.from(text) }, () => riverLineNorth());
const withSteps = (...steps: string[]) =>
  `territory: river-line-north\nmode: "2"\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
const FREIGHT = 'place: {train: F1, class: freight, track: YARD, heading: north}';
const ENTER = 'command: {type: route, entrance: CP211.10N, exit: RUN}';

function traceOf(text: string | Buffer) {
  const trace: TraceEvent[] = [];
  expect(playScenario(read(text), (event) => trace.push(event))).toMatchObject({ passed: true });
  return trace;
}

describe('the trace', () => {
  it('starts with every object, and follows the train whatever its circuit shows', () => {
    const trace = traceOf(
      withSteps(FREIGHT, 'fault: {type: shunt-loss, target: YARD, seconds: 4}', 'wait: 5'),
    );
    expect(trace).toHaveLength(16 + 13 + 15 + 1 + 4);
    expect(trace.slice(-4)).toEqual([
      { t: 0, type: 'train', train: 'F1', class: 'freight', tracks: ['YARD'], status: 'running' },
      { t: 0, type: 'state', id: 'YARD', state: 'occupied' },
      { t: 0, type: 'state', id: 'YARD', state: 'clear' },
      { t: 4, type: 'state', id: 'YARD', state: 'occupied' },
    ]);
  });

  it('ends a train with gone', () => {
    const trace = traceOf(
      withSteps(
        'place: {train: P1, class: passenger, track: BORD, heading: north}',
        '{expect: {P1: gone}, within: 60}',
      ),
    );
    expect(trace.filter(({ type }) => type === 'train').at(-1)).toMatchObject({ tracks: [], status: 'gone' });
  });
});

it.each([
  [[FREIGHT, `{${ENTER}, outcome: refused}`], 2, 'should be refused, and was accepted'],
  [
    ['command: {type: route, entrance: CPDEL.8N, exit: TK1}'],
    1,
    'No freight for that move is known to be on RUN',
  ],
  [
    ['{command: {type: cancel, entrance: CPDEL.8N}, outcome: refused, refusal: blocked}'],
    1,
    'should be refused (blocked)',
  ],
  [
    [FREIGHT, ENTER, '{expect: {RUN: occupied, TK1: clear}, within: 10}'],
    3,
    'within 10 s: RUN is clear, not occupied.',
  ],
  [[ENTER, '{hold: {CP211.10N: stop}, for: 10}'], 2, 'CP211.10N is clear, not stop'],
  [[FREIGHT, FREIGHT.replace('F1', 'F2')], 2, 'F1 is on YARD'],
])('names the step that fails: %j', (steps, step, message) => {
  expect(playScenario(read(withSteps(...steps)))).toMatchObject({
    passed: false,
    step,
    line: step + 3,
    message: expect.stringContaining(message),
  });
});

it.each([
  ['command: {type: route, entrance: CP211.10M, exit: RUN}', 'Did you mean CP211.10N?'],
  ['command: {type: rout, entrance: CP211.10N, exit: RUN}', 'Did you mean route?'],
  ['command: {type: route, entrance: CP211.10N}', '"exit" is missing'],
  ['command: {type: mode, zone: ETS, mode: 4}', 'Use one of 1, 2, 3'],
  ['expect: {RUN: normal}', 'Use one of clear, occupied'],
  ['expect: {}', 'checks nothing'],
  ['expcet: {RUN: clear}', 'Did you mean expect?'],
  ['hold: {RUN: clear}', 'Add "for"'],
  ['{wait: 5, within: 5}', '"within" does not go with "wait"'],
  ['wait: -1', 'out of range'],
  ['wait: 1e12', 'out of range'],
  ['wait: soon', 'Make it a number'],
  ['fault: {type: jam, target: RUN}', 'no switch or derail "RUN"'],
  ['fault: {type: overrun, target: F9}', 'no train placed before this step called "F9"'],
  ['place: {train: F1, class: freight, track: CP211.1T, heading: north}', 'faces a signal'],
  ['place: {train: F1, class: freight, track: YARD, heading: east}', 'Use north or south'],
])('refuses "%s" with its line and a mend', (step, words) => {
  expect(() => read(withSteps('wait: 1', step))).toThrow(/^s\.yaml:5: /);
  expect(() => read(withSteps('wait: 1', step))).toThrow(words);
});

describe('a scenario as people save it', () => {
  const clean = withSteps(FREIGHT, ENTER, '{expect: {RUN: occupied}, within: 90}');
  it.each([
    ['with a byte-order mark and CRLF', Buffer.from(`\uFEFF${clean.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
    ['in capitals', Buffer.from(clean.toUpperCase())],
    ['in lower case', Buffer.from(clean.toLowerCase().replace('f1', 'F1'))],
    ['with numbers and text swapped', Buffer.from(clean.replace('"2"', '2').replace('90', '"90"'))],
  ])('reads like a clean one %s', (_how, bytes) => {
    expect(traceOf(bytes)).toEqual(traceOf(clean));
  });
});
