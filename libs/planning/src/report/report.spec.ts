import { riverLineNorth } from '@highball/testing';
import { reportOf, reportPage } from '.';
import type { SimulationResult, TripResult } from '../simulate/result';

const territory = riverLineNorth();
const [HOUR, DAY] = [3600, 86_400];

function trip(train: string, outS: number, seconds: number, more: Partial<TripResult> = {}): TripResult {
  const date = `2023-10-${18 + Math.floor(outS / DAY)}`;
  return {
    ...{ id: `${train}@${date}`, train, class: 'passenger', heading: 'north', date, completed: true },
    ...{ dueOutS: outS, dueInS: outS + 600, readyS: outS, departedS: outS, arrivedS: outS + seconds },
    lateSeconds: seconds - 600,
    planned: [
      [outS, 21],
      [outS + 600, 27],
    ],
    actual: [
      [outS, 21],
      [outS + seconds, 27],
    ],
    ...{ tracks: [], sidings: [], delays: [] },
    ...more,
  };
}

const resultOf = (trips: TripResult[], more: Partial<SimulationResult> = {}): SimulationResult => ({
  ...{ format: 1, territory: territory.id, seed: 1, date: '2023-10-18', days: 2, endS: 2 * DAY, trips },
  ...{ start: '2023-10-18T04:00:00.000Z', timeZone: territory.timeZone, startModes: { ETS: '3' } },
  ...{ modeChanges: [], heldModes: [], encounters: [], violations: [] },
  ...more,
});

const sidings = [{ track: 'TK1', name: 'Roebling Siding', fromS: 0, toS: 1, stoodSeconds: 200 }];
const meet = { fromS: 8 * HOUR + 300, seconds: 200, track: 'TK1', place: 'Roebling Siding', milepost: 26.7 };
const trips = [
  trip('A', 8 * HOUR, 840, { sidings, delays: [{ ...meet, cause: 'meet', train: 'B@2023-10-18' }] }),
  trip('A', DAY + 8 * HOUR, 720),
  trip('B', 8 * HOUR, 600, { completed: false, arrivedS: undefined }),
];

describe("a simulation's report", () => {
  const report = reportOf(territory, resultOf(trips));

  it('gives trip times by day with the sidings entered', () => {
    expect(report.tripTimes[0]).toMatchObject({
      train: 'A',
      times: { fastestSeconds: 720, averageSeconds: 780, slowestSeconds: 840 },
      trips: [
        { date: '2023-10-18', seconds: 840, sidingsEntered: 1 },
        { date: '2023-10-19', seconds: 720, sidingsEntered: 0 },
      ],
    });
  });

  it('never counts an unfinished trip as punctual or timed', () => {
    expect(report.punctuality).toMatchObject([
      { trips: 3, completed: 2, within2Minutes: 1, within6Minutes: 2 },
    ]);
    expect(report.tripTimes[1]?.times).toBeUndefined();
  });

  it('averages the use of a siding over every day, idle ones too', () => {
    expect(report.sidingUse).toMatchObject([{ track: 'TK1', trains: [['A'], []], averagePerDay: 0.5 }]);
  });

  it('lists a siding that no train used', () => {
    const { sidingUse } = reportOf(territory, resultOf([], { sidings: ['TK1'] }));
    expect(sidingUse).toEqual([
      { track: 'TK1', name: 'Roebling Siding', trains: [[], []], averagePerDay: 0 },
    ]);
  });

  it('names the train that a delay was for', () => {
    expect(report.delays).toMatchObject([{ train: 'A', cause: 'meet', waitedFor: 'B' }]);
    expect(report.delayCauses).toEqual([{ cause: 'meet', class: 'passenger', count: 1, seconds: 200 }]);
  });

  it('joins a mode that was held back to its change, and keeps one that never came', () => {
    const held = { zone: 'ETS', trains: [], reason: 'A is still out' };
    const { modes } = reportOf(
      territory,
      resultOf([], {
        modeChanges: [{ time: '', zone: 'ETS', mode: '1', dueS: 100, atS: 400 }],
        heldModes: [
          { ...held, mode: '3', dueS: 900 },
          { ...held, mode: '1', dueS: 100, untilS: 400 },
        ],
      }),
    );
    expect(modes.map(({ name, lateSeconds, heldBecause }) => [name, lateSeconds, heldBecause])).toEqual([
      ['Passenger', 300, held.reason],
      [expect.any(String), undefined, held.reason],
    ]);
  });
});

describe("a simulation's page", () => {
  it('says what went wrong before anything else, in local time', () => {
    const time = '2023-10-18T12:30:00Z';
    const page = reportPage(
      territory,
      resultOf(trips, {
        violations: [{ time, monitor: 'collision', text: 'A met B' }],
        deadlock: { time, trains: [{ id: 'B@2023-10-18', track: 'TK2' }] },
      }),
    );
    const top = page.slice(0, page.indexOf('<nav'));
    for (const words of ['2 of 3', 'Wed 18 Oct 08:30: B on TK2', 'A met B', 'Trips that did not finish'])
      expect(top).toContain(words);
  });

  it("keeps users' text as text, and refers to nothing outside itself", () => {
    const page = reportPage(
      { ...territory, name: '<img>' },
      resultOf([trip('<img>', HOUR, 700, { sidings })]),
    );
    expect(page).toContain('&lt;img&gt;');
    expect(page).not.toMatch(/<img|<script|<link|https?:|url\(/);
  });

  it('cuts a busy day into strips, and draws its trips to the last, after midnight', () => {
    const busy = Array.from({ length: 91 }, (_, index) =>
      trip(`T${index}`, 6 * HOUR + index * 750, 600, { date: '2023-10-18' }),
    );
    const page = reportPage(territory, resultOf(busy, { days: 1 }));
    expect(page.match(/aria-label="Stringline of/g)).toHaveLength(4);
    for (const { train } of busy) expect(page).toContain(`<title>${train}, northward passenger: left`);
  });

  it('is whole for a run with no trips', () => {
    const page = reportPage(territory, resultOf([]));
    expect(page).toContain('No trips were timetabled.');
    expect(page).not.toMatch(/NaN|undefined|Infinity/);
  });
});
