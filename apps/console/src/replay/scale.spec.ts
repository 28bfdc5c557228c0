import { ticksOf, within, zoomed } from './scale';

const span = (from, to) => ({ fromMs: Date.parse(from), toMs: Date.parse(to) });
const labels = (from, to) => ticksOf(span(from, to), 'America/New_York').map(({ label }) => label);

describe('the timeline’s scale', () => {
  it('names the zone on each tick where the clocks change', () => {
    expect(labels('2026-11-01T05:20Z', '2026-11-01T08:50Z').slice(0, 3)).toEqual([
      '01:30 EDT',
      '01:00 EST',
      '01:30 EST',
    ]);
    expect(labels('2026-03-08T06:20Z', '2026-03-08T09:50Z').slice(0, 2)).toEqual(['01:30 EST', '03:00 EDT']);
  });

  it('marks days at the territory’s midnights', () => {
    const ticks = ticksOf(span('2026-10-28T12:00Z', '2026-11-06T12:00Z'), 'America/New_York');
    expect(ticks).toContainEqual({ timeMs: Date.parse('2026-11-01T04:00Z'), label: 'Sun Nov 1' });
    expect(ticks).toContainEqual({ timeMs: Date.parse('2026-11-02T05:00Z'), label: 'Mon Nov 2' });
  });

  it('zooms about a moment, and stays within the record', () => {
    const record = { fromMs: 0, toMs: 400_000 };
    expect(zoomed(record, record, 2, 100_000)).toEqual({ fromMs: 50_000, toMs: 250_000 });
    expect(zoomed(record, { fromMs: 50_000, toMs: 250_000 }, 1 / 8, 100_000)).toEqual(record);
    expect(within(record, 390_000, 50_000)).toEqual({ fromMs: 350_000, toMs: 400_000 });
  });
});
