import { InputError } from '@highball/documents';
import { cleanUp, riverLineNorth, ROOT, shipped, territoryFrom, territoryText } from '@highball/testing';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { feedOf, folderOf, local, STOP_TIMES, THROUGH, zipOf } from '../testing/feeds';
import { loadGtfs } from './load';

const territory = riverLineNorth();
const DAY = { date: '2026-06-03' };
const load = (files, span = DAY, on = territory) => loadGtfs(folderOf(files), on, span);
const callsOf = (trip) =>
  trip.calls.map((call) => `${call.station[0]} ${local(call.departsMs)}${call.stops ? '' : ' passes'}`);
const named = async (trips, name) => (await load(feedOf(trips))).find((trip) => trip.name === name);
const each = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => change(name, text)));
const withStop = (stop) =>
  territoryFrom(territoryText().replace('name: Roebling,', `name: Roebling, gtfsStop: ${stop},`));

afterAll(cleanUp);

describe('trips', () => {
  it('clips them to the territory, and keeps opposing trains on different edge tracks', async () => {
    const [north, south] = await load(feedOf({ t: THROUGH, u: 'N 9:00, B 9:07, R 9:12, F 9:15, S 9:20' }));
    expect(north).toMatchObject({ id: '2026-06-03/t', heading: 'north', entry: 'FLO1', exit: 'BORD' });
    expect([north.entersMs, north.leavesMs]).toEqual(
      ['12:05', '12:13'].map((time) => Date.parse(`2026-06-03T${time}Z`)),
    );
    expect(south).toMatchObject({ heading: 'south', entry: 'BORD', exit: 'FLO2' });
    expect(callsOf(south)).toEqual(['B 09:07:00', 'R 09:12:00', 'F 09:15:00']);
  });

  it('passes a skipped station at the time that its milepost gives', async () => {
    const trip = await named({ t: 'F 8:00, B 8:11' }, 't');
    expect(callsOf(trip)).toEqual(['F 08:00:00', 'R 08:04:00 passes', 'B 08:11:00']);
  });

  it('finds the way of an express from the trains that stop', async () => {
    const trips = { t: THROUGH, one: 'N 9:00, R 9:10, S 9:17', none: 'S 10:00, N 10:15' };
    const [one, none] = [await named(trips, 'one'), await named(trips, 'none')];
    expect(one).toMatchObject({ heading: 'south', entry: 'BORD', exit: 'FLO2' });
    expect(one.calls.map(({ stops }) => stops)).toEqual([false, true, false]);
    expect(callsOf(none)).toEqual(['F 10:03:45 passes', 'R 10:05:56 passes', 'B 10:09:45 passes']);
  });

  it('ends a short turn inside, and leaves out one that only touches an edge', async () => {
    const trips = await load(
      feedOf({ t: THROUGH, in: 'S 9:00, F 9:05, R 9:08', out: 'R 9:20, F 9:23', edge: 'S 7:00, F 7:05' }),
    );
    expect(trips.slice(1)).toMatchObject([
      { name: 'in', entry: 'FLO1', exit: 'SINGLE', endsInside: true },
      { name: 'out', entry: 'SINGLE', exit: 'FLO2', startsInside: true },
    ]);
    expect(trips).toHaveLength(3);
  });

  it('cuts an out-and-back trip in two', async () => {
    const trips = await load(feedOf({ t: 'F 8:00, B 8:08, N 8:15, B 8:22, F 8:30' }));
    expect(trips.map((trip) => `${trip.name} ${trip.heading} ${local(trip.entersMs)}`)).toEqual([
      't north 08:00:00',
      't.2 south 08:22:00',
    ]);
  });

  it('fills in empty times, in rows of any order', async () => {
    const rows = 't,8:11:00,,B,10\nt,,8:00:00,F,2\nt,,,R,9\n';
    const [trip] = await load({ ...feedOf(), 'stop_times.txt': `${STOP_TIMES}\n${rows}` });
    expect(callsOf(trip)).toEqual(['F 08:00:00', 'R 08:04:00', 'B 08:11:00']);
    expect(trip.calls.map(({ timed }) => timed)).toEqual([true, false, true]);
  });

  it('runs through where nobody gets on or off', async () => {
    const rows = 't,8:00:00,8:00:00,F,1,0,1\nt,8:03:00,8:03:00,R,2,1,1\nt,8:08:00,8:08:00,B,3,1,0\n';
    const [trip] = await load({
      ...feedOf(),
      'stop_times.txt': `${STOP_TIMES},pickup_type,drop_off_type\n${rows}`,
    });
    expect(callsOf(trip)).toEqual(['F 08:00:00', 'R 08:03:00 passes', 'B 08:08:00']);
  });

  it.each(['0', '1'])('repeats a trip by its frequency, with exact_times %s', async (exact) => {
    const frequencies = `trip_id,start_time,end_time,headway_secs,exact_times\nt,6:00:00,7:00:00,1800,${exact}\n`;
    const trips = await load({ ...feedOf(), 'frequencies.txt': frequencies });
    expect(trips.map(({ name, entersMs }) => `${name} ${local(entersMs)}`)).toEqual([
      't-0600 06:05:00',
      't-0630 06:35:00',
    ]);
  });

  it('tells the heading at a lone station from where the edges lead', async () => {
    const lone = riverLineNorth();
    lone.landmarks = lone.landmarks.filter(({ name }) => name === 'Roebling');
    const files = feedOf({ t: 'N 8:00, R 8:12, S 8:20' });
    await expect(load(files, DAY, lone)).rejects.toThrow('nothing tells which way it runs');
    files['stops.txt'] = files['stops.txt'].replace('Northgate', 'Trenton');
    expect(await load(files, DAY, lone)).toMatchObject([{ heading: 'south', entry: 'BORD', exit: 'FLO2' }]);
  });

  it('keeps to the main line where freight lines cross it', async () => {
    const files = feedOf({ t: 'S 8:00, F 8:05, R 8:09, N 8:20', u: 'N 9:00, R 9:05, F 9:09, S 9:20' });
    files['stops.txt'] = 'stop_id,stop_name\nF,36TH ST STATION\nR,Route 73/Pennsauken\n';
    expect(await load(files, DAY, shipped('river-line-camden'))).toMatchObject([
      { entry: 'CAM1', exit: 'NORTH' },
      { entry: 'NORTH', exit: 'CAM2' },
    ]);
  });
});

