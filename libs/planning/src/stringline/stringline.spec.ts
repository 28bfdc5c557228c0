import { layStringline, stringlineFile, type Chart, type ChartRun, type ChartView } from '.';
import { timeTicks } from './time-ticks';

const MINUTE = 60_000;
const chart = (parts: Partial<Chart>): Chart => ({
  ...{ timeZone: 'UTC', places: [], sidings: [], runs: [], bands: [], boxes: [] },
  ...parts,
});
const view: ChartView = { fromMs: 0, toMs: 100 * MINUTE, mileposts: [0, 10], widthPx: 1300, heightPx: 444 };
const run = (train: string, points: number[][], kind: ChartRun['kind'] = 'actual'): ChartRun => ({
  ...{ trip: train, train, class: 'passenger', kind, title: train },
  points: points.map(([minutes, milepost]) => [minutes! * MINUTE, milepost!]),
});
const through = (train: string, from = 10, kind?: ChartRun['kind']) =>
  run(
    train,
    [
      [from, 0],
      [from + 10, 10],
    ],
    kind,
  );

describe('a stringline', () => {
  it('runs time across and mileposts down, and keeps a stop but no needless point', () => {
    const runs = [
      run('1', [
        [10, 0],
        [15, 2.5],
        [20, 5],
        [30, 5],
        [40, 10],
      ]),
    ];
    expect(layStringline(chart({ runs }), view).lines[0]?.points).toEqual([
      { x: 100, y: 0 },
      { x: 200, y: 200 },
      { x: 300, y: 200 },
      { x: 400, y: 400 },
    ]);
  });

  it('cuts a line at the edges of the view, even with no point between them', () => {
    const runs = [
      run('1', [
        [-50, 0],
        [150, 10],
      ]),
      through('gone', 200),
      run('empty', []),
    ];
    expect(layStringline(chart({ runs }), view).lines.map(({ points }) => points)).toEqual([
      [
        { x: 0, y: 100 },
        { x: 1000, y: 300 },
      ],
    ]);
  });

  it('names a trip once, on its actual line', () => {
    const { lines } = layStringline(chart({ runs: [through('1', 30), through('1', 10, 'planned')] }), view);
    expect(lines.map((line) => [line.run.kind, line.label?.text])).toEqual([
      ['planned', undefined],
      ['actual', '1'],
    ]);
  });

  it('leaves out the names that would cover others', () => {
    const runs = Array.from({ length: 30 }, (_, index) => through(`T${100 + index}`));
    const labels = layStringline(chart({ runs }), view).lines.flatMap(({ label }) => label ?? []);
    expect(labels.length).toBeGreaterThan(3);
    for (const one of labels)
      for (const other of labels.filter((each) => each !== one))
        expect(Math.hypot(one.x - other.x, one.y - other.y)).toBeGreaterThan(26);
  });

  it('moves a name away from a line that would strike through it', () => {
    const labelBeside = (...others: ChartRun[]) =>
      layStringline(chart({ runs: [through('1234'), ...others] }), view).lines[0]!.label!;
    const beside = run('2', [
      [10.8, 0],
      [14.8, 4],
    ]);
    expect(labelBeside().y).toBeLessThan(160);
    expect(labelBeside(beside).y).toBeGreaterThan(170);
  });

  it('names a station before a control point beside it, and both once zoomed in', () => {
    const places: Chart['places'] = [
      { name: 'CP 1', milepost: 5, kind: 'control-point' },
      { name: 'Elm', milepost: 5.1, kind: 'station' },
    ];
    const names = (low: number, high: number) =>
      layStringline(chart({ places }), { ...view, mileposts: [low, high] }).places.flatMap(
        ({ label }) => label ?? [],
      );
    expect([names(0, 10), names(4.5, 5.5)]).toEqual([['Elm'], ['Elm', 'CP 1']]);
  });

  it('draws a box within the view, and writes its words as text', () => {
    const box = {
      fromMs: -MINUTE,
      toMs: 20 * MINUTE,
      mileposts: [1, 2],
      label: '<b>',
      title: 'R&D',
    } as const;
    const layout = layStringline(chart({ boxes: [{ ...box, kind: 'block' }] }), view);
    const file = stringlineFile(layout, '"Elm"');
    expect(file).toContain('<rect class="block" x="0" y="40" width="200" height="40"><title>R&amp;D</title>');
    expect(file).toContain('>&lt;b&gt;</text>');
    expect(file).toContain('aria-label="&quot;Elm&quot;"');
  });

  it.each([
    ['America/New_York', '2023-11-05T04:00Z', ['Sun 5 Nov', '01:00 EDT', '01:00 EST', '02:00 EST']],
    ['America/New_York', '2023-03-12T05:00Z', ['Sun 12 Mar', '01:00 EST', '03:00 EDT', '04:00 EDT']],
    ['Asia/Kathmandu', '2023-03-12T05:00Z', ['11:00', '12:00', '13:00']],
  ])('ticks on the hours of %s from %s', (zone, from, labels) => {
    const fromMs = Date.parse(from);
    expect(timeTicks(fromMs, fromMs + 180 * MINUTE, zone, 4).map(({ label }) => label)).toEqual(labels);
  });
});
