import { DatabaseSync } from '@photostructure/sqlite';
import { join } from 'node:path';
import { officeAndField } from '../testing/rig';

it('lets the holder name, move and remove an id, and acknowledge and shelve its alarm', async () => {
  const rig = await officeAndField();
  const sam = await rig.secondDispatcher();
  rig.field.set('TK1', { occupied: true });
  await rig.lists('alarms', [{ alarmId: 'unexplained-occupancy:TK1', state: 'unacknowledged' }]);
  const alarm = `/alarms/${encodeURIComponent('unexplained-occupancy:TK1')}`;
  expect((await rig.send('POST', `${alarm}/acknowledge`, {}, sam)).status).toBe(409);
  await rig.post(`${alarm}/shelve`, { minutes: 1, reason: 'asking the crew' });
  await rig.lists('alarms', [{ shelved: { user: 'dispatcher', reason: 'asking the crew' } }]);
  await rig.post(`${alarm}/unshelve`);
  await Promise.all([rig.post(`${alarm}/acknowledge`), rig.post(`${alarm}/acknowledge`)]);

  const { trainId } = (await rig.post('/trains', { name: '<b>7</b>', track: 'TK1', class: 'freight' })).body;
  await rig.lists('alarms', []);
  expect((await rig.events('alarm')).map(({ change }) => change)).toEqual([
    'raised',
    'shelved',
    'unshelved',
    'acknowledged',
    'cleared',
  ]);

  const edit = async (body, token?) => (await rig.send('PATCH', `/trains/${trainId}`, body, token)).status;
  expect(await edit({ crew: 'x' }, sam)).toBe(409);
  expect([
    await edit({ track: 'TK2' }),
    await edit({ track: 'TK9' }),
    await edit({ heading: 'east' }),
  ]).toEqual([409, 400, 400]);
  rig.field.set('TK1', { occupied: false });
  rig.field.set('RUN', { occupied: true });
  await rig.shows('RUN', { state: 'occupied' });
  await edit({ track: 'RUN', engine: 'NS 5281', dueAt: '2030-01-15T12:30:00-05:00' });
  await rig.start();
  expect((await rig.state()).trains[trainId]).toMatchObject({
    name: '<b>7</b>',
    tracks: ['RUN'],
    engine: 'NS 5281',
    dueAt: '2030-01-15T17:30:00.000Z',
  });
  await rig.send('DELETE', `/trains/${trainId}`);
  expect((await rig.state()).trains[trainId]).toBeUndefined();
});

it('starts from a checkpoint that has no trains, blocks or desks in it', async () => {
  const rig = await officeAndField();
  const { seq, speed, objects, controlPoints, reminders } = await rig.state();
  await rig.office.close();
  const store = new DatabaseSync(join(rig.options.dataDir, 'journal.db'));
  store
    .prepare('INSERT INTO checkpoints VALUES (?, ?)')
    .run(seq, JSON.stringify({ seq, speed, objects, controlPoints, reminders }));
  store.close();

  await rig.start();
  expect(await rig.state()).toMatchObject({
    trains: {},
    blocks: {},
    desks: { main: { holder: 'dispatcher' } },
  });
});
