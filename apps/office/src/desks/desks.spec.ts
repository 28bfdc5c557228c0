import { eventually, officeAndField, PASSWORD } from '../testing/rig';

const ROUTE = { type: 'route', entrance: 'CP242.2N', exit: 'TK1' };

it('stays with its holder through a second sign-in and a restart, and is freed at sign-out', async () => {
  const rig = await officeAndField();
  const sam = await rig.secondDispatcher();
  await rig.signIn('dispatcher');
  await rig.start();
  await rig.lists('desks', [{ deskId: 'main', holder: 'dispatcher' }]);
  expect((await rig.send('POST', '/desks/main/take', {}, sam)).status).toBe(409);

  await rig.send('DELETE', '/session');
  rig.token = (await rig.post('/session', { user: 'SAM', password: PASSWORD })).body.token;
  await rig.lists('desks', [{ holder: 'sam' }]);
});

it('lets exactly one of two racing dispatchers reach the field', async () => {
  const rig = await officeAndField();
  const answers = await Promise.all(
    [await rig.secondDispatcher(), rig.token].map((token) => rig.ask(ROUTE, token)),
  );
  expect(answers).toMatchObject([
    { outcome: 'refused', refusal: 'desk-not-held', reason: expect.stringContaining('CP242') },
    { outcome: 'accepted' },
  ]);
  expect(rig.field.controls).toEqual([ROUTE]);
});

it('passes over a list, which must be the one that was read', async () => {
  const rig = await officeAndField();
  const sam = await rig.secondDispatcher();
  const read = async () => (await rig.get('/desks/main/handover')).body.digest;
  const accept = async (digest) => (await rig.send('POST', '/desks/main/accept', { digest }, sam)).status;
  expect(await accept(await read())).toBe(409);
  expect((await rig.post('/desks/main/offer', { to: 'viewer' })).status).toBe(400);
  await rig.post('/desks/main/offer', { to: 'sam' });
  const digest = await read();
  await rig.ask({ type: 'block', target: 'TK2', reason: 'rail' });

  expect([await accept(digest), await accept(await read())]).toEqual([409, 200]);
  expect((await rig.events('desk')).at(-1)).toMatchObject({
    ...{ change: 'transferred', from: 'dispatcher', user: 'sam' },
    handover: { blocks: [{ reason: 'rail' }], alarms: [], directives: [], trains: [] },
  });
  expect(await rig.ask(ROUTE)).toMatchObject({ refusal: 'desk-not-held' });
  expect(await rig.rows('transfers')).toEqual([]);
});

it('is divided and forced by a supervisor', async () => {
  const rig = await officeAndField();
  const supervisor = await rig.signIn('supervisor');
  const main = { deskId: 'main', name: 'South', controlPoints: ['CP211', 'CPDEL'] };
  const north = { deskId: 'north', name: 'North', controlPoints: ['CP242', 'CP269'] };
  const define = async (...desks) => (await rig.send('PUT', '/desks', { desks }, supervisor)).body.message;
  expect(await define(main)).toMatch(/CP242 is on no desk/);
  expect(await define(main, north, { ...north, deskId: 'third' })).toMatch(/CP242 is named twice/);
  await define(main, north);
  const sam = await rig.secondDispatcher();

  expect([await rig.ask(ROUTE), await rig.ask(ROUTE, sam)]).toMatchObject([
    { outcome: 'refused' },
    { outcome: 'accepted' },
  ]);
  const force = async (reason) =>
    (await rig.send('POST', '/desks/north/force', { to: 'dispatcher', reason }, supervisor)).status;
  expect([await force(' '), await force('Sam is ill')]).toEqual([400, 200]);
  await rig.lists('desks', [{ holder: 'dispatcher' }, { holder: 'dispatcher' }]);
});

it('is freed, and its sockets ended, when its holder is removed; the last supervisor stays', async () => {
  const rig = await officeAndField();
  const [dispatcher, client] = [rig.token, rig.watch()];
  await eventually(() => expect(client.snapshots).toHaveLength(1));
  rig.token = await rig.signIn('supervisor');

  await rig.send('DELETE', '/users/dispatcher');
  await eventually(() => expect(client.ended).toBe('io server disconnect'));
  expect((await rig.get('/state', { token: dispatcher })).status).toBe(401);
  expect((await rig.state()).desks.main.holder).toBeUndefined();
  expect((await rig.send('DELETE', '/users/supervisor')).status).toBe(409);
  expect((await rig.send('PATCH', '/users/supervisor', { role: 'viewer' })).status).toBe(409);
  expect((await rig.post('/users', { user: '(office)', role: 'viewer', password: PASSWORD })).status).toBe(
    400,
  );

  await rig.send('PATCH', '/users/viewer', { password: 'a new secret' });
  expect((await rig.post('/session', { user: 'viewer', password: PASSWORD })).status).toBe(401);
  expect((await rig.post('/session', { user: 'viewer', password: 'a new secret' })).status).toBe(200);
  expect(JSON.stringify(await rig.events())).not.toContain('a new secret');
});
