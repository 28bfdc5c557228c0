import { readChart } from '@highball/codeline';
import { passingSiding } from '@highball/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterTest, eventually, officeAlone } from '../testing/rig';

const [A, B] = [11, 12];
const CHART = join(__dirname, '../../../../docs/siding-chart.csv');

async function officeAndPymodbus() {
  const python = spawn('/usr/bin/python3', [join(__dirname, '../testing/siding-plc.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  afterTest(() => python.kill());
  const field = { host: '127.0.0.1', port: Number(String(await once(python.stdout, 'data'))) };
  const territory = passingSiding();
  // Both units are on one port.
  const text = readFileSync(CHART, 'utf8')
    .replace(/^name,/m, 'name,port,')
    .replace(/(\.[A-Z]+),/g, `$1,${field.port},`);
  const points = readChart({ file: CHART, bytes: Buffer.from(text) }, territory, { field });
  const rig = await officeAlone({ territory, points, field: undefined });
  const tell = (unit, change) => python.stdin.write(`${JSON.stringify({ unit, ...change })}\n`);
  return {
    ...rig,
    tell,
    // A loaded machine can miss a reply's deadline, and a dispatcher would then ask again.
    does: (command) =>
      eventually(async () => expect(await rig.ask(command)).toMatchObject({ outcome: 'accepted' }), 30_000),
    async occupy(unit, occupied, track, state = 'occupied') {
      tell(unit, { occupied });
      await rig.shows(track, { state, stale: false });
    },
    links: async () => (await rig.get('/links')).body.links,
  };
}

const route = (entrance, exit) => ({ type: 'route', entrance, exit });

it('dispatches a meet through pymodbus, from TK, NWK, RWK and GK alone', async () => {
  const rig = await officeAndPymodbus();
  await rig.shows('B.1SW', { state: 'normal', stale: false });
  await rig.occupy(A, ['edge'], 'WEST');
  await rig.occupy(B, ['edge'], 'EAST');

  await rig.does(route('A.2E', 'SIDING'));
  await rig.shows('A.1SW', { state: 'reverse', locked: true });
  await rig.shows('SIDING', { lined: 'east' });
  await rig.does(route('B.2W', 'MAIN'));
  const trainOn = async (track) => (await rig.rows('trains')).find(({ tracks }) => tracks.includes(track));
  const [eastward, westward] = await eventually(async () => [
    (await trainOn('WEST')).trainId,
    (await trainOn('EAST')).trainId,
  ]);

  await rig.occupy(A, ['edge', 'os'], 'A.1T');
  await eventually(async () =>
    expect(await rig.ask({ type: 'throw', target: 'A.1SW', position: 'normal' })).toMatchObject({
      refusal: 'track-occupied',
      reason: expect.stringContaining("office's advice"),
    }),
  );
  await rig.occupy(A, ['os', 'siding'], 'SIDING');
  await rig.occupy(A, ['siding'], 'A.1T', 'clear');
  await rig.occupy(B, ['edge', 'os'], 'B.1T');
  await rig.occupy(A, ['siding', 'main'], 'MAIN');
  await rig.occupy(B, [], 'B.1T', 'clear');
  await eventually(async () => {
    expect((await trainOn('SIDING')).trainId).toBe(eastward);
    expect((await trainOn('MAIN')).trainId).toBe(westward);
  });
  expect(eastward).not.toBe(westward);

  await rig.does(route('A.2W-1', 'WEST'));
  await rig.does(route('B.2E-2', 'EAST'));
  await rig.shows('A.1SW', { state: 'normal' });
  await rig.shows('B.1SW', { state: 'reverse' });
  await rig.does({ type: 'cancel', entrance: 'B.2E-2' });
  await rig.shows('B.2E-2', { state: 'stop' });
  await eventually(async () =>
    expect(await rig.ask({ type: 'block', target: 'MAIN', reason: 'rail' })).toMatchObject({
      refusal: 'no-control',
    }),
  );
  expect((await rig.links())[0].requests).toEqual([
    { table: 'discrete', address: 100, count: 2 },
    { table: 'discrete', address: 140, count: 2 },
    { table: 'input', address: 7, count: 1 },
  ]);
}, 120_000);

it('recovers from silence, late replies and exceptions, and sends nothing that was asked meanwhile', async () => {
  const rig = await officeAndPymodbus();
  for (const [fault, error] of [
    ['silent', /No reply/],
    ['late', /No reply/],
    ['exception', /exception 4/],
  ]) {
    await rig.occupy(A, [], 'MAIN', 'clear');
    rig.tell(A, { fault });
    await rig.shows('MAIN', { stale: true });
    await eventually(async () =>
      expect((await rig.links())[0]).toMatchObject({
        up: false,
        lastError: { text: expect.stringMatching(error) },
      }),
    );
    expect((await rig.links())[0].bits.filter((bit) => 'raw' in bit)).toEqual([]);
    expect(await rig.ask(route('A.2E', 'SIDING'))).toMatchObject({ refusal: 'code-line-down' });
    // A late server is late for both its units.
    if (fault !== 'late')
      await rig.does({ type: 'throw', target: 'B.1SW', position: fault === 'silent' ? 'reverse' : 'normal' });

    rig.tell(A, { fault: null, occupied: ['main'] });
    await rig.shows('MAIN', { state: 'occupied', stale: false });
    await rig.shows('A.1SW', { state: 'normal', stale: false });
  }
  await rig.does(route('A.2E', 'SIDING'));
}, 120_000);
