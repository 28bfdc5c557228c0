import { CodeLine } from '@highball/codeline';
import { cleanUp, freePorts, riverLineNorth, scratchDir } from '@highball/testing';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startField } from '../field';
import { newSettingsText, readSettings, startController, startTrack } from '../index';
import { PanelAccounts } from './accounts';

const territory = riverLineNorth();
const HOST = '127.0.0.1';
const PASSWORD = 'green over red';
const THROW = { type: 'throw', target: 'CP242.1SW', position: 'reverse' };
const opened = [];
afterEach(async () => {
  for (const close of opened.splice(0).reverse()) await close();
  await cleanUp();
});

async function until(condition) {
  for (const endMs = Date.now() + 30_000; !(await condition()); await pause(10))
    if (Date.now() > endMs) throw new Error(`Never came true: ${condition}`);
}

async function site() {
  const [dataDir, port] = [scratchDir(), await freePorts(3)];
  const accounts = new PanelAccounts(dataDir);
  await accounts.add('Mo', PASSWORD);
  const panel = { host: HOST, port: 0, accounts, appDir: join(dataDir, 'none'), onError: console.error };
  return { territory, dataDir, host: HOST, port, panel };
}

function browser(url) {
  let cookie = '';
  const call = async (path, body?, headers = {}, method = body ? 'POST' : 'GET') => {
    const response = await fetch(`${url}/api/v1/${path}`, {
      method,
      headers: { 'content-type': 'application/json', cookie, ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, ...(await response.json()) };
  };
  const view = (id = 'CP242') => call(`control-points/${id}`);
  return {
    call,
    view,
    act: async (action, stamp?) =>
      call('control-points/CP242/actions', { stamp: stamp ?? (await view()).stamp, action }),
    signIn: async (user = 'mo', password = PASSWORD) => {
      const answer = await call('session', { user, password });
      cookie = answer.headers.get('set-cookie')?.split(';')[0] ?? cookie;
      return answer;
    },
  };
}

async function open() {
  const options = await site();
  const field = await startField({ ...options, speed: 1, startMs: 0, modes: {} });
  opened.push(field.close);
  return { ...options, url: field.panelUrl, ...browser(field.panelUrl) };
}

async function office(port) {
  const [records, shown] = [[], {}];
  const line = new CodeLine({
    territory,
    host: HOST,
    port,
    pollMs: 10,
    replyTimeoutMs: 5000,
    answerTimeoutMs: 15_000,
    onHealth: () => undefined,
    onIndications: (id, indications) => (shown[id] = indications),
    onLocalRecords: async (_, page) => void records.push(...page),
  });
  line.start();
  opened.push(() => line.close());
  await until(() => shown.CP242);
  return { line, records, shown };
}

test('nothing is shown or done without a session, which ends on sign-out and with its account', async () => {
  const { call, view, act, signIn, panel, dataDir, url } = await open();
  expect([
    (await call('site')).status,
    (await view()).status,
    (await act({ type: 'take' }, '')).status,
  ]).toEqual([401, 401, 401]);
  const { user, headers } = await signIn();
  expect(user).toBe('Mo');
  expect(headers.get('set-cookie')).toMatch(
    new RegExp(`^highball_panel_${new URL(url).port}=.*HttpOnly; SameSite=Strict`),
  );
  expect((await call('site')).controlPoints).toEqual(['CP211', 'CPDEL', 'CP242', 'CP269']);
  await call('session', undefined, {}, 'DELETE');
  expect((await view()).status).toBe(401);

  const file = join(dataDir, 'panel-accounts.json');
  expect([statSync(file).mode & 0o777, readFileSync(file, 'utf8').includes(PASSWORD)]).toEqual([
    0o600,
    false,
  ]);
  await expect(panel.accounts.add('MO', PASSWORD)).rejects.toThrow(/already exists/);
  await expect(panel.accounts.add('<b>', PASSWORD)).rejects.toThrow(/cannot be a user's name/);
  await expect(panel.accounts.add('jo', 'short')).rejects.toThrow(/too short/);
  await signIn();
  expect((await view()).status).toBe(200);
  panel.accounts.remove('mo');
  expect((await view()).status).toBe(401);
});

test('guessing is throttled, however the name is cased', async () => {
  const { signIn } = await open();
  for (const name of ['mo', 'Mo', 'MO', 'mO', 'mo']) expect((await signIn(name, 'a guess')).status).toBe(401);
  const { status, headers } = await signIn();
  expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
});

test('bad input, another origin and a late request do nothing', async () => {
  const { call, view, act, signIn, port } = await open();
  await signIn();
  await (await office(port)).line.send({ type: 'local', target: 'CP242', granted: true });
  const [path, action] = ['control-points/CP242/actions', { type: 'command', command: THROW }];
  const { stamp } = await view();
  for (const [answer, status] of [
    [await call(path, { stamp, action }, { origin: 'http://127.0.0.1:1' }), 403],
    [await call(path, { stamp, action }, { 'sec-fetch-site': 'same-site' }), 403],
    [await call(path, { stamp, action }, { 'content-type': 'text/plain' }), 400],
    [await call(path, { stamp, action, padding: 'x'.repeat(9000) }), 413],
    [await call(path, '{'), 400],
    [await act({ type: 'command', command: { ...THROW, target: 'constructor' } }), 400],
    [await act({ type: 'command', command: { type: 'local', target: 'CP242', granted: true } }), 400],
    [await view('__proto__'), 404],
    [await view('%E0'), 400],
  ])
    expect(answer).toMatchObject({ status, statusCode: status });

  const late = { outcome: 'refused', reason: expect.stringMatching(/too late/) };
  const [run, madeMs] = stamp.split(' ');
  for (const old of [`${run} ${madeMs - 4001}`, `another-run ${madeMs}`, run])
    expect(await act(action, old)).toMatchObject(late);
  expect((await view()).plant.indications.devices['CP242.1SW'].called).toBe('normal');
  expect((await act(action)).outcome).toBe('accepted');
});

test('the view has the bits by point name, and why a signal will not clear', async () => {
  const { view, signIn, port } = await open();
  await signIn();
  await (await office(port)).line.send({ type: 'block', target: 'CP242.2N' });
  const { plant, codeLine } = await view();
  const bit = (name) => plant.bits.find((candidate) => candidate.name === name).on;
  expect([codeLine, bit('CP242.2N.TBK'), bit('CP242.1SW.NWK'), bit('CP242.LCK')]).toEqual([
    'up',
    true,
    true,
    false,
  ]);
  expect(plant.routes.find(({ entrance, exit }) => entrance === 'CP242.2N' && exit === 'TK1')).toMatchObject({
    status: 'hindered',
    refusal: { name: 'blocked', object: 'CP242.2N' },
  });
});

test('a controller that runs alone serves its own panel only, and senses an intrusion', async () => {
  const options = await site();
  const text = newSettingsText(territory, await freePorts(5));
  const settings = readSettings({ file: 'links.yaml', bytes: Buffer.from(text) }, territory);
  const quiet = { territory, settings, onNotice: () => undefined };
  const controller = await startController({ ...options, ...quiet, controlPoint: 'CP242' });
  opened.push(controller.close);
  const { view, act, signIn } = browser(controller.panelUrl);
  await signIn();
  expect([(await view('CP269')).status, (await view()).plant]).toEqual([404, undefined]);

  // The others have no data folder.
  for (const controlPoint of ['CP211', 'CPDEL', 'CP269'])
    opened.push((await startController({ ...quiet, host: HOST, port: options.port, controlPoint })).close);
  const steps = [{ line: 1, fault: { type: 'intrusion', target: 'TK2' } }];
  const scenario = { file: 'scenario.yaml', territory, modes: {}, steps };
  opened.push(
    (await startTrack({ ...quiet, speed: 1, startMs: 0, scenario, onScenarioEnd: () => undefined })).close,
  );
  const { line, records, shown } = await office(options.port);
  await until(() => Object.values(shown).some(({ tracks }) => tracks.TK1?.intrusion));

  expect(await line.send({ type: 'local', target: 'CP242', granted: true })).toEqual({ outcome: 'accepted' });
  expect((await line.send(THROW)).refusal).toEqual({ name: 'local-control', object: 'CP242' });
  const command = { type: 'route', entrance: 'CP242.2N', exit: 'TK1' };
  expect((await act({ type: 'command', command })).reason).toMatch(/intrusion/);
  await until(() => records.length > 0);
  expect(records).toMatchObject([{ user: 'Mo', action: { command, refusal: { name: 'intrusion' } } }]);
});
