import { TrainSheet } from '@highball/contracts';
import { tracksUnder } from '@highball/railroad';
import { riverLineNorth } from '@highball/testing';
import { iso, localDay } from '..';
import { journalOf, LoggedShift, sheetOf } from '../testing/papers';

const dayOf = (date: string): [string, string] => {
  const { fromMs, toMs } = localDay(date, 'America/New_York');
  return [iso(fromMs), iso(toMs)];
};
const [TODAY, TOMORROW] = [dayOf('2030-01-15'), dayOf('2030-01-16')];
const NOON = '2030-01-15T17:00:00.000Z';
const [FLORENCE, ROEBLING, BORDENTOWN] = ['Florence MP 21', 'Roebling MP 23.2', 'Bordentown MP 27.05'];
const NORTH = ['CP211.4N MAIN', 'CPDEL.8N-2 SINGLE', 'CP242.2N TK2', 'CP269.2N-2 BORD'];

const linesOf = (sheet) => sheet.layouts.flatMap(({ lines }) => lines);
const passing = (line, stationId: string) => line.times[stationId].departed.seen.time;

function northbound(start = NOON) {
  const logged = new LoggedShift('1', start);
  logged.shift.place('P1', 'FLO1', 'north').wait(10);
  logged.shift.route(...NORTH);
  return logged;
}

it('lists the stations with their distances, and times a train as it truly passed', () => {
  const logged = northbound();
  const { shift } = logged;
  const truth = {};
  for (let waited = 0; waited < 900 && shift.trains.length > 0; waited++) {
    const [train] = shift.wait(1).railroad.world.trains;
    for (const track of train ? tracksUnder(shift.territory, train) : [])
      truth[track] ??= Date.parse(logged.now);
  }
  const sheet = TrainSheet.parse(logged.sheet(...TODAY));
  expect(
    sheet.layouts[0].stations.map(({ name, distanceMi, bounded }) => [name, distanceMi, bounded]),
  ).toEqual([
    ['Florence', undefined, undefined],
    ['CP 211', 0.1, undefined],
    ['CP Del', 0.9, undefined],
    ['Roebling', 1.2, true],
    ['CP 242', 1, undefined],
    ['CP 269', 2.7, undefined],
    ['Bordentown', 0.15, undefined],
  ]);
  const [line, ...others] = linesOf(sheet);
  expect([line, others]).toMatchObject([{ heading: 'north', class: 'passenger', end: 'left' }, []]);
  const circuits = { CPDEL: 'CPDEL.7T', CP242: 'CP242.1T', CP269: 'CP269.1T', [ROEBLING]: 'CP242.1T' };
  for (const [station, track] of Object.entries(circuits)) {
    expect(Math.abs(Date.parse(passing(line, station)) - truth[track])).toBeLessThan(2000);
  }
  expect(passing(line, FLORENCE)).toBe(passing(line, 'CP211'));
  expect(Math.abs(Date.parse(line.times[BORDENTOWN].arrived.seen.time) - truth['BORD'])).toBeLessThan(2000);
  expect(passing(line, BORDENTOWN) > line.times[BORDENTOWN].arrived.seen.time).toBe(true);
});

it('gives no time for a passing that the code line hid, and names the train as affected', () => {
  const logged = northbound();
  const { shift } = logged;
  shift.cut.add('CP242');
  while (!tracksUnder(shift.territory, shift.railroad.world.trains[0]).includes('TK2')) shift.wait(1);
  shift.wait(30).cut.clear();
  shift.arrive('P1').settle();
  const sheet = logged.sheet(...TODAY);
  const [line] = linesOf(sheet);
  expect(linesOf(sheet)).toHaveLength(1);
  expect(['CPDEL', 'CP242', ROEBLING, 'CP269'].map((id) => typeof passing(line, id))).toEqual([
    'string',
    'undefined',
    'undefined',
    'string',
  ]);
  expect(sheet.incidents).toMatchObject([
    { text: 'The code line to CP242 is down', trains: [line.name], to: expect.any(String) },
  ]);
});

it('carries a train over midnight, with its names and a correction made after it has left', () => {
  const logged = northbound('2030-01-16T04:57:00.000Z');
  const [{ name: automatic, trainId }] = logged.shift.trains;
  logged.shift.edit({ name: 'N2357', engine: '3501' }).arrive('P1').settle();
  const [{ at }] = linesOf(logged.sheet(...TODAY));
  logged.enter('a', { kind: 'train', trainId, engine: '3510', stationId: 'CP211', departedAt: at }, { at });

  const [[first], [second]] = [TODAY, TOMORROW].map((day) => linesOf(logged.sheet(...day)));
  const both = { name: 'N2357', formerNames: [automatic], engine: '3510', formerEngines: ['3501'] };
  expect(first).toMatchObject({ ...both, carriedIn: false, end: 'open' });
  expect(second).toMatchObject({ ...both, carriedIn: true, end: 'left' });
  expect(first.times.CP269).toBeUndefined();
  expect(second.times.CP211.departed).toEqual({ seen: first.times.CP211.departed.seen, entered: at });
  expect(linesOf(logged.sheet(...dayOf('2030-01-17')))).toEqual([]);

  logged.enter('b', { kind: 'void', text: 'Wrong train' }, { at, corrects: 'a' });
  expect(linesOf(logged.sheet(...TODAY))).toMatchObject([
    { engine: '3501', entries: [{ correctedBy: 'b' }, {}] },
  ]);
});