describe('days', () => {
  it('takes in the late trips of the day before', async () => {
    const trips = await load(feedOf({ t: THROUGH, owl: 'F 25:00, B 25:08' }));
    expect(trips.map(({ id, entersMs }) => `${id} ${local(entersMs, 'd HH:mm')}`)).toEqual([
      '2026-06-02/owl 3 01:00',
      '2026-06-03/t 3 08:05',
      '2026-06-03/owl 4 01:00',
    ]);
  });

  it.each([
    ['2026-03-08', '00:30 -05:00', '08:05 -04:00'],
    ['2026-11-01', '01:30 -05:00', '08:05 -05:00'],
  ])('counts from noon less 12 hours on %s', async (date, ...times) => {
    const trips = await load(feedOf({ t: THROUGH, early: 'F 1:30, B 1:38' }), { date });
    expect(trips.map(({ entersMs }) => local(entersMs, 'HH:mm ZZ'))).toEqual(times);
  });

  it('adds and removes dates, with or without calendar.txt', async () => {
    const dates = 'service_id,date,exception_type\nall,20260603,2\nall,20270101,1\n';
    const files = { ...feedOf(), 'calendar_dates.txt': dates };
    const trips = await load(files, { date: '2026-06-02', days: 3 } as never);
    expect(trips.map(({ serviceDate }) => serviceDate)).toEqual(['2026-06-02', '2026-06-04']);
    await expect(load(files)).rejects.toThrow(/no service on 2026-06-03.*from 2026-01-01 to 2027-01-01/);
    expect(await load({ ...files, 'calendar.txt': undefined }, { date: '2027-01-01' })).toHaveLength(1);
  });
});

describe('stations', () => {
  const twins = feedOf({ t: THROUGH, u: 'F 9:00, R2 9:03, B 9:08' });
  const stops = (rows) => ({
    ...twins,
    'stops.txt': `stop_id,stop_name,parent_station,stop_lat,stop_lon\nF,Florence\nB,Bordentown\n${rows}`,
  });
  const atRoebling = (trips) => trips.map(({ calls }) => calls[1].stops);

  it('knows platforms by their parent, or by lying together', async () => {
    expect(atRoebling(await load(stops('R,Track 1,P\nR2,Track 2,P\nP,Roebling')))).toEqual([true, true]);
    const near = 'R,Roebling NB,,40.1169,-74.77\nR2,Roebling SB,,40.117,-74.77';
    expect(atRoebling(await load(stops(near)))).toEqual([true, true]);
  });

  it('does not guess between two, and follows gtfsStop', async () => {
    const files = stops('R,Roebling,,40.1,-74.77\nR2,Roebling,,41,-74');
    await expect(load(files)).rejects.toThrow(/stops.txt:4: Roebling could be R .* or R2 .*gtfsStop/);
    expect(atRoebling(await load(files, DAY, withStop('R2')))).toEqual([false, true]);
    await expect(load(files, DAY, withStop('77'))).rejects.toThrow('There is no stop "77"');
  });

  it('leaves out buses and their stops', async () => {
    const files = stops('R,Roebling\nR2,Roebling');
    files['trips.txt'] = twins['trips.txt'].replace('rail,all,u', 'bus,all,u');
    expect(await load(files)).toMatchObject([{ name: 't' }]);
  });

  it('warns of a station that it cannot find', async () => {
    const warn = jest.fn();
    await loadGtfs(folderOf(stops('R,Roebling Avenue')), territory, DAY, warn);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('No stop is named Roebling')]]);
  });
});

