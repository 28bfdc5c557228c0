// A real office whose data folder and log lie on a small disk that fills.
import { cleanUp, freePorts, highball, ROOT, scratchDir, startHighball } from '@highball/testing';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api, eventually, mbpoll, TERRITORY } from './plant';

const SIGNAL = 'CPDEL.8N-2';
const mount = (disk: string) =>
  spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', disk]).status === 0;
const unmount = (disk: string) => spawnSync('umount', ['--lazy', disk]);

const probe = scratchDir();
const canMount = mount(probe);
unmount(probe);
rmSync(probe, { recursive: true });

const undos: (() => unknown)[] = [];
afterEach(async () => {
  for (const undo of undos.splice(0).reverse()) undo();
  await cleanUp();
});

/** Leaves this much room. */
function fill(disk: string, name: string, freeBytes = 0) {
  const { bavail, bsize } = statfsSync(disk);
  writeFileSync(join(disk, name), Buffer.alloc(bavail * bsize - freeBytes));
}

const title =
  'warns, alarms, puts a signal to Stop, and loses nothing across a stop and a start on a full disk';
(canMount ? it : it.skip)(
  canMount ? title : `${title} (skipped: this user cannot mount a tmpfs)`,
  async () => {
    const [disk, port] = [scratchDir(), await freePorts(4)];
    expect(mount(disk)).toBe(true);
    undos.push(() => unmount(disk));
    const [data, url] = [join(disk, 'data'), `http://127.0.0.1:${port}`];
    highball(['user', 'add', 'dana', '--role', 'dispatcher', '--data', data], 'a long password');
    await startHighball(['field', TERRITORY, '--port', port + 1]);

    const startOffice = async () => {
      const log = openSync(join(disk, 'office.log'), 'a');
      const flags = ['--field', `127.0.0.1:${port + 1}`, '--port', `${port}`, '--data', data];
      const office = spawn(
        process.execPath,
        [join(ROOT, 'bin', 'highball.js'), 'office', TERRITORY, ...flags],
        {
          stdio: ['ignore', 'pipe', log],
        },
      );
      closeSync(log);
      undos.push(() => office.kill('SIGKILL'));
      await once(office.stdout, 'data');
      return office;
    };
    const office = await startOffice();
    let api = await Api.signIn(url);
    const state = (expected: object) =>
      eventually(
        () => api.call('state'),
        (snapshot) => expect(snapshot).toMatchObject(expected),
      );
    await api.until({ ETS: {} });
    expect(await api.command({ type: 'route', entrance: SIGNAL, exit: 'SINGLE' })).toMatchObject({
      outcome: 'accepted',
    });
    await api.until({ [SIGNAL]: 'clear' });

    fill(disk, 'most', 2 ** 21);
    await state({ alarms: { 'disk-low:office': { priority: 'medium' } } });
    fill(disk, 'rest');
    await state({ unlogged: true, alarms: { 'journal-down:office': { priority: 'high' } } });

    api = await Api.signIn(url);
    expect(await api.command({ type: 'block', target: 'TK1' }, 'refused')).toMatchObject({
      refusal: 'journal-down',
    });
    expect(await api.command({ type: 'cancel', entrance: SIGNAL }, 'sent')).toMatchObject({
      outcome: 'accepted',
    });
    await api.until({ [SIGNAL]: { aspect: 'stop' }, TK1: { blocked: false } });
    await mbpoll(port + 1).pulse('CP242.1SW.RWZ');
    await state({ unlogged: true, objects: { 'CP242.1SW': { state: 'moving', stale: false } } });

    office.kill('SIGTERM');
    expect(await once(office, 'exit')).toEqual([0, null]);
    await startOffice();
    const events = await api.events();
    const [began, ended] = events.filter(({ type }) => type === 'outage').map(({ seq }) => seq);
    const unlogged = events.slice(began, ended);
    expect(unlogged.filter(({ type }) => type === 'outcome')).toMatchObject([
      { commandId: 'refused', outcome: 'refused' },
      { commandId: 'sent', outcome: 'accepted' },
    ]);
    expect(unlogged).toContainEqual(expect.objectContaining({ id: 'CP242.1SW', state: 'moving' }));
  },
  90_000,
);