it('tells of an overrun, keeps a removed id, and takes a failed circuit for no train', () => {
  const logged = new LoggedShift('1', NOON);
  const { shift } = logged;
  shift.fault('false-occupancy', 'TK1', 20).place('P1', 'FLO1', 'north').wait(40);
  shift.fault('overrun', 'P1').wait(90);
  const [train] = shift.trains;
  shift.take([{ type: 'train', change: 'removed', train, user: 'pat' }]);
  const sheet = logged.sheet(...TODAY);
  expect(linesOf(sheet)).toMatchObject([{ name: train.name, end: 'removed', removedBy: 'pat' }]);
  expect(sheet.incidents.map(({ text, trains }) => [text, trains])).toEqual([
    ['TK1 shows occupied, and no train is known to be there', []],
    [`${train.name} has passed CP211.4N at Stop`, [train.name]],
    [`pat removed the id ${train.name}`, [train.name]],
  ]);
});

describe('on a written journal', () => {
  const territory = riverLineNorth();
  const at = (hour: number) => iso(Date.parse(TODAY[0]) + hour * 3_600_000);
  const entry = (hour: number, entryId: string, note, more = {}): [string, object] => [
    at(hour),
    { type: 'sheet-entry', entryId, user: 'pat', at: at(hour), note, ...more },
  ];
  const today = (asOfHour: number, rows, options = {}) =>
    sheetOf(territory, journalOf(...rows), { from: TODAY[0], to: TODAY[1], asOf: at(asOfHour) }, options);
  const ids = (entries) =>
    entries.map(({ entryId, correctedBy }) => (correctedBy ? `-${entryId}` : entryId)).join();

  it('wants weather every six hours, and follows a correction that moves it, days later', () => {
    const rain = { kind: 'weather', text: 'Rain' };
    const shown = (sheet) => sheet.weather.map(({ status, entries }) => `${status} ${ids(entries)}`.trim());
    expect(shown(today(13, [entry(7, 'a', rain)]))).toEqual(['missing', 'entered a', 'due', 'later']);
    const moved = today(99, [entry(7, 'a', rain), entry(98, 'b', rain, { at: at(5), corrects: 'a' })]);
    expect(shown(moved)).toEqual(['entered -a,b', 'missing -a,b', 'missing', 'missing']);
  });

  it.each([
    ['2030-03-10', [5, 6, 6, 6]],
    ['2030-11-03', [7, 6, 6, 6]],
  ])('divides %s, when the clocks change, into %j hours', (date, hours) => {
    const [from, to] = dayOf(date);
    const { weather } = sheetOf(territory, journalOf([from, { type: 'clock' }]), { from, to, asOf: to });
    expect(weather.map((each) => (Date.parse(each.to) - Date.parse(each.from)) / 3_600_000)).toEqual(hours);
    expect(weather.at(-1).to).toBe(to);
  });

  it('carries in the timetable in effect and the crews still on duty, and adds a train by hand', () => {
    const timetable = { kind: 'timetable', timetable: '7', place: 'Camden' };
    const crew = { kind: 'crew', role: 'engineer', name: 'E' };
    const sheet = today(30, [
      entry(-900, 'old', timetable),
      entry(-500, 'standing', timetable),
      entry(-40, 'forgotten', crew),
      entry(-9, 'gone', { ...crew, offDutyAt: at(-1) }),
      entry(-2, 'night', { ...crew, offDutyAt: at(6) }),
      entry(3, 'x', { kind: 'train', name: 'X1', heading: 'south', stationId: 'CP242', departedAt: at(3) }),
      entry(25, 'next', timetable),
    ]);
    expect([ids(sheet.timetables), ids(sheet.crews)]).toEqual(['standing', 'night']);
    expect(linesOf(sheet)).toMatchObject([
      { name: 'X1', heading: 'south', end: 'entered', times: { CP242: { departed: { entered: at(3) } } } },
    ]);
  });

  it('shows the dispatchers, a gap that outlasts the day, and the stations of each territory', () => {
    const desk = (holder?: string) => ({ type: 'desk', desk: { deskId: 'main', name: 'North', holder } });
    const changed = { ...territory, landmarks: [] };
    const sheet = today(
      40,
      [
        [at(-2), desk('pat')],
        [at(6), desk('sam')],
        [at(9), { type: 'office-started', fingerprint: 'new' }],
        [at(14), desk()],
        [at(30), { type: 'office-started', fingerprint: 'new', gapSince: at(20) }],
      ],
      { territories: new Map([['new', changed]]) },
    );
    expect(sheet.dispatchers).toEqual([
      { user: 'pat', desk: 'North', from: at(-2), to: at(6) },
      { user: 'sam', desk: 'North', from: at(6), to: at(14) },
    ]);
    expect(sheet.incidents).toMatchObject([{ from: at(20), to: at(30) }]);
    expect(sheet.layouts.map(({ from, stations }) => [from, stations.length])).toEqual([
      [at(0), 7],
      [at(9), 4],
    ]);
  });
});
