import { exportJournal, openShiftFile } from '@highball/archive';
import { tripsIn } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { journalFile, SqliteJournal } from '@highball/journal';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually, folder, NOON, officeAlone, officeAndField, prepare } from '../testing/rig';

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
const WAY = { class: 'passenger', heading: 'north', entry: 'FLO1', exit: 'BORD', calls: [] };

/** A train each day at these minutes past noon. */
function file(...minutes: number[]) {
  const source = {
    ...{ name: 'trains.yaml', minutes, broken: false },
    async load({ date, days }) {
      if (source.broken) throw new InputError({ message: 'It is cut short.', mend: 'Get it again.' });
      return Array.from({ length: days }, (_, nth) => Date.parse(`${date}T17:00Z`) + nth * DAY_MS).flatMap(
        (noonMs) =>
          source.minutes.map((minute) => {
            const serviceDate = new Date(noonMs).toISOString().slice(0, 10);
            const entersMs = noonMs + minute * MINUTE_MS;
            return { ...WAY, id: `${serviceDate}/${minute}`, name: `N${minute}`, serviceDate, entersMs };
          }),
      );
    },
  };
  return source;
}
const names = (trips) => trips.map(({ name, train }) => name ?? train);

it('keeps the past as it was journalled, also in a shift file that starts later', async () => {
  const source = file(5, 60);
  const rig = await officeAlone({ timetable: { sources: [source] } });
  await rig.start();
  expect(await rig.events('timetable')).toHaveLength(2);

  rig.clock.pass(30 * 60);
  source.minutes = [10, 70];
  await rig.start();
  expect(names((await rig.get('/timetable')).body.trips)).toEqual(['N5', 'N70']);
  expect((await rig.get('/train-sheet')).body.timetableFiles).toEqual(['trains.yaml']);
  expect((await rig.get(`/timetable?from=${NOON}&to=2031-01-01T00:00:00Z`)).status).toBe(400);

  const fromMs = Date.parse(rig.clock.pass(60));
  await rig.start();
  await rig.office.close();
  const [journal, path] = [new SqliteJournal(journalFile(rig.options.dataDir)), join(folder(), 'late.shift')];
  await writeFile(path, await exportJournal(journal, 'shift', { fromMs }));
  await journal.close();
  const { reader } = await openShiftFile(path);
  expect(names(await tripsIn(reader, fromMs, fromMs + 60 * MINUTE_MS))).toEqual(['N70']);
  await reader.close();
});

it('binds a train to its trip, and lets the dispatcher undo it, redo it and change its exit', async () => {
  const rig = await officeAndField({ timetable: { sources: [file(1, 16)] } });
  rig.field.set('FLO1', { occupied: true });
  await rig.lists('trains', [{ name: 'N1', tripId: '2030-01-15/1', exit: 'BORD', class: 'passenger' }]);
  await rig.start();
  const departures = async () => names((await rig.get('/departures')).body.departures);
  expect(await departures()).toEqual(['N1', 'N16']);

  const [{ trainId }] = await rig.rows('trains');
  const edit = async (body) => (await rig.send('PATCH', `/trains/${trainId}`, body)).body;
  const undone = await edit({ tripId: null });
  expect([undone.name, undone.tripId, undone.exit, undone.dueAt]).toEqual([
    'P001',
    undefined,
    undefined,
    undefined,
  ]);
  expect(await edit({ name: 'n16' })).toMatchObject({
    name: 'N16',
    exit: 'BORD',
    dueAt: '2030-01-15T17:16:00.000Z',
  });
  expect(JSON.stringify(await edit({ exit: 'FLO2' }))).toMatch(
    /cannot reach FLO2 from FLO1. It can reach BORD/,
  );
  expect(await edit({ exit: null })).not.toHaveProperty('exit');

  rig.clock.pass(10 * 60);
  const { timekeeping } = (await rig.get('/shift-report')).body;
  expect(timekeeping).toMatchObject({ due: 1, onTime: 0, exceptions: [{ name: 'N1' }] });
});

it('refuses a bad file at the start, and later alarms it and keeps its trips', async () => {
  const source = Object.assign(file(5), { broken: true });
  const rig = await prepare({ timetable: { sources: [source] } });
  await expect(rig.start()).rejects.toThrow('It is cut short.');
  source.broken = false;
  await rig.start();

  const alarm = async () => (await rig.rows('alarms')).find(({ kind }) => kind === 'timetable-failed');
  source.broken = true;
  rig.clock.pass((2 * DAY_MS) / 1000);
  await eventually(async () =>
    expect(await alarm()).toMatchObject({ priority: 'low', state: 'unacknowledged' }),
  );
  await eventually(async () =>
    expect((await rig.get('/timetable')).body.trips).toMatchObject([{ id: '2030-01-17/5' }]),
  );
  source.broken = false;
  rig.clock.pass(601);
  await eventually(async () => expect(await alarm()).toMatchObject({ state: 'returned' }));
});
