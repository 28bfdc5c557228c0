import { cleanUp, riverLineNorth, ROOT } from '@highball/testing';
import { join } from 'node:path';
import { loadOwnTimetable, loadSchedule } from './schedule-files';
import { folderOf, local } from './testing/feeds';

const territory = riverLineNorth();
const FOLDER = join(ROOT, 'deploy', 'territories', 'river-line-north');
const WEEK = { date: '2026-06-01', days: 7 };
const yaml = (...trains) => `format: 1\ntrains:\n${trains.map((train) => `  - {${train}}\n`).join('')}`;
const load = (text, name = 'f.yaml', span = WEEK) =>
  loadSchedule(join(folderOf({ [name]: text }), name), territory, span);
const FREIGHT = 'train: A, entry: YARD, exit: ROB, departs: "11:24"';
const LOCAL = 'train: P, class: passenger, entry: BORD, exit: FLO2, departs: "23:55"';

afterAll(cleanUp);

it('ships one midday freight each way on weekdays', async () => {
  const trips = await loadSchedule(join(FOLDER, 'freight.yaml'), territory, WEEK);
  expect(new Set(trips.map(({ id }) => id)).size).toBe(10);
  expect(trips.slice(0, 2)).toMatchObject([
    { class: 'freight', heading: 'north', entersMs: Date.parse('2026-06-01T15:24Z') },
    { class: 'freight', heading: 'south', entry: 'ROB', exit: 'YARD' },
  ]);
});

it('carries a train over midnight', async () => {
  const [trip, ...others] = await load(
    yaml(`${LOCAL}, days: Sat, arrives: "24:05", stops: [{station: roebling, departs: "00:01"}]`),
  );
  const times = [trip.entersMs, trip.calls[0].departsMs, trip.leavesMs];
  expect(times.map((ms) => local(ms, 'd HH:mm'))).toEqual(['6 23:55', '7 00:01', '7 00:05']);
  expect(others).toEqual([]);
});

it('keeps to the wall clock on the day that it changes', async () => {
  const trips = await load(yaml(FREIGHT), 'f.yaml', { date: '2026-03-07', days: 2 });
  expect(trips.map(({ entersMs }) => local(entersMs, 'HH:mm ZZ'))).toEqual(['11:24 -05:00', '11:24 -04:00']);
});

it('reads a sheet as it does YAML, and names its lines', async () => {
  const sheet =
    'Freight\n\nTrain;Days;Entry;Exit;Departs;Length ft;Notes\nA;mon, Wed;yard;ROB;11:24 AM;1200;x\n';
  const trips = await load(sheet, 'f.csv');
  expect(trips).toEqual(await load(yaml(`${FREIGHT}, days: [mon, wed], lengthFt: 1200`)));
  expect(trips.map(({ lengthFt }) => lengthFt)).toEqual([1200, 1200]);
  await expect(load(`${sheet}\nB;;YRD;ROB;12:00`, 'f.csv')).rejects.toThrow(/f.csv:6: .*Did you mean YARD/);
  await expect(load(sheet.replace('Days', 'Day'), 'f.csv')).rejects.toThrow('Did you mean days?');
});

it.each([
  [FREIGHT.replace('ROB', 'BORD'), 'A freight train has no way from YARD to BORD'],
  [FREIGHT.replace('11:24', '11.24'), '"departs" cannot be "11.24"'],
  [`${LOCAL}, arrives: "23:00"`, 'P goes back in time'],
  [
    `${LOCAL}, stops: [{station: Florence, departs: "23:56"}, {station: Roebling, departs: "23:57"}]`,
    'Roebling is not next',
  ],
  [FREIGHT, 'A leaves at 1124 twice on one day'],
])('refuses %s', async (train, message) => {
  await expect(load(yaml(FREIGHT, train))).rejects.toThrow(`f.yaml:4: ${message}`);
});

it("takes a territory's timetable, or else its demo's", async () => {
  const day = { date: '2026-06-01' };
  const [first] = await loadOwnTimetable(FOLDER, territory, day);
  expect(first).toMatchObject({ name: 'N0553', entry: 'FLO1', entersMs: Date.parse('2026-06-01T09:53Z') });
  const both = folderOf({ 'timetable.yaml': yaml(FREIGHT), 'demo.yaml': '' });
  expect(await loadOwnTimetable(both, territory, day)).toMatchObject([{ name: 'A' }]);
  expect(await loadOwnTimetable(folderOf({}), territory, day)).toEqual([]);
});
