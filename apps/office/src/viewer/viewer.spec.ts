import { journalFile } from '@highball/journal';
import { InputError } from '@highball/documents';
import { territoryFrom, territoryText } from '@highball/testing';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startViewer } from '..';
import { afterTest, folder, officeAndField } from '../testing/rig';

async function view(source) {
  const viewer = await startViewer({ source, host: '127.0.0.1', port: 0, consoleDir: folder() });
  afterTest(() => viewer.close());
  const call = (path, request = {}) => fetch(`${viewer.url}/api/${path}`, request);
  const signIn = (key) =>
    call('v1/session/link', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ key }),
    });
  const cookie = (await signIn(viewer.link.split('#key=')[1])).headers.get('set-cookie').split(';')[0];
  const get = async (path) => (await call(`v1${path}`, { headers: { cookie } })).json();
  return { ...viewer, call, signIn, get };
}

async function exported(rig, query) {
  const shiftFile = join(folder(), 'night.shift');
  writeFileSync(shiftFile, (await rig.get(`/journal/export?format=shift&${query}`)).body);
  return shiftFile;
}

/** Sam's shift, with a gap and a new territory in it, and another's on either side. */
async function samsShift() {
  const rig = await officeAndField();
  const [sam, supervisor] = [await rig.secondDispatcher(), await rig.signIn('supervisor')];
  const relieve = (to) => rig.send('POST', '/desks/main/force', { to, reason: 'relief' }, supervisor);
  await rig.ask({ type: 'block', target: 'TK1', reason: 'from before' });
  const times = [];
  const pass = () => times.push(rig.clock.pass(300), rig.clock.pass(300));
  rig.clock.pass(600);
  await relieve('sam');
  pass();
  await rig.ask({ type: 'block', target: 'TK2' }, sam);
  await rig.shows('TK2', { blocked: true });
  pass();
  await rig.office.close();
  await rig.field.stop();
  pass();
  await rig.start({ territory: territoryFrom(territoryText().replaceAll('SINGLE', 'SOLO')) });
  pass();
  await relieve('dispatcher');
  rig.clock.pass(600);
  const shift = (await rig.get('/shifts')).body.shifts[1];
  return { rig, shift, times };
}

it('serves an exported shift as the office does, from a folder with nothing else in it', async () => {
  const { rig, shift, times } = await samsShift();
  const shiftFile = await exported(rig, `shift=${shift.shiftId}`);
  const viewer = await view({ shiftFile });

  const { first, last, file, until } = await viewer.get('/journal');
  expect([file, until]).toEqual([{ name: 'night.shift', from: shift.from, to: shift.to }, shift.to]);
  const fingerprints = new Set((await rig.events('office-started')).map(({ fingerprint }) => fingerprint));
  expect(fingerprints.size).toBe(2);
  const span = `from=${shift.from}&to=${shift.to}`;
  const paths = [
    ...Array.from({ length: last.seq - first.seq + 1 }, (_, index) => `/state?seq=${first.seq + index}`),
    ...[shift.from, ...times].map((time) => `/state?at=${time}`),
    ...[...fingerprints].map((fingerprint) => `/territory?fingerprint=${fingerprint}`),
    `/events?after=${first.seq}&limit=${last.seq - first.seq}`,
    `/journal/search?user=sam&${span}`,
    `/journal/timeline?${span}`,
    `/shifts/${shift.shiftId}`,
  ];
  for (const path of paths) {
    const { status, body } = await rig.get(path);
    expect([path, 200, await viewer.get(path)]).toEqual([path, status, body]);
  }

  const { blocks } = await viewer.get(`/shift-report?shift=${shift.shiftId}`);
  expect(blocks).toMatchObject([{ reason: 'from before' }, { owner: 'sam' }]);

  const fresh = async (ms) => {
    const { objects } = await viewer.get(`/state?at=${new Date(ms).toISOString()}`);
    return objects.TK1.stale ? objects.TK1.state : 'fresh';
  };
  expect(await fresh(Date.parse(first.time) - 1)).toBe('unknown');
  expect(await fresh(Date.parse(shift.from))).toBe('fresh');
  expect((await viewer.get('/state?seq=1')).message).toContain(`from ${first.seq - 1} to ${last.seq}`);

  const part = await view({ shiftFile: await exported(rig, `from=${times[2]}&to=${times[2]}`) });
  expect((await part.get('/shifts')).shifts).toMatchObject([{ dispatcher: 'sam', from: times[2] }]);
  expect((await part.get(`/state?at=${times[2]}`)).objects.TK1.stale).toBe(false);
  expect((await part.get(`/state?at=${times[3]}`)).objects.TK1.stale).toBe(true);

  await viewer.close();
  expect(readdirSync(join(shiftFile, '..'))).toEqual(['night.shift']);
});

it('reads a data folder beside its office, for the holder of the link alone, with no route that writes', async () => {
  const rig = await officeAndField();
  const { seq, objects } = await rig.state();
  const viewer = await view({ journalFile: journalFile(rig.options.dataDir) });
  expect((await viewer.get(`/state?seq=${seq}`)).objects).toEqual(objects);
  expect(await viewer.get('/session')).toEqual({ user: 'viewer', role: 'viewer' });
  expect((await viewer.call('v1/state')).status).toBe(401);
  expect((await viewer.signIn('another key')).status).toBe(401);

  const { paths } = await (await viewer.call('docs-json')).json();
  const written = Object.keys(paths).filter((path) => Object.keys(paths[path]).join() !== 'get');
  expect(written).toEqual(['/api/v1/session', '/api/v1/session/link']);
});

it('refuses what is no record', async () => {
  const empty = folder();
  await expect(view({ journalFile: journalFile(empty) })).rejects.toThrow('There is no journal here');
  await expect(view({ shiftFile: join(empty, 'none.shift') })).rejects.toThrow(InputError);
  expect(readdirSync(empty)).toEqual([]);
});
