import {
  cleanUp,
  freePorts,
  highball,
  LONG,
  scratchDir,
  startHighball,
  startPostgres,
  startRedis,
} from '@highball/testing';
import { io } from 'socket.io-client';
import { Api, eventually, TERRITORY } from './plant';

const BLOCK = { type: 'block', target: 'TK2', reason: 'rail repair' };
const ROUTE = { type: 'route', entrance: 'CPDEL.8N-2', exit: 'SINGLE' };
const CANCEL = { type: 'cancel', entrance: ROUTE.entrance };
const afters: (() => unknown)[] = [];

afterEach(async () => {
  for (const after of afters.splice(0)) await after();
  await cleanUp();
});

async function twoOffices() {
  const [postgres, redis, port] = await Promise.all([startPostgres(), startRedis(), freePorts(3)]);
  afters.push(() => redis.stop());
  const stores = ['--data', scratchDir(), '--db', postgres.url];
  expect(
    highball(['user', 'add', 'dispatcher1', '--role', 'dispatcher', ...stores], 'a long password').status,
  ).toBe(0);
  const flags = ['--field', `127.0.0.1:${port}`, '--port', 0, '--redis', redis.url, ...stores];
  const start = () => startHighball(['office', TERRITORY, ...flags]);
  const [, ...offices] = await Promise.all([
    startHighball(['field', TERRITORY, '--port', port]),
    start(),
    start(),
  ]);
  if ((await new Api(offices[0].url).call('office')).role !== 'active') offices.reverse();
  const signIn = { user: 'dispatcher1', password: 'a long password' };
  const { token } = await new Api(offices[1].url).call('session', signIn);
  const [first, second] = offices.map((office) => ({ ...office, api: new Api(office.url, token) }));
  await second.api.until({ ETS: {}, TK2: {} });

  const socket = io(second.url, { auth: { token }, reconnection: false, transports: ['websocket'] });
  afters.push(() => socket.close());
  const seen = { snapshots: [], events: [], heartbeats: [] };
  socket.on('snapshot', (snapshot) => seen.snapshots.push(snapshot));
  socket.on('events', (events) => seen.events.push(...events));
  socket.on('heartbeat', (heartbeat) => seen.heartbeats.push(heartbeat));
  await until(() => expect(seen.heartbeats).not.toEqual([]));
  return { postgres, first, second, socket, seen, stores };
}

const until = (check: () => unknown) =>
  eventually(
    async () => check(),
    () => undefined,
  );
const reports = (api: Api, report: object) =>
  until(async () => expect(await api.call('office')).toMatchObject(report));

it('takes over from a frozen office, which then stands by, and hands back when it is killed', async () => {
  const { first, second, socket, seen, stores } = await twoOffices();
  const { asOf } = seen.heartbeats.at(-1);
  expect(await second.api.command({ ...BLOCK, asOf }, 'block')).toEqual({ id: 'block', outcome: 'accepted' });
  await reports(first.api, { role: 'active', epoch: 1, standbys: [second.url] });

  first.signal('SIGSTOP');
  const buffered = first.api
    .command({ type: 'unblock', target: 'TK2' }, 'buffered')
    .catch((error: Error) => error.message);
  const lost = await second.api.command({ type: 'unblock', target: 'TK2' }, 'lost');
  expect(lost).toMatchObject({ outcome: 'refused', refusal: 'no-active-office' });
  await reports(second.api, { role: 'active', epoch: 2 });
  await second.api.until({ TK2: { blocked: true } });
  expect(await second.api.command(BLOCK, 'block')).toEqual({ id: 'block', outcome: 'accepted' });

  first.signal('SIGCONT');
  expect(await buffered).toContain('held up');
  await reports(first.api, { role: 'standby', active: second.url });
  await until(async () => expect(await first.api.command(BLOCK, 'lost')).toEqual(lost));
  await first.api.until({ TK2: { blocked: true } });

  const events = await first.api.events();
  const commands = events.filter(({ type, cause }) => type === 'command' && !cause);
  expect(commands.map(({ commandId }) => commandId)).toEqual(['block', 'lost']);
  expect(events.findLast(({ type }) => type === 'office-started')).toMatchObject({
    office: second.url,
    tookOverFrom: first.url,
  });
  const [{ seq }] = seen.snapshots;
  await until(() => expect(seen.events.slice(0, events.length - seq)).toEqual(events.slice(seq)));
  expect(seen.snapshots.some(({ objects }) => objects.TK2.stale)).toBe(true);
  expect(socket.connected).toBe(true);

  await second.stop();
  await reports(first.api, { role: 'active', epoch: 3 });
  await first.api.until({ TK2: { blocked: true } });
  expect(await first.api.command({ type: 'unblock', target: 'TK2' })).toMatchObject({ outcome: 'accepted' });
  expect(highball(['log', 'verify', ...stores]).status).toBe(0);
}, 120_000);

(LONG ? it : it.skip)(
  'carries on unlogged while PostgreSQL is down, at the standby too, and keeps its place',
  async () => {
    const { postgres, first, second, seen } = await twoOffices();
    await second.api.command(BLOCK, 'before');
    expect(await second.api.command(ROUTE)).toMatchObject({ outcome: 'accepted' });
    await postgres.stop('immediate');
    await until(() => expect(seen.heartbeats.at(-1).journalDown).toBe(true));
    await until(() =>
      expect(seen.snapshots.at(-1)).toMatchObject({ unlogged: true, objects: { TK2: { stale: false } } }),
    );
    expect(await second.api.command(BLOCK, 'before')).toMatchObject({ outcome: 'accepted' });
    expect(await second.api.command(BLOCK)).toMatchObject({ refusal: 'journal-down' });
    expect(await second.api.command(CANCEL, 'cancel')).toEqual({ id: 'cancel', outcome: 'accepted' });

    await postgres.start();
    await until(() =>
      expect(seen.events).toContainEqual(expect.objectContaining({ type: 'outcome', commandId: 'cancel' })),
    );
    await until(() => expect(seen.snapshots.at(-1).unlogged).toBeUndefined());
    await reports(first.api, { role: 'active', epoch: 1 });

    await postgres.freeze();
    afters.push(() => postgres.thaw());
    expect(await Promise.all([first.stop('SIGTERM'), second.stop('SIGTERM')])).toEqual([0, 0]);
  },
  120_000,
);
