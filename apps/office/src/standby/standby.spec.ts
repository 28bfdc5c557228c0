import type { OfficeReport } from '@highball/contracts';
import { Database, Lease } from '@highball/journal';
import { cleanUp, LONG, makeCertificate, riverLineNorth, startPostgres } from '@highball/testing';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { json } from 'node:stream/consumers';
import { addUser, startOffice } from '..';
import { afterTest, eventually, folder, PASSWORD, prepare } from '../testing/rig';

const BLOCK = { type: 'block', target: 'TK2', reason: 'rail repair' };
let postgres;
beforeAll(async () => (postgres = await startPostgres()), 60_000);
afterAll(cleanUp);

async function prepareTwo() {
  const dbUrl = await postgres.freshDatabase();
  await addUser({ dbUrl, name: 'dispatcher', role: 'dispatcher', password: PASSWORD });
  const one = await prepare({ dbUrl });
  await one.field.start();
  const two = await prepare({ dbUrl, field: one.field.address, dataDir: one.options.dataDir });
  return { one, two, dbUrl };
}

const reports = (rig, report: object) =>
  eventually(async () => expect((await rig.get('/office')).body).toMatchObject(report));

it('serves everything through a standby, and hands over at a clean stop', async () => {
  const { one, two } = await prepareTwo();
  await one.start();
  await two.start();
  await two.shows('TK2', { stale: false });
  const health = (rig, query = '') => rig.call('GET', `/healthz${query}`).then(({ status }) => status);
  expect([await health(two), await health(two, '?role=active'), await health(one, '?role=active')]).toEqual([
    200, 503, 200,
  ]);
  expect((await two.call('GET', '/metrics')).body).toMatch(
    /highball_office_active 0\n[^]*highball_office_epoch 1\n/,
  );

  const answers = await Promise.all([one, two, two].map((rig) => rig.command({ id: 'a', ...BLOCK })));
  expect(answers).toEqual(Array(3).fill({ id: 'a', outcome: 'accepted' }));
  expect(one.field.controls.filter(({ target }) => target === 'TK2')).toHaveLength(1);
  const terms = { kind: 'foul-time', tracks: ['TK1'], holder: 'Gang 12' };
  expect((await two.post('/directives', { id: 'b', terms })).status).toBe(200);
  for (const [turn, blocked] of [false, true, false, true].entries()) {
    await one.command({ id: `turn-${turn}`, ...(blocked ? BLOCK : { type: 'unblock', target: 'TK2' }) });
    expect((await two.get('/state')).body.objects.TK2.blocked).toBe(blocked);
  }
  expect((await two.get('/links')).status).toBe(200);
  expect((await two.get('/links', { token: 'wrong' })).status).toBe(401);
  expect((await two.call('POST', '/peer/v1/pulse', { body: {} })).status).toBe(403);
  const { key } = (await one.post('/session/pass')).body;
  expect((await two.post('/session/resume', { key }, { token: '' })).body.user).toBe('dispatcher');
  expect((await two.post('/session/resume', { key: key.slice(0, -4) })).status).toBe(401);

  await one.office.close();
  await reports(two, { role: 'active', epoch: 2 });
  await two.shows('TK2', { stale: false, blocked: true });
  await two.lists('desks', [{ holder: 'dispatcher' }]);
  expect(await two.rows('directives')).toHaveLength(1);
  expect(await two.ask({ type: 'unblock', target: 'TK2' })).toMatchObject({ outcome: 'accepted' });
}, 60_000);

it('refuses by name while no office is active, and keeps that answer for good', async () => {
  const { one, two, dbUrl } = await prepareTwo();
  await one.start();
  await two.start();
  await two.shows('TK2', { stale: false });
  await two.command({ id: 'before', ...BLOCK });

  const database = await Database.connect(dbUrl);
  afterTest(() => database.close());
  const lease = new Lease(database, one.options.territory.id);
  // The test takes the lease, and nobody can take it after that.
  await database.query('ALTER TABLE highball.leases ADD CONSTRAINT barred CHECK (epoch <= 2)');
  const tenure = await eventually(async () => {
    const taken = await lease.take(await lease.read(), { holder: 'test', url: one.office.url });
    expect(taken).toBeDefined();
    return taken;
  });
  await reports(one, { role: 'standby' });
  await two.shows('TK2', { stale: true });

  const sent = one.field.controls.length;
  const cancel = { id: 'meanwhile', type: 'cancel', entrance: 'CPDEL.8N' };
  const refusal = await two.command(cancel);
  expect(refusal).toMatchObject({ outcome: 'refused', refusal: 'no-active-office' });
  expect(await two.command({ id: 'before', ...BLOCK })).toMatchObject({ outcome: 'accepted' });
  expect((await two.post('/desks/main/take')).status).toBe(503);
  await two.signIn('dispatcher');

  await database.query('ALTER TABLE highball.leases DROP CONSTRAINT barred');
  await lease.release(tenure);
  await eventually(async () => expect(await one.events('sign-in')).toHaveLength(3));
  expect(await one.command(cancel)).toEqual(refusal);
  expect(one.field.controls).toHaveLength(sent);
}, 60_000);

