import { makeCertificate } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { pino } from 'pino';
import { startOffice } from '..';
import { listen } from '../start/listen';
import { afterTest, eventually, folder, officeAlone, PASSWORD, prepare } from '../testing/rig';
import { Gate } from './gate';
import { Allowance, LIMITS } from './limits';

const signIn = { user: 'viewer', password: PASSWORD };
const BOARD = 'https://board.example.org';

function withLimits(limits: Partial<typeof LIMITS>) {
  const before = { ...LIMITS };
  Object.assign(LIMITS, limits);
  afterTest(() => Object.assign(LIMITS, before));
}

it('speaks TLS, takes up a renewed certificate, and refuses bad settings by name', async () => {
  const tls = makeCertificate(folder());
  const { options } = await prepare();
  for (const [settings, message] of [
    [{ tls: { ...tls, certFile: join(folder(), 'none') } }, /none.*cannot be read/],
    [{ tls: { ...tls, certFile: tls.keyFile } }, /not a certificate/],
    [{ tls: { ...tls, keyFile: tls.certFile } }, /not a private key/],
    [{ tls: { ...tls, keyFile: makeCertificate(folder()).keyFile } }, /not the key of/],
    [{ trustedProxies: ['10.0.0.0/33'] }, /--trust-proxy cannot be/],
    [{ allowedOrigins: [`${BOARD}/page`] }, /--allow-origin cannot be/],
  ] as const)
    await expect(startOffice({ ...options, ...(settings as object) })).rejects.toThrow(message);

  const office = await startOffice({ ...options, tls });
  afterTest(() => office.close());
  const post = () =>
    new Promise((resolve, reject) => {
      const headers = { 'content-type': 'application/json' };
      request(`${office.url}/api/v1/session`, {
        method: 'POST',
        headers,
        agent: false,
        ca: readFileSync(tls.certFile),
      })
        .on('response', (response) => resolve(response.resume().headers))
        .on('error', reject)
        .end(JSON.stringify(signIn));
    });
  expect(await post()).toMatchObject({
    'strict-transport-security': expect.stringContaining('max-age'),
    'set-cookie': [expect.stringContaining('; Secure')],
  });
  makeCertificate(join(tls.certFile, '..'), 'renewed');
  await eventually(post);
});

it('believes forwarded headers only from a trusted proxy, and lets in only the allowed origins', async () => {
  const rig = await officeAlone();
  const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'ctc.example.org' };
  const isSecure = async () => {
    const { headers } = await rig.post('/session', signIn, { headers: forwarded });
    return [headers.get('set-cookie').includes('Secure'), headers.has('strict-transport-security')];
  };
  const follows = async (origin: string, transport = 'websocket') => {
    const client = rig.watch(undefined, { extraHeaders: { ...forwarded, origin }, transports: [transport] });
    await eventually(() => expect(client.error || client.snapshots.length).toBeTruthy());
    return client.error === '';
  };
  expect(await isSecure()).toEqual([false, false]);
  expect([await follows('https://ctc.example.org'), await follows(BOARD, 'polling')]).toEqual([false, false]);

  await rig.start({ trustedProxies: ['loopback'], allowedOrigins: [BOARD] });
  expect(await isSecure()).toEqual([true, true]);
  expect([await follows('https://ctc.example.org'), await follows(BOARD, 'polling')]).toEqual([true, true]);
  const shown = async (origin: string) =>
    (await rig.call('OPTIONS', '/api/v1/state', { headers: { origin } })).headers.get(
      'access-control-allow-origin',
    );
  expect([await shown(BOARD), await shown('https://example.org')]).toEqual([BOARD, null]);

  const guess = async (hops: string) =>
    (await rig.post('/session/link', { key: 'wrong' }, { headers: { 'x-forwarded-for': hops } })).status;
  for (let n = 0; n < 5; n += 1) expect(await guess(`10.0.0.${n}, 192.0.2.1`)).toBe(401);
  expect([await guess('192.0.2.1:4000'), await guess('192.0.2.2')]).toEqual([429, 401]);
});

it('limits requests and sockets, but never a cancel or a health check', async () => {
  withLimits({ requestsPerUser: 2, callsPerAddress: 3, socketsPerUser: 1, windowMs: 3_600_000 });
  const rig = await officeAlone();
  const statuses = async (call: () => Promise<{ status: number }>) => [
    (await call()).status,
    (await call()).status,
    (await call()).status,
  ];
  const viewer = await rig.signIn('viewer');
  expect(await statuses(() => rig.get('/session'))).toEqual([200, 200, 429]);
  expect(Number((await rig.get('/session')).headers.get('retry-after'))).toBeGreaterThan(0);
  expect(await statuses(() => rig.get('/session', { token: 'wrong' }))).toEqual([401, 429, 429]);
  expect((await rig.get('/session', { token: viewer })).status).toBe(200);
  expect((await rig.call('GET', '/healthz')).status).toBe(200);
  expect(await rig.ask({ type: 'cancel', entrance: 'CPDEL.8N' })).toHaveProperty('outcome');
  expect(await rig.ask({ type: 'unblock', target: 'TK2' })).toMatchObject({ statusCode: 429 });

  const first = rig.watch();
  await eventually(() => expect(first.snapshots).toHaveLength(1));
  const second = rig.watch();
  await eventually(() => expect(second.error).toMatch(/already has 1 sockets/));

  expect((await rig.get(`/state?${'x'.repeat(9000)}`)).status).toBe(414);
  expect((await rig.get('/state', { headers: { padding: 'x'.repeat(17_000) } })).status).toBe(431);
});

it('gives a fresh allowance with each window', () => {
  const allowance = new Allowance(1);
  const waits = [0, 1500, LIMITS.windowMs].map((nowMs) => allowance.spend('a', nowMs)?.retryAfterS);
  expect(waits).toEqual([undefined, 4, undefined]);
});

it('logs each request without its query or its headers', async () => {
  const lines: string[] = [];
  const gate = new Gate({}, pino({ level: 'info' }, { write: (line) => lines.push(line) }));
  gate.server.on('request', (request, response) => gate.admits(request, response) && response.end());
  const url = await listen(gate.server, '127.0.0.1', 0);
  afterTest(() => gate.server.close().closeAllConnections());
  await fetch(`${url}/page?key=secret`, { headers: { authorization: 'Bearer secret' } });
  await eventually(() => expect(lines).toHaveLength(1));
  expect(JSON.parse(lines[0])).toMatchObject({
    method: 'GET',
    path: '/page',
    status: 200,
    address: '127.0.0.1',
  });
  expect(lines[0]).not.toContain('secret');
});
