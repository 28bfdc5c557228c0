import { Database, sha256 } from '@highball/journal';
import { cleanUp, scratchDir, startPostgres, type TestPostgres } from '@highball/testing';
import { setTimeout as sleep } from 'node:timers/promises';
import { Credentials } from '../access/credentials';
import { SESSION_LIFETIME_MS, type AccountStore } from './account-store';
import { addUser } from './add-user';
import { moveAccounts } from './move-accounts';
import { PgAccounts } from './pg-accounts';
import { SqliteAccounts } from './sqlite-accounts';

let postgres: TestPostgres;
const open: { close(): Promise<void> }[] = [];
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(cleanUp);
afterEach(async () => {
  postgres.thaw();
  for (const each of open.splice(0).reverse()) await each.close();
});

const kept = <T extends { close(): Promise<void> }>(each: T) => (open.push(each), each);
const inPostgres = async (url: string) => kept(await PgAccounts.open(kept(await Database.connect(url))));
const twoInPostgres = async () => {
  const url = await postgres.freshDatabase();
  return Promise.all([inPostgres(url), inPostgres(url)]);
};
const twoInFolder = async (folder = scratchDir()) => [0, 1].map(() => kept(new SqliteAccounts(folder)));

const desk = { user: 'Desk1', role: 'dispatcher', passwordHash: "it's a \\ hash" } as const;
const chief = (user: string) => ({ user, role: 'supervisor', passwordHash: 'h' }) as const;
const holder = async (store: AccountStore, tokenHash: string, nowMs = Date.now()) => {
  await store.catchUp(tokenHash);
  return store.holderOf(tokenHash, nowMs)?.user;
};

describe.each([
  ['SQLite', twoInFolder],
  ['PostgreSQL', twoInPostgres],
])('accounts in %s', (_, openTwo) => {
  it('show each change to another process as soon as it is answered', async () => {
    const [here, there] = await openTwo();
    expect(here.officeId).toBe(there.officeId);
    expect([await here.add(desk, false), await there.add(chief('DESK1'), false)]).toEqual([true, false]);
    await there.catchUp();
    expect([there.find('desk1'), there.find('desk\u0000')]).toEqual([desk, undefined]);

    const nowMs = Date.now();
    for (const tokenHash of ['a', 'b', 'c']) {
      await here.openSession(tokenHash, 'desk1', nowMs);
      expect(await holder(there, tokenHash)).toBe('Desk1');
    }
    expect(await holder(there, 'a', nowMs + SESSION_LIFETIME_MS)).toBeUndefined();
    expect(there.list(nowMs)).toEqual([{ user: 'Desk1', role: 'dispatcher', signedIn: true }]);
    await there.endSession('a', nowMs);
    expect(await holder(here, 'a')).toBeUndefined();

    await there.update('Desk1', { role: 'viewer' }, 'c');
    expect([await holder(here, 'b'), await holder(here, 'c')]).toEqual([undefined, 'Desk1']);
    expect(here.find('Desk1')).toEqual({ ...desk, role: 'viewer' });
    await there.add(desk, true);
    expect(await holder(here, 'c')).toBeUndefined();
  });

  it('keep a supervisor when two are removed at once', async () => {
    const [here, there] = await openTwo();
    await Promise.all([here.add(chief('one'), false), there.add(chief('two'), false)]);
    const done = await Promise.all([here.remove('one'), there.update('two', { role: 'viewer' }, '')]);
    expect(done.sort()).toEqual([false, true]);
    await here.catchUp();
    expect(here.list(0).filter(({ role }) => role === 'supervisor')).toHaveLength(1);
  });
});

it('lets people stay, come and go while PostgreSQL is frozen, and writes that down after', async () => {
  const [here, there] = await twoInPostgres();
  const [credentialsHere, credentialsThere] = [here, there].map(
    (store, index) => new Credentials({ dataDir: `${index}`, dbUrl: 'shared' }, store),
  );
  await here.add(desk, false);
  for (const token of ['stays', 'goes']) await here.openSession(sha256(token), 'Desk1', Date.now());
  await there.catchUp(sha256('goes'));
  const holders = (store) =>
    Promise.all(['stays', 'goes', 'comes'].map((token) => holder(store, sha256(token))));

  postgres.freeze();
  await here.openSession(sha256('comes'), 'Desk1', Date.now());
  await here.endSession(sha256('goes'), Date.now());
  expect(await holders(here)).toEqual(['Desk1', undefined, 'Desk1']);
  expect(await holders(there)).toEqual(['Desk1', 'Desk1', undefined]);

  const vouched = credentialsHere.vouch({ authorization: 'Bearer comes' });
  expect(credentialsThere.vouchedFor(vouched)).toEqual({ user: 'Desk1', role: 'dispatcher', token: 'comes' });
  expect(credentialsThere.vouchedFor({ ...vouched, authorization: 'Bearer other' })).toBeUndefined();
  expect(
    credentialsHere.vouchedFor(credentialsThere.vouch({ authorization: 'Bearer goes' })),
  ).toBeUndefined();

  postgres.thaw();
  while ((await holder(there, sha256('goes'))) || !(await holder(there, sha256('comes')))) await sleep(10);
  await here.endSession(sha256('comes'), Date.now());
  await there.catchUp();
  expect(credentialsThere.vouchedFor(vouched)).toBeUndefined();
});

it("moves a folder's users and sessions, and stops at a namesake", async () => {
  const [dataDir, dbUrl] = [scratchDir(), await postgres.freshDatabase()];
  const [folder] = await twoInFolder(dataDir);
  await folder.add(desk, false);
  await folder.openSession('a', 'Desk1', Date.now());
  await addUser({ dbUrl, name: 'viewer', role: 'viewer', password: 'clear block' });
  const database = kept(await Database.connect(dbUrl));
  expect([await moveAccounts(dataDir, database), await moveAccounts(dataDir, database)]).toEqual([1, 1]);
  const moved = await inPostgres(dbUrl);
  expect([moved.find('Desk1'), await holder(moved, 'a')]).toEqual([desk, 'Desk1']);

  await folder.add(chief('Viewer'), false);
  await expect(moveAccounts(dataDir, database)).rejects.toThrow('already a user Viewer');
});
