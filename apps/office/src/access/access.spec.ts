import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addUser } from '..';
import { eventually, officeAlone, PASSWORD } from '../testing/rig';

const CREDENTIALS = { user: 'viewer', password: PASSWORD };

const cookieIn = ({ headers }) => headers.get('set-cookie').split(';')[0];

describe('a session', () => {
  it('comes as a token and a cookie, is logged, is stored hashed and outlives the office', async () => {
    const rig = await officeAlone();
    const response = await rig.post('/session', CREDENTIALS);
    const { token } = response.body;
    expect(response.body).toEqual({
      user: 'viewer',
      role: 'viewer',
      token: expect.stringMatching(/^.{43}$/),
    });
    expect(response.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
    expect((await rig.events('sign-in')).at(-1)).toMatchObject({ user: 'viewer', role: 'viewer' });

    await rig.start();
    for (const request of [{ token }, { token: '', headers: { cookie: cookieIn(response) } }]) {
      expect((await rig.get('/session', request)).body).toEqual({ user: 'viewer', role: 'viewer' });
    }
    // Closed first: to read a file from this process would release the locks that SQLite has on it.
    await rig.office.close();
    const { dataDir } = rig.options;
    const stored = readdirSync(dataDir).map((file) => readFileSync(join(dataDir, file), 'latin1'));
    expect(stored.filter((text) => text.includes(token) || text.includes(PASSWORD))).toEqual([]);
  });

  it.each([
    ['at sign-out', (rig, token) => rig.call('DELETE', '/api/v1/session', { token })],
    [
      'when it expires',
      (rig) => rig.sql('accounts.db', "UPDATE sessions SET expires_ms = 1 WHERE user = 'viewer'"),
    ],
    [
      'when its user is replaced',
      ({ options: { dataDir } }) =>
        addUser({ dataDir, name: 'viewer', role: 'dispatcher', password: 'another one', replace: true }),
    ],
  ])('ends %s, with its sockets and no others', async (_, end) => {
    const rig = await officeAlone();
    const token = await rig.signIn('viewer');
    const [own, other] = [rig.watch({ token }), rig.watch()];
    await eventually(() => expect([...own.snapshots, ...other.snapshots]).toHaveLength(2));

    await end(rig, token);
    await eventually(() => expect(own.ended).toBe('io server disconnect'));
    expect((await rig.get('/state', { token })).status).toBe(401);
    expect(other.socket.connected).toBe(true);
  });

  it("does not age with the railroad's clock", async () => {
    const rig = await officeAlone();
    rig.clock.pass(30 * 86_400);
    expect((await rig.get('/session')).status).toBe(200);
  });

  it('can be had from a link again and again, until the office stops', async () => {
    const rig = await officeAlone();
    const [url, key] = (await rig.office.signInLink('supervisor')).split('/#key=');
    expect(url).toBe(rig.office.url);
    await rig.post('/session/link', { key });
    expect((await rig.post('/session/link', { key })).body).toMatchObject({ role: 'supervisor' });
    await expect(rig.office.signInLink('stranger')).rejects.toThrow('There is no user "stranger"');

    await rig.start();
    expect((await rig.post('/session/link', { key })).status).toBe(401);
  });
});

describe('the cookie', () => {
  it('of one office does not displace that of another on the same host', async () => {
    const rigs = [await officeAlone(), await officeAlone()];
    const cookies = await Promise.all(
      rigs.map(async (rig) => cookieIn(await rig.post('/session', CREDENTIALS))),
    );
    const jar = new Map(cookies.map((cookie) => [cookie.split('=')[0], cookie]));
    const headers = { cookie: [...jar.values()].join('; ') };
    for (const rig of rigs) expect((await rig.get('/session', { token: '', headers })).status).toBe(200);
  });

  it("works for writes and sockets only from the office's own pages", async () => {
    const rig = await officeAlone();
    const cookie = cookieIn(await rig.post('/session', { user: 'dispatcher', password: PASSWORD }));
    for (const [from, allowed] of [
      [{ origin: rig.office.url }, true],
      [{ 'sec-fetch-site': 'same-origin' }, true],
      [{ origin: 'http://127.0.0.1:1' }, false],
      [{ origin: 'null' }, false],
      [{ 'sec-fetch-site': 'same-site' }, false],
    ] as const) {
      const headers = { cookie, ...from };
      const write = await rig.post('/confirmations', { zone: 'ETS', mode: '3' }, { token: '', headers });
      expect(write.status).toBe(allowed ? 200 : 403);
      const client = rig.watch({}, { extraHeaders: headers, transports: ['websocket'] });
      await eventually(() =>
        expect(client.error || client.snapshots.length).toBe(allowed ? 1 : 'unauthorized'),
      );
    }
    expect((await rig.call('GET', '/socket.io/?EIO=4&transport=polling&j=0')).status).toBe(403);
  });
});

describe('guessing', () => {
  it('is told nothing of which users exist, and is stopped after five tries however fast', async () => {
    const rig = await officeAlone();
    const guesses = (user: string) =>
      Promise.all(
        Array.from({ length: 9 }, (_, n) => rig.post('/session', { user, password: `guess ${n}` })),
      );

    const [known, unknown] = [await guesses('viewer'), await guesses('stranger')];
    for (const answers of [known, unknown]) {
      expect(answers.map(({ status }) => status).sort()).toEqual([
        401, 401, 401, 401, 401, 429, 429, 429, 429,
      ]);
    }
    const refusal = (answers) => answers.find(({ status }) => status === 401).body;
    expect(refusal(known)).toEqual(refusal(unknown));

    const right = await rig.post('/session', { user: 'VIEWER', password: PASSWORD });
    expect(right.status).toBe(429);
    expect(Number(right.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await rig.post('/session', { user: 'dispatcher', password: PASSWORD })).status).toBe(200);
  });

  it('at many names is stopped too', async () => {
    const rig = await officeAlone();
    const answers = await Promise.all(
      Array.from({ length: 52 }, (_, n) => rig.post('/session/link', { key: `${n}` })),
    );
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(2);
  });

  it('is not what good sign-ins are taken for', async () => {
    const rig = await officeAlone();
    const answers = await Promise.all(Array.from({ length: 7 }, () => rig.post('/session', CREDENTIALS)));
    expect(answers.map(({ status }) => status)).toEqual(Array(7).fill(200));
  });
});