describe('files', () => {
  it.each([
    ['a BOM and CRLF', (name, text) => [name, `\uFEFF${text.replaceAll('\n', '\r\n')}`]],
    ['UTF-16', (name, text) => [name, Buffer.from(`\uFEFF${text}`, 'utf16le')]],
    ['semicolons and padding', (name, text) => [name, text.replaceAll(',', ' ; ')]],
    ['capitals', (name, text) => [name.toUpperCase(), text.replace(/.*/, (header) => header.toUpperCase())]],
    ['title and blank rows', (name, text) => [name, `Summer, 2026\n\n${text.replaceAll('\n', '\n,,\n\n')}`]],
    ['a sub-folder', (name, text) => [`gtfs/${name}`, text]],
  ])('reads %s', async (_, change) => {
    expect(await load(each(feedOf(), change))).toEqual(await load(feedOf()));
  });

  it.each(['', 'feed/2026/'])('reads a zip with the files in "%s"', async (folder) => {
    const zip = zipOf(each(feedOf(), (name, text) => [folder + name, text]));
    expect(await loadGtfs(zip, territory, DAY)).toEqual(await load(feedOf()));
  });

  it('lets an optional file be empty, and no other', async () => {
    expect(await load({ ...feedOf(), 'frequencies.txt': '' })).toHaveLength(1);
    await expect(load({ ...feedOf(), 'trips.txt': '' })).rejects.toThrow('trips.txt is empty');
  });

  it('refuses a zip bomb, a zip that lies about its sizes, and what is no zip', async () => {
    const bomb = zipOf({ ...feedOf(), 'stop_times.txt': '\n'.repeat(5e6) });
    await expect(loadGtfs(bomb, territory, DAY)).rejects.toThrow(
      'stop_times.txt: It unpacks to over 100 times',
    );
    for (const path of [zipOf(feedOf(), 10), __filename, `${__filename}.zip`])
      await expect(loadGtfs(path, territory, DAY)).rejects.toThrow(InputError);
  });

  it.each([
    ['8:08:00,R', '8h08,R', ':4: departure_time cannot be "8h08". Write a time'],
    ['8:08:00,8:08:00', '7:08:00,7:08:00', ':4: Trip t goes back in time'],
    ['R,15', 'R,10', ':4: Trip t has stop_sequence 10 on line 3 too'],
    ['8:20:00,8:20:00', ',', ':6: Trip t has no time at its first or last stop'],
    [',R,', ',"R,', ':4: A quotation mark is not closed'],
    ['R,15', 'R,15,1', ':4: This row has more cells'],
    ['R,15', ','.repeat(20_000), ':4: A line may have at most'],
    ['R,15', 'R\u00e9,15', ':4: This line is not valid text'],
    ['stop_id', 'stop', ':1: There is no column stop_id'],
  ])('names the line where %s is wrong', async (from, to, message) => {
    const text = Buffer.from(feedOf()['stop_times.txt'].replace(from, to), 'latin1');
    await expect(load({ ...feedOf(), 'stop_times.txt': text })).rejects.toThrow(`stop_times.txt${message}`);
  });
});

const RIVER_LINE = join(ROOT, '..', 'shared', 'data', 'gtfs-riverline');

(existsSync(RIVER_LINE) ? it : it.skip)(
  'finds 91 River LINE trips (skipped where ../shared is absent)',
  async () => {
    const trips = await loadGtfs(RIVER_LINE, territory, { date: '2023-10-18' });
    expect(trips).toHaveLength(91);
    expect(new Set(trips.map(({ entry, exit }) => `${entry} ${exit}`))).toEqual(
      new Set(['FLO1 BORD', 'BORD FLO2']),
    );
    expect(trips.filter(({ calls }) => !calls[1].stops)).toHaveLength(2);
  },
);
