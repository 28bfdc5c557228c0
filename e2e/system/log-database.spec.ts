import { lockDataFolder } from '@highball/office';
import {
  cleanUp,
  highball,
  LONG,
  scratchDir,
  startHighball,
  startPostgres,
  type TestPostgres,
} from '@highball/testing';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tamper, writeRecord } from '../../libs/archive/src/testing/record';
import { TERRITORY } from './plant';

afterAll(cleanUp);
// Each test starts several processes, which is slow on a busy machine.
jest.setTimeout(180_000);

const log = (...args: string[]) => highball(['log', ...args]);
const json = (...args: string[]) => JSON.parse(log(...args, '--json').stdout);
const refusal = (words: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
const headsOf = ({ journals }) => journals.map(({ territory, head }) => ({ territory, head }));
const addUser = (role: string, ...where: string[]) =>
  highball(['user', 'add', 'dispatcher1', '--role', role, ...where], 'correct horse battery');

let server: TestPostgres;
beforeAll(async () => {
  server = await startPostgres();
});

async function twoTerritories(fillers = 0) {
  const data = scratchDir();
  const south = join(data, 'territories', 'south');
  mkdirSync(south, { recursive: true });
  await (await writeRecord(data)).close();
  const journal = await writeRecord(south, fillers, 'south');
  await journal.markWatchedUntil(Date.parse('2026-11-02T00:00:00Z'));
  await journal.close();
  return data;
}

it('moves a folder into PostgreSQL whole, reads it there, and backs it up to a folder again', async () => {
  const [data, db, backup] = [await twoTerritories(1100), server.url, scratchDir()];
  const before = readFileSync(join(data, 'journal.db'));

  const moved = json('move', '--data', data, '--db', db);
  expect(moved).toMatchObject({ ok: true, moved: [TERRITORY, 'south'] });
  expect(readFileSync(join(data, 'journal.db')).equals(before)).toBe(true);
  expect(headsOf(json('backup', '--db', db, '--out', backup))).toEqual(headsOf(moved));

  // A shift file holds the events, their hashes, the territories and the watch mark.
  const shift = (...where: string[]) => log('export', ...where, '--territory', 'South', '--format', 'shift');
  const original = shift('--data', data);
  expect(original.stdout).toContain('"watchedUntil":"2026-11-02');
  expect([shift('--db', db), shift('--data', backup)]).toEqual([original, original]);
});

(LONG ? describe : describe.skip)('at length', () => {
  it('warns an office that is started without --db on a folder that has been moved', async () => {
    const [data, db] = [await twoTerritories(), await server.freshDatabase()];
    lockDataFolder(data)();
    expect(log('move', '--data', data, '--db', db).status).toBe(0);
    const flags = ['--field', '127.0.0.1:1', '--port', 0, '--data', data];
    const office = await startHighball(['office', TERRITORY, ...flags]);
    await office.stop('SIGTERM');
    expect(office.output()).toMatch(/moved\.txt.*moved into PostgreSQL/);
  });

  it('moves nothing from under an office, from a broken journal or over another user', async () => {
    const [data, db] = [await twoTerritories(), await server.freshDatabase()];
    const unlock = lockDataFolder(data);
    expect(log('move', '--data', data, '--db', db)).toEqual(refusal('already running'));
    unlock();
    const office = ['office', TERRITORY, '--field', '127.0.0.1:1', '--port', 0, '--data', data, '--db', db];
    await expect(startHighball(office)).rejects.toThrow('log move');

    const broken = await twoTerritories();
    tamper(join(broken, 'territories/south/journal.db'), 'DELETE FROM events WHERE seq = 3');
    expect(log('move', '--data', broken, '--db', db).status).toBe(1);
    addUser('viewer', '--data', data);
    addUser('supervisor', '--db', db);
    expect(log('move', '--data', data, '--db', db)).toEqual(refusal('already a user'));
    expect(log('verify', '--db', db)).toEqual(refusal('no journal here'));
  });

  it('moves nothing twice or onto another journal, and backs up the accounts', async () => {
    const [data, db] = [await twoTerritories(), await server.freshDatabase()];
    addUser('viewer', '--data', data);
    expect(json('move', '--data', data, '--db', db)).toMatchObject({ ok: true, accounts: 1 });
    expect(json('move', '--data', data, '--db', db)).toMatchObject({ ok: true, moved: [] });
    expect(log('move', '--data', await twoTerritories(5), '--db', db)).toEqual(refusal('not the one in'));

    const backup = scratchDir();
    log('backup', '--db', db, '--out', backup);
    expect(addUser('viewer', '--data', backup)).toEqual(refusal('already'));
    expect(headsOf(json('verify', '--db', db))).toEqual(headsOf(json('verify', '--data', data)));
  });

  it('lists and replays one territory of a database, and replays a journal by its file', async () => {
    const [data, db] = [await twoTerritories(), await server.freshDatabase()];
    log('move', '--data', data, '--db', db);
    expect(log('shifts', '--db', db)).toEqual(refusal('Add --territory'));
    expect(json('shifts', '--db', db, '--territory', 'south').shifts).toHaveLength(1);
    expect(log('export', '--db', db, '--object', ' ')).toEqual(refusal('Give a name'));

    for (const where of [
      ['--db', db, '--territory', 'south'],
      ['--data', join(data, 'journal.db')],
    ]) {
      const viewer = await startHighball(['replay', ...where]);
      const session = await fetch(`${viewer.url}/api/v1/session/link`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ key: viewer.link.split('#key=')[1] }),
      });
      const headers = { cookie: session.headers.get('set-cookie').split(';')[0] };
      const found = await fetch(`${viewer.url}/api/v1/journal/search?kind=sign-out`, { headers });
      expect(await found.json()).toMatchObject({ events: [{ type: 'sign-out' }] });
      expect(await viewer.stop('SIGTERM')).toBe(0);
    }
  });
});
