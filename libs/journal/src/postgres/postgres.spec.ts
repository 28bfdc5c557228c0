import { cleanUp, startPostgres, startRelay, type Relay, type TestPostgres } from '@highball/testing';
import { randomUUID } from 'node:crypto';
import { Database, DeposedError, Lease, POSTGRES_JOURNAL, PostgresJournal, PostgresReader } from '..';

const PATIENT_MS = 60_000;
const AT = { clockMs: 0 };
const APPEND = 'highball.append';
const signOut = (user: string) => ({ type: 'sign-out', user }) as const;
const usersOf = (events) => events.map(({ seq, user }) => `${seq}${user}`);

let server: TestPostgres;
let relay: Relay;
let database: Database;
let territory: string;
const opened: Database[] = [];

async function connect(url: string, urgentMs = PATIENT_MS) {
  const connected = await Database.connect(url, urgentMs);
  opened.push(connected);
  return connected;
}

async function takeOver(holder: string, through = database) {
  const lease = new Lease(through, territory);
  const tenure = await lease.take(await lease.read(), { holder, url: `http://${holder}` });
  return { lease, tenure, journal: new PostgresJournal(through, territory, tenure) };
}

const stored = async () => usersOf(await new PostgresReader(database, territory).read(0, 99));

beforeAll(async () => {
  server = await startPostgres();
  relay = await startRelay(server.url);
  database = await connect(server.url);
  await database.use(POSTGRES_JOURNAL);
});
beforeEach(() => {
  territory = randomUUID();
});
afterAll(async () => {
  await Promise.all(opened.map((each) => each.close()));
  await relay.close();
  await cleanUp();
});

describe('a database', () => {
  it('is set up by several offices at once, commits to the disk, and is refused in a newer format', async () => {
    const url = await server.freshDatabase();
    await database.query(`ALTER DATABASE ${new URL(url).pathname.slice(1)} SET synchronous_commit = off`);
    const offices = await Promise.all([1, 2, 3, 4].map(() => connect(url)));
    await Promise.all(offices.map((each) => each.use(POSTGRES_JOURNAL)));

    const [one] = offices;
    expect(await one.urgently('SHOW synchronous_commit')).toEqual([{ synchronous_commit: 'on' }]);
    await one.query('UPDATE highball.formats SET version = 2');
    await expect(one.use(POSTGRES_JOURNAL)).rejects.toThrow('in format 2, from a newer version');
  });

  it('is refused unless it is in UTF-8', async () => {
    const url = await server.freshDatabase('--encoding', 'LATIN1', '--template', 'template0');
    await expect(connect(url)).rejects.toThrow('LATIN1');
  });

  it.each([
    ['postgres://highball:hush@HOST/absent', 'does not exist'],
    ['postgres://stranger@HOST/postgres?password=hush', 'does not exist'],
    ['postgres://highball:hush@HOST/postgres?sslmode=require', 'no secure connection'],
    ['postgres://highball:hush@HOST/postgres?sslmode=yes', 'sslmode'],
    ['postgres://highball:1/hush@HOST/postgres', 'not the URL'],
    ['postgres://highball:%hush@HOST/postgres', 'not the URL'],
    ['mysql://highball:hush@HOST/postgres', 'not the URL'],
    ['password=hush', 'not the URL'],
  ])('says what is wrong with %s, and not the password', async (url, words) => {
    const error = await connect(url.replace('HOST', new URL(server.url).host)).catch((error) => error);
    expect(error).toMatchObject({ message: expect.stringContaining(words), unreachable: false });
    expect(JSON.stringify([error, error.stack])).not.toContain('hush');
  });

  it('does not pass a transaction that failed as committed', async () => {
    const swallowing = database.transaction((session) => session.query('SELECT 1 / 0').catch(() => 0));
    await expect(swallowing).rejects.toThrow('aborted');
  });
});