it('tells every journal of a sign-out where offices share the territories, and owns to a file that differs', async () => {
  const { one, two } = await prepareTwo();
  const [north, { clock }] = [riverLineNorth(), one.options];
  await one.start();
  const other = { territory: { ...north, id: 'other' }, field: two.field.address, pollMs: 100, clock };
  await two.start({ territory: { ...north, name: 'Revised', fingerprint: 'revised' } }, [other]);

  await reports(two, { role: 'standby', territoryDiffers: true });
  expect((await two.get('/territory')).body.name).toBe(north.name);
  expect((await two.call('GET', '/t/other/api/v1/office')).body.role).toBe('active');
  expect((await two.get('/territories')).body.territories).toMatchObject([
    { current: true },
    { id: 'other' },
  ]);

  const token = await two.signIn('dispatcher');
  await two.send('DELETE', '/session', undefined, token);
  expect(await one.events('sign-out')).toHaveLength(1);
  expect((await one.rows('desks'))[0]).not.toHaveProperty('holder');
  expect((await two.call('GET', '/t/other/api/v1/events')).body.events).toContainEqual(
    expect.objectContaining({ type: 'sign-out' }),
  );
}, 60_000);

(LONG ? it : it.skip)(
  'reads the journal afresh when the database has gone back to an earlier state',
  async () => {
    const { one, two, dbUrl } = await prepareTwo();
    await one.start();
    await one.office.close();
    const [live, admin] = [new URL(dbUrl).pathname.slice(1), await Database.connect(postgres.url)];
    afterTest(() => admin.close());
    await admin.query(`CREATE DATABASE earlier TEMPLATE ${live}`);
    await one.start();
    await two.start();
    await two.shows('TK2', { stale: false });
    const terms = { kind: 'foul-time', tracks: ['TK1'], holder: 'Gang 12' };
    await two.post('/directives', { id: 'b', terms });
    expect(await two.rows('directives')).toHaveLength(1);

    for (const { clock } of [one, two]) clock.pass(1);
    await admin.query(`DROP DATABASE ${live} WITH (FORCE)`);
    await admin.query(`ALTER DATABASE earlier RENAME TO ${live}`);
    two.token = one.token;
    for (const rig of [one, two]) {
      await rig.lists('directives', []);
      await rig.shows('TK2', { stale: false });
    }
  },
  60_000,
);

(LONG ? it : it.skip)(
  'relays under TLS only to a certificate that it trusts',
  async () => {
    const { two } = await prepareTwo();
    const [shared, strange] = [makeCertificate(folder()), makeCertificate(folder(), 'stranger')];
    const start = async (tls: typeof shared) => {
      const office = await startOffice({ ...two.options, tls });
      afterTest(() => office.close());
      const request = get(`${office.url}/api/v1/office`, { ca: readFileSync(tls.certFile) });
      return json((await once(request, 'response'))[0]) as Promise<OfficeReport>;
    };
    const { url } = await start(shared);
    expect(await start(shared)).toMatchObject({ role: 'standby', active: url });
    expect(await start(strange)).not.toHaveProperty('active');
  },
  60_000,
);

it('lets go of the lease if it cannot start as the active office', async () => {
  const { one, dbUrl } = await prepareTwo();
  await expect(startOffice({ ...one.options, field: undefined })).rejects.toThrow('needs a field');
  const database = await Database.connect(dbUrl);
  afterTest(() => database.close());
  const state = await new Lease(database, one.options.territory.id).read();
  expect([state.epoch, state.holder]).toEqual([1, undefined]);
}, 60_000);

it('does not start with an address that is not its own', async () => {
  const { one, two } = await prepareTwo();
  await one.start();
  const start = (changes: object) => startOffice({ ...two.options, ...changes });
  await expect(start({ advertisedUrl: one.office.url })).rejects.toThrow('another office answers there');
  await expect(start({ advertisedUrl: '127.0.0.1:8080' })).rejects.toThrow('not the address of an office');
  await expect(start({ advertisedUrl: one.office.url, dbUrl: undefined })).rejects.toThrow(
    'share a database',
  );
}, 60_000);
