import { freePorts, ROOT } from '@highball/testing';
import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  ACCEPTED,
  addressOf,
  closeLater,
  HOST,
  refusal,
  sleep,
  startOffice,
  territory,
  until,
} from '../testing/rig';
import { bytes, frame, rawClient } from '../testing/wire';

const THROW = { type: 'throw', target: 'CPDEL.7DR', position: 'reverse' };
const BLOCK = { type: 'block', target: 'CPDEL.7DR' };
const folder = mkdtempSync(join(tmpdir(), 'codeline-'));
const script = join(folder, 'field.js');

beforeAll(() =>
  build({
    entryPoints: [join(__dirname, '..', 'testing', 'field-process.ts')],
    tsconfig: join(ROOT, 'tsconfig.base.json'),
    outfile: script,
    bundle: true,
    platform: 'node',
  }),
);
afterAll(() => rmSync(folder, { recursive: true }));

async function spawnField(port, options = {}) {
  const child = spawn(process.execPath, [script], { stdio: ['pipe', 'pipe', 'inherit'] });
  closeLater(() => child.kill('SIGKILL'));
  child.stdin.end(JSON.stringify({ territory, host: HOST, port, ...options }));
  const controls = [];
  createInterface(child.stdout).on('line', (line) => controls.push(JSON.parse(line)));
  await until(() => controls.shift() === 'ready');
  return { child, controls };
}

test('a frozen field goes down everywhere, and on waking discards what arrived meanwhile', async () => {
  const port = await freePorts(3);
  const { child, controls } = await spawnField(port, { controlLifeMs: 1000, stallMs: 500 });
  const office = startOffice(port, { pollMs: 200, replyTimeoutMs: 300 });
  await office.allUp();
  const early = await rawClient(port, 2);
  await early.inputs(0, 1);

  child.kill('SIGSTOP');
  await office.allDown();
  expect(await office.line.send(THROW)).toEqual(refusal('code-line-down', 'CPDEL'));
  const late = await Promise.all(Array.from({ length: 10 }, () => rawClient(port, 2)));
  const writers = [early, ...late];
  for (const { socket } of writers) socket.write(frame([5, ...bytes(addressOf('CPDEL.7DR.RWZ'), 0xff00)], 2));
  await sleep(400);
  child.kill('SIGCONT');

  await office.allUp();
  await until(() => writers.every(({ replies }) => replies.length > 0));
  const maintainer = await rawClient(port, 2);
  expect(await maintainer.inputs(addressOf('CPDEL.ANSWERS'), 1)).toEqual([writers.length]);
  expect(await maintainer.inputs(addressOf('CPDEL.ANSWER1_RESULT'), 1)).toEqual([24]);
  // Once it has caught up, a bare coil works again, and is the first that it has acted on.
  await until(async () => (await maintainer.pulse(addressOf('CPDEL.7DR.TBZ'))) && controls.length > 0);
  expect(controls[0]).toEqual(BLOCK);
});

test('a control written to a frozen field expires there', async () => {
  const port = await freePorts(3);
  const { child, controls } = await spawnField(port, { controlLifeMs: 200 });
  const office = startOffice(port);
  await office.allUp();
  child.kill('SIGSTOP');
  await sleep(20);
  const answer = office.line.send(THROW);
  await sleep(300);
  child.kill('SIGCONT');
  expect(await answer).toEqual(refusal('expired', 'CPDEL'));
  expect(controls).toEqual([]);
});

test('polling and controls resume when a killed field is started again', async () => {
  const port = await freePorts(3);
  const first = await spawnField(port);
  const office = startOffice(port);
  await office.allUp();
  expect(await office.line.send(THROW)).toEqual(ACCEPTED);
  first.child.kill('SIGKILL');
  await office.allDown();
  const second = await spawnField(port);
  await office.allUp();
  expect(await office.line.send(BLOCK)).toEqual(ACCEPTED);
  await until(() => second.controls.length > 0);
  expect(second.controls).toEqual([BLOCK]);
});
