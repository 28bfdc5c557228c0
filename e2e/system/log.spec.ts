import { cleanUp, freePorts, highball, scratchDir, startHighball } from '@highball/testing';
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tamper, writeRecord } from '../../libs/archive/src/testing/record';
import { TERRITORY } from './plant';

afterAll(cleanUp);
// Each test starts several processes, which is slow on a busy machine.
jest.setTimeout(180_000);

const log = (...args: string[]) => highball(['log', ...args]);
const json = (...args: string[]) => JSON.parse(log(...args, '--json').stdout);
const refusal = (words: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });

async function recorded() {
  const data = scratchDir();
  await (await writeRecord(data)).close();
  return data;
}

it('exports a listed shift to a file that verifies, and never overwrites', async () => {
  const [data, out] = [await recorded(), join(scratchDir(), 'night.shift')];
  const [{ shiftId, dispatcher }] = json('shifts', '--data', data).shifts;
  expect(dispatcher).toBe('pat');
  expect(log('export', '--data', data, '--shift', shiftId, '--out', out).status).toBe(0);
  expect(log('export', '--data', data, '--out', out)).toEqual(refusal('exists already'));
  const { head } = json('verify', out);
  expect(json('verify', '--data', data, '--head', `${head.seq}:${head.hash}`)).toMatchObject({ ok: true });
  expect(log('verify', out, '--seal', head.hash).status).toBe(1);
});

it('exports JSON Lines to standard output, filtered', async () => {
  const filters = ['--kind', 'Desk', '--user', 'PAT', '--from', '2026-11-01T01:05-05:00'];
  const { stdout } = log('export', '--data', await recorded(), ...filters);
  expect(JSON.parse(stdout)).toMatchObject({ type: 'desk', change: 'freed', hash: expect.any(String) });
});

it('backs up a running office, and restores once it has stopped, keeping what it replaces', async () => {
  const [data, backup] = [scratchDir(), join(scratchDir(), 'backup')];
  const account = { user: 'dana', password: 'correct horse battery' };
  highball(['user', 'add', account.user, '--role', 'viewer', '--data', data], account.password);
  const args = [
    'office',
    TERRITORY,
    '--field',
    `127.0.0.1:${await freePorts(3)}`,
    '--port',
    0,
    '--data',
    data,
  ];
  const signIn = ({ url }) =>
    fetch(`${url}/api/v1/session`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', connection: 'close' },
      body: JSON.stringify(account),
    });
  let office = await startHighball(args);
  const { token } = await (await signIn(office)).json();
  const { ok, head } = json('backup', '--data', data, '--out', backup);
  expect([ok, readdirSync(backup)]).toEqual([true, ['accounts.db', 'journal.db']]);
  expect(log('backup', '--data', data, '--out', backup)).toEqual(refusal('exists already'));
  expect(log('restore', '--data', data, '--from', backup)).toEqual(refusal('already running'));
  const inner = join(data, 'territories', 'other');
  expect(log('restore', '--data', inner, '--from', backup)).toEqual(refusal('--territory other'));

  await signIn(office);
  await office.stop('SIGKILL');
  const { movedTo } = json('restore', '--data', data, '--from', backup);
  expect(json('verify', '--data', movedTo).events).toBeGreaterThan(head.seq);
  office = await startHighball(args);
  expect((await signIn(office)).ok).toBe(true);
  const state = await fetch(`${office.url}/api/v1/state`, { headers: { authorization: `Bearer ${token}` } });
  expect(state.status).toBe(401);
  expect(log('verify', '--data', data, '--head', head.hash).status).toBe(0);
});

it('exits with 1 for an altered or ruined journal, and restores nothing from it', async () => {
  const [data, target] = [await recorded(), join(scratchDir(), 'new')];
  tamper(join(data, 'journal.db'), 'DELETE FROM events WHERE seq = 7');
  const found = { status: 1, stdout: expect.stringContaining('Event 7 is missing') };
  expect(log('verify', '--data', data)).toMatchObject(found);
  expect(log('restore', '--data', target, '--from', data)).toMatchObject(found);
  expect(log('export', '--data', data, '--out', target)).toEqual(refusal('event 7 is missing'));
  expect(existsSync(target)).toBe(false);

  const ruined = scratchDir();
  writeFileSync(join(ruined, 'journal.db'), 'x'.repeat(5000));
  expect(log('verify', '--data', ruined).status).toBe(1);
});

(process.platform === 'win32' ? it.skip : it)('reads a journal where not a byte can be written', async () => {
  const data = scratchDir();
  copyFileSync(join(await recorded(), 'journal.db'), join(data, 'journal.db'));
  const verify = [process.execPath, join(__dirname, '../../bin/highball.js'), 'log', 'verify', data];
  const result = spawnSync('sh', ['-c', 'ulimit -f 0; exec "$@"', 'sh', ...verify], { encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('intact') });
});

it('refuses a missing journal or a newer one, and makes or changes nothing', async () => {
  const [empty, newer, sound] = [scratchDir(), await recorded(), await recorded()];
  const out = join(empty, 'out');
  tamper(join(newer, 'journal.db'), 'PRAGMA user_version = 2');
  const before = readFileSync(join(newer, 'journal.db'));

  expect(log('verify', '--data', empty)).toEqual(refusal('no journal here'));
  for (const args of [['verify'], ['backup', '--out', out], ['restore', '--from', sound]])
    expect(log(...args, '--data', newer)).toEqual(refusal('newer version'));
  expect(readdirSync(empty)).toEqual([]);
  expect(readFileSync(join(newer, 'journal.db')).equals(before)).toBe(true);
});
