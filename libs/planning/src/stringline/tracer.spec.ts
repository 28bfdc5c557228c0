// River LINE North. A northward car runs SINGLE, through CP 242, and onto TK2, which ends at CP269.2N-2.
import { BLANK_PICTURE, iso } from '@highball/dispatch';
import { riverLineNorth } from '@highball/testing';
import { milepostsOf, Tracer } from '.';
import { lateMs } from './probe';

const territory = riverLineNorth();
const START = Date.parse('2026-06-01T14:00Z');
const ms = (minutes: number) => START + minutes * 60_000;
const [low, high] = milepostsOf(territory, ['TK2']);
const signal = Object.values(territory.signals).find(
  (each) => each.approach === 'TK2' && each.governs === 'north',
)!;
const beyond = Object.values(territory.routes).find(({ entrance }) => entrance === signal.id)!.tracks[0]!;

const F1 = {
  trainId: '1',
  name: 'F1',
  class: 'freight',
  heading: 'north',
  tracks: ['TK2'],
  since: iso(START),
};
const train = (change: string, parts = {}, user?: string) => ({
  type: 'train',
  change,
  user,
  train: { ...F1, ...parts },
});
const state = (id: string, kind: string, shown: string, stale = false) => ({
  type: 'state',
  id,
  kind,
  state: shown,
  stale,
});

/** Each event is at a minute. F1 came onto TK2 at minute 0, and the reading opens at minute 1. */
function chartAt(minutes: number, events: [number, object][] = [], trips = []) {
  const picture = { ...BLANK_PICTURE, seq: 1, trains: { 1: F1 } };
  const journal = events.map(([at, body], index) => ({ seq: index + 2, time: iso(ms(at)), ...body }));
  const period = { fromMs: ms(-60), toMs: ms(24 * 60), asOfMs: ms(minutes), seenMs: ms(minutes) };
  return new Tracer({ picture, territory, time: iso(ms(1)) }).feed(journal).chart(period, trips);
}
const spans = (chart: ReturnType<typeof chartAt>) =>
  chart.runs.map(({ points }) => [points[0]!, points.at(-1)!].map(([timeMs]) => (timeMs - START) / 60_000));

describe('the actual lines', () => {
  it('bring a train that entered earlier up to its signal, and no further', () => {
    expect(chartAt(30).runs[0]?.points).toEqual([
      [ms(0), low],
      [expect.any(Number), high],
      [ms(30), high],
    ]);
  });

  it.each([
    ['stopped, if its signal cleared after it could have got there', 29, [low, high, high]],
    ['slow, if its signal was clear all along', 1, [low, high]],
  ])('show a train as %s', (_, clearsAt, mileposts) => {
    const { runs } = chartAt(30, [
      [clearsAt, state(signal.id, 'signal', 'clear')],
      [30, state(signal.id, 'signal', 'stop')],
      [30, train('stepped', { tracks: ['TK2', beyond] })],
    ]);
    expect(runs[0]?.points.map(([, milepost]) => milepost)).toEqual(mileposts);
  });

  it.each<[string, [number, object][]]>([
    ['a gap in the record', [[20, { ...state('TK2', 'track', 'occupied'), gapSince: iso(ms(10)) }]]],
    [
      'a dead code line',
      [
        [10, state('TK2', 'track', 'occupied', true)],
        [20, state('TK2', 'track', 'occupied')],
      ],
    ],
    [
      'the time that it was lost',
      [
        [10, train('lost', { lost: true })],
        [20, train('found')],
      ],
    ],
  ])('do not cross %s', (_, events) => {
    expect(spans(chartAt(30, events))).toEqual([
      [0, 10],
      [20, 30],
    ]);
  });

  it('keep one line for a renamed train, and break that of a moved id', () => {
    const renamed: [number, object] = [5, train('edited', { name: 'F2' }, 'dispatcher1')];
    expect(chartAt(30, [renamed]).runs).toMatchObject([
      { train: 'F2', title: 'F2, northward freight, formerly F1' },
    ]);
    expect(spans(chartAt(30, [[10, train('edited', { tracks: ['MAIN'] }, 'dispatcher1')]]))).toEqual([
      [0, 10],
      [10, 30],
    ]);
  });

  it('leave out an occupancy that nothing explains and that never moves', () => {
    const phantom = {
      trainId: '2',
      name: 'X1',
      tracks: ['MAIN'],
      irregular: { kind: 'unexplained', object: 'MAIN' },
    };
    expect(chartAt(30, [[5, train('entered', phantom)]]).runs.map((run) => run.train)).toEqual(['F1']);
  });
});

describe('the rest of a chart', () => {
  it('has the modes as they were, none in a gap, and the schedule ahead', () => {
    const { bands, boxes } = chartAt(30, [
      [2, state('ETS', 'zone', '2')],
      [20, { ...state('ETS', 'zone', '2'), gapSince: iso(ms(10)) }],
    ]);
    expect(bands.slice(0, 3).map(({ mode, fromMs, scheduled }) => [mode, fromMs, scheduled])).toEqual([
      ['2', ms(2), undefined],
      ['2', ms(20), undefined],
      ['2', ms(30), true],
    ]);
    expect(bands.slice(3).map(({ mode }) => mode)).toContain('3');
    expect(boxes).toMatchObject([{ kind: 'gap', fromMs: ms(10), toMs: ms(20) }]);
  });

  it('has a block for as long as it stood, and a directive from its time effective', () => {
    const block = {
      blockId: '1',
      target: 'TK2',
      kind: 'dispatcher',
      owner: 'dispatcher1',
      reason: '',
      placedAt: iso(ms(3)),
    };
    const terms = { kind: 'speed', tracks: ['TK2'], fromMilepost: high, toMilepost: low, mph: 10 };
    const directive = {
      directiveId: '1',
      number: 260601001,
      terms,
      effective: { at: iso(ms(6)) },
      until: iso(ms(50)),
    };
    const { boxes } = chartAt(30, [
      [3, { type: 'block-on', block }],
      [6, { type: 'directive', directive }],
      [7, { type: 'directive', directive: { directiveId: '2', number: 260601002, terms } }],
      [9, { type: 'block-off', block }],
    ]);
    expect(boxes).toMatchObject([
      { kind: 'block', fromMs: ms(3), toMs: ms(9), mileposts: [low, high] },
      { kind: 'directive', fromMs: ms(6), toMs: ms(50), mileposts: [low, high] },
    ]);
  });

  it('measures lateness against the plan at the same milepost, allowing for a planned stop', () => {
    const call = (milepost: number, arrives: number, departs: number) => ({
      milepost,
      arrivesMs: ms(arrives),
      departsMs: ms(departs),
    });
    const trip = {
      id: 't',
      name: '1',
      class: 'passenger',
      heading: 'north',
      entry: 'FLO1',
      exit: 'BORD',
      entersMs: ms(0),
    };
    const chart = chartAt(30, [], [{ ...trip, calls: [call(24, 0, 0), call(26, 4, 6)] }]);
    const run = { ...chart.runs[0]!, kind: 'actual' as const };
    const points = [
      [ms(5), 25],
      [ms(5), 26],
      [ms(5), 30],
    ] as const;
    expect(points.map((point) => lateMs(chart, run, point))).toEqual([180_000, 0, undefined]);
  });
});
