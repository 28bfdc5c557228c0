// How the servers are told what to do, and how they end.
import { cleanUp, freePorts, highball, LONG, scratchDir, startHighball } from '@highball/testing';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, Plant, TERRITORY } from './plant';

const SECRET = 'hu nter"2';
const office = (env, ...flags) => highball(['office', TERRITORY, ...flags], '', { env });
const usable = () => ({ HIGHBALL_FIELD: '127.0.0.1:1', HIGHBALL_PORT: '0', HIGHBALL_DATA: scratchDir() });
const logOf = (output: string) =>
  output
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

function fileOf(text: string): string {
  const file = join(scratchDir(), 'file');
  writeFileSync(file, text);
  return file;
}

jest.setTimeout(240_000);
afterEach(cleanUp);

test('an office starts from variables, a flag wins over one, and a misspelt one is pointed out', async () => {
  const env = { ...usable(), HIGHBALL_POLL_MS: 'often', HIGHBALL_REDIS: '', HIGHBALL_PROT: '1' };
  const server = await startHighball(['office', TERRITORY, '--poll-ms', 200], { env });
  expect(readdirSync(env.HIGHBALL_DATA)).not.toEqual([]);
  expect(await server.stop('SIGTERM')).toBe(0);
  const strangers = logOf(server.output()).filter(({ msg }) => /not a setting/.test(msg));
  expect(strangers).toMatchObject([{ msg: expect.stringMatching(/^HIGHBALL_PROT .*HIGHBALL_PORT\?/) }]);
});

test('every wrong variable is named at once', () => {
  const env = {
    HIGHBALL_PORT: '8o',
    HIGHBALL_LOG_LEVEL: 'loud',
    HIGHBALL_REDIS_FILE: join(scratchDir(), 'no'),
  };
  const { status, stderr } = office(env);
  expect(status).toBe(2);
  for (const name of Object.keys(env)) expect(stderr).toContain(name);
});

test('a later check names the variable behind the flag', () => {
  expect(office({ ...usable(), HIGHBALL_FIELD: 'nowhere' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('HIGHBALL_FIELD stands in for --field'),
  });
});

test('a secret is read from a file as an editor saves it, and is never repeated', () => {
  const url = `redis://:${SECRET}@127.0.0.1:1`;
  const fromFile = office({ ...usable(), HIGHBALL_REDIS_FILE: fileOf(`\uFEFF${url}\r\n`) });
  expect(fromFile.stderr).toMatch(/127\.0\.0\.1:1 cannot be reached/);
  const misplaced = [office({ HIGHBALL_PORT: url }), office({}, `--rediss=${url}`), office(usable(), url)];
  for (const { status, stderr } of [fromFile, ...misplaced]) {
    expect(status).toBe(2);
    expect(stderr).not.toContain('nter');
  }
});

test("the office's variables mean nothing to the field", async () => {
  const [port, own] = [await freePorts(3), scratchDir()];
  const offices = { ...usable(), HIGHBALL_HOST: 'no such host', HIGHBALL_REDIS_FILE: 'missing' };
  const env = { ...offices, HIGHBALL_FIELD_PORT: String(port), HIGHBALL_FIELD_DATA: own };
  const field = await startHighball(['field', TERRITORY], { env });
  expect(await field.stop('SIGTERM')).toBe(0);
  expect(field.output()).toContain(`ready on 127.0.0.1:${port}`);
  expect(logOf(field.output())).toEqual([]);
  expect(readdirSync(own)).not.toEqual([]);
  expect(readdirSync(offices.HIGHBALL_DATA)).toEqual([]);
});

test('a command in hand is answered before the office stops', async () => {
  const plant = await Plant.start();
  plant.field.signal('SIGSTOP');
  let answer;
  const answered = plant.api
    .command({ type: 'block', target: 'TK2', reason: 'rail repair' }, 'last')
    .then((given) => (answer = given));
  await eventually(
    () => plant.api.events(),
    (events) => expect(events).toContainEqual(expect.objectContaining({ commandId: 'last' })),
  );
  expect(await plant.office.stop('SIGTERM')).toBe(0);
  await answered;
  // It is refused if the office noticed the silence first.
  expect(answer).toMatchObject({ id: 'last', outcome: expect.stringMatching(/^(unconfirmed|refused)$/) });
});

async function fieldWith(fault: string) {
  const env = { NODE_OPTIONS: `--require "${fileOf(fault)}"` };
  return startHighball(['field', TERRITORY, '--port', await freePorts(3)], { env });
}

async function expectLastWords(field, signal: NodeJS.Signals, line: object) {
  expect(await field.stop(signal)).toBe(70);
  await eventually(
    async () => logOf(field.output()),
    (lines) => expect(lines).toMatchObject([{ level: 60, name: 'field', ...line }]),
  );
  expect(field.output()).not.toMatch(/^\s+at /m);
}

test('an uncaught fault is one line of JSON', async () => {
  const field = await fieldWith(`process.on('SIGUSR2', () => Promise.reject(new Error('planted')));`);
  await expectLastWords(field, 'SIGUSR2', { err: { message: 'planted' } });
});

(LONG ? test : test.skip)('a stop that hangs says so', async () => {
  const field = await fieldWith(`require('net').Server.prototype.close = function () { return this; };`);
  await expectLastWords(field, 'SIGTERM', { msg: expect.stringContaining('timed out') });
});