describe('a lease', () => {
  it('goes to one of those who saw it still, and to none once it has been renewed', async () => {
    const lease = new Lease(database, territory);
    const race = async (seen) =>
      (await Promise.all(['a', 'b', 'c'].map((holder) => lease.take(seen, { holder, url: holder })))).filter(
        Boolean,
      );
    const [first, ...others] = await race(await lease.read());
    expect([first.epoch, others]).toEqual([1, []]);

    const seen = await lease.read();
    expect(seen).toMatchObject({ holder: first.holder, url: first.holder });
    expect(await lease.renew(first)).toBe(true);
    expect(await race(seen)).toEqual([]);
    expect(await race(await lease.read())).toMatchObject([{ epoch: 2 }]);
  });

  it('ends every write of an office that was deposed or has let go', async () => {
    const old = await takeOver('a');
    await old.journal.append([signOut('a')], AT);
    const next = await takeOver('b');
    for (const write of [
      () => old.journal.append([signOut('x')], AT),
      () => old.journal.markWatchedUntil(1),
      () => old.journal.keepTerritory('f', '{}'),
      () => old.journal.saveCheckpoint({ seq: 1 } as never),
    ])
      await expect(write()).rejects.toThrow(DeposedError);
    expect(await old.lease.renew(old.tenure)).toBe(false);

    await old.lease.release(old.tenure);
    await next.journal.append([signOut('b')], AT);
    await next.lease.release(next.tenure);
    expect((await next.lease.read()).holder).toBeUndefined();
    await expect(next.journal.append([signOut('x')], AT)).rejects.toThrow(DeposedError);
    expect(await stored()).toEqual(['1a', '2b']);
  });

  it('is renewed during a long write, and neither taken nor released until that is over', async () => {
    const { lease, tenure } = await takeOver('a');
    const impatient = new Lease(
      { urgently: (sql) => database.urgently(`SET LOCAL lock_timeout = 20; ${sql}`) } as Database,
      territory,
    );
    await database.longTransaction('writing', async (write) => {
      await write.query('SELECT highball.hold($1, $2, $3)', [territory, tenure.epoch, tenure.holder]);
      expect(await lease.renew(tenure)).toBe(true);
      await expect(impatient.take(await lease.read(), { holder: 'b', url: '' })).rejects.toThrow(
        'lock timeout',
      );
      await expect(impatient.release(tenure)).rejects.toThrow('lock timeout');
    });
    expect((await takeOver('b')).tenure.epoch).toBe(2);
  });

  it('passes from a holder that froze in the middle of an append, which is refused when it thaws', async () => {
    const { journal } = await takeOver('a', await connect(relay.url));
    const thaw = relay.holdNextRequest(APPEND, () => relay.setDown(true));
    await expect(journal.append([signOut('a')], AT)).rejects.toThrow('cannot be reached');
    relay.setDown(false);

    const next = await takeOver('b');
    await thaw();
    await next.journal.append([signOut('b')], AT);
    expect(await stored()).toEqual(['1b']);
  });
});

describe('an append', () => {
  it('is one round trip, and is asked again if its answer is lost', async () => {
    const through = await connect(relay.url);
    const { journal } = await takeOver('a', through);
    await journal.append([signOut('a')], AT);
    const trips = [jest.spyOn(through, 'urgently'), jest.spyOn(through, 'query')];
    await journal.append([signOut('b')], AT);
    relay.loseNextAnswer(APPEND);

    expect(usersOf(await journal.append([signOut('c')], AT))).toEqual(['3c']);
    expect(trips.map(({ mock }) => mock.calls.length)).toEqual([3, 0]);
    expect(await stored()).toEqual(['1a', '2b', '3c']);
  });

  it.each([
    ['had landed', ['1a', '2b', '3c']],
    ['lands just before the next', ['1a', '2b', '3c']],
    ['arrives after the next', ['1c', '2b']],
  ])('doubles and drops nothing when one that failed %s', async (fate, wanted) => {
    const through = await connect(relay.url);
    const { journal } = await takeOver('a', through);
    const cut = () => relay.setDown(true);
    let deliver = () => Promise.resolve();
    if (fate === 'had landed') relay.loseNextAnswer(APPEND, cut);
    else deliver = relay.holdNextRequest(APPEND, cut);
    const fact = signOut('b');
    await expect(journal.append([signOut('a'), fact], AT)).rejects.toThrow('cannot be reached');
    relay.setDown(false);

    if (fate === 'lands just before the next') {
      const urgently = through.urgently.bind(through);
      jest.spyOn(through, 'urgently').mockImplementationOnce((sql) => urgently(sql).finally(deliver));
    }
    expect(usersOf(await journal.append([signOut('c'), fact], { clockMs: 9 }))).toEqual(wanted);
    if (fate === 'arrives after the next') await deliver();
    expect(await stored()).toEqual(wanted);
    expect(await journal.append([fact], AT)).toMatchObject([{ seq: wanted.length + 1 }]);
  });

  it('is refused on a journal that is not as the office left it', async () => {
    const { journal, tenure } = await takeOver('a');
    await journal.append([signOut('a')], AT);
    await new PostgresJournal(database, territory, tenure).append([signOut('b')], AT);
    await expect(journal.append([signOut('c')], AT)).rejects.toThrow(DeposedError);
  });

  it('fails while the server is down, and goes on under the same lease after a crash', async () => {
    const { journal, lease, tenure } = await takeOver('a');
    await journal.append([signOut('a')], AT);
    await server.stop('immediate');
    await expect(journal.append([signOut('x')], AT)).rejects.toMatchObject({ unreachable: true });
    await server.start();

    expect(await lease.renew(tenure)).toBe(true);
    await journal.append([signOut('b')], AT);
    expect(await stored()).toEqual(['1a', '2b']);
  });

  it('does not wait for a frozen server', async () => {
    const { tenure } = await takeOver('a');
    const hasty = await connect(server.url, 50);
    server.freeze();
    const append = new PostgresJournal(hasty, territory, tenure).append([signOut('a')], AT);
    await expect(append.finally(() => server.thaw())).rejects.toMatchObject({ unreachable: true });
  });
});
