import { journalsIn } from '@highball/journal';
import { riverLineNorth, shipped } from '@highball/testing';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { testField } from '../testing/test-field';
import { afterTest, eventually, PASSWORD, prepare } from '../testing/rig';

const TWIN = '/t/twin';
const ROUTE = { id: 'same', type: 'route', entrance: 'CPDEL.8N', exit: 'TK1' };

/** The second is the first under another name, so that every id would clash if it could. */
async function twins() {
  const rig = await prepare();
  const territory = { ...riverLineNorth(), id: 'twin', name: 'Twin' };
  const field = await testField(territory);
  afterTest(() => field.stop());
  await Promise.all([rig.field.start(), field.start()]);
  await rig.start({}, [{ territory, field: field.address, pollMs: 10, clock: rig.clock }]);
  const twin = async (method: string, path: string, body?: object, token?: string) =>
    (await rig.call(method, `${TWIN}/api/v1${path}`, { body, token })).body;
  const overview = async () => (await rig.get('/territories')).body.territories;
  await eventually(async () => expect(await overview()).toMatchObject([{ stale: false }, { stale: false }]));
  const holders = async () => (await overview()).map(({ desks }) => desks[0].holder);
  const signInAtTwin = () => twin('POST', '/session', { user: 'dispatcher', password: PASSWORD });
  return { rig, field, twin, overview, holders, signInAtTwin };
}

it('keeps two territories apart behind one port, with one sign-in and one sign-out', async () => {
  const { rig, field, twin, overview, holders, signInAtTwin } = await twins();
  expect(await overview()).toMatchObject([
    { id: 'river-line-north', path: '/t/river-line-north/', current: true, zones: [{ state: '2' }] },
    { id: 'twin', path: '/t/twin/', current: false },
  ]);
  expect(await holders()).toEqual(['dispatcher', undefined]);
  expect(await twin('POST', '/commands', { ...ROUTE, id: 'early' })).toMatchObject({
    refusal: 'desk-not-held',
  });
  await signInAtTwin();
  expect(await holders()).toEqual(['dispatcher', 'dispatcher']);

  expect(await twin('POST', '/commands', ROUTE)).toMatchObject({ outcome: 'accepted' });
  expect([rig.field.controls.length, field.controls.length]).toEqual([0, 1]);
  expect(await rig.command(ROUTE)).toMatchObject({ outcome: 'accepted' });
  expect([rig.field.controls.length, field.controls.length]).toEqual([1, 1]);

  const here = rig.watch();
  const there = [
    rig.watch(undefined, { path: `${TWIN}/socket.io/`, transports: ['websocket'] }),
    rig.watch(undefined, { path: `${TWIN}/api/v1/socket.io/`, transports: ['polling'] }),
  ];
  await eventually(() =>
    expect([here, ...there].map(({ snapshots }) => snapshots.length)).toEqual([1, 1, 1]),
  );
  field.set('TK2', { occupied: true });
  const occupied = expect.objectContaining({ id: 'TK2', state: 'occupied' });
  await eventually(() => there.forEach(({ events }) => expect(events).toContainEqual(occupied)));
  expect(await rig.events('state')).not.toContainEqual(occupied);

  expect((await rig.call('GET', `${TWIN}/api/docs-json`)).body.servers).toEqual([{ url: TWIN }]);
  expect((await rig.call('GET', '/t/other/api/v1/state')).status).toBe(404);
  expect((await fetch(rig.office.url + TWIN, { redirect: 'manual' })).headers.get('location')).toBe(
    '/t/twin/',
  );

  await rig.send('DELETE', '/session');
  await eventually(() => expect([here, ...there].map(({ ended }) => ended)).not.toContain(''));
  rig.token = await rig.signIn('supervisor');
  expect(await holders()).toEqual([undefined, undefined]);
  await signInAtTwin();
  expect(await holders()).toEqual([undefined, 'dispatcher']);
  await rig.send('DELETE', '/users/dispatcher');
  expect(await holders()).toEqual([undefined, undefined]);
});

it('works one territory while the field and the journal of the other are dead, and reports both', async () => {
  const { rig, twin, overview, signInAtTwin } = await twins();
  await rig.field.stop();
  rig.breakJournal();
  await signInAtTwin();
  await eventually(async () =>
    expect(await overview()).toMatchObject([
      { stale: true, journalDown: true },
      { stale: false, journalDown: false, alarms: [] },
    ]),
  );
  expect(await twin('POST', '/commands', ROUTE)).toMatchObject({ outcome: 'accepted' });
  expect((await rig.call('GET', '/healthz')).body.message).toMatch(/: river-line-north\.$/);
  const metrics = (await rig.call('GET', '/metrics')).body.split('\n');
  expect(metrics).toContain('highball_journal_up{territory="river-line-north"} 0');
  expect(metrics).toContain('highball_journal_up{territory="twin"} 1');
  expect(metrics.filter((line) => line.startsWith('process_resident'))).toHaveLength(1);
});

it('gives each territory its own journal again, however the list changes', async () => {
  const rig = await prepare();
  const { dataDir, field, clock } = rig.options;
  const [north, grove] = [riverLineNorth(), shipped('grove')];
  const starts = async (id: string) => {
    const { events } = (await rig.call('GET', `/t/${id}/api/v1/journal/search?kind=office-started`)).body;
    return events.map(({ territory }) => territory);
  };
  await rig.start({ territory: north });
  await rig.start({ territory: grove });
  await rig.start({ territory: grove }, [{ territory: north, field, clock, pollMs: 500 }]);
  expect(await starts('grove')).toEqual(['grove', 'grove']);
  expect(await starts(north.id)).toEqual([north.id, north.id]);
  expect(journalsIn(dataDir).map(({ territory, file }) => [territory, relative(dataDir, file)])).toEqual([
    [north.id, 'journal.db'],
    ['grove', join('territories', 'grove', 'journal.db')],
  ]);

  await rig.office.close();
  writeFileSync(join(dataDir, 'journal.db'), 'x'.repeat(5000));
  await rig.start({ territory: grove });
  expect(await starts('grove')).toHaveLength(3);
});
