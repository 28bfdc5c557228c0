import { fold } from '@highball/dispatch';
import { startRedis } from '@highball/testing';
import { afterTest, eventually, NOON, officeAlone, officeAndField } from '../testing/rig';

const cancels = (rig, prefix: string, count: number) =>
  Promise.all(
    Array.from({ length: count }, (_, n) =>
      rig.command({ id: `${prefix}${n}`, type: 'cancel', entrance: 'CPDEL.8N' }),
    ),
  );

/** The client has had exactly what the journal holds after its snapshot, and draws the present state. */
const isLevel = (rig, client) =>
  eventually(async () => {
    const [snapshot] = client.snapshots;
    expect(client.events).toEqual((await rig.events()).slice(snapshot.seq));
    expect({ ...fold(snapshot, client.events), time: NOON }).toEqual(await rig.state());
  });

it('sends the snapshot, then each change, and a heartbeat while the railroad clock stands still', async () => {
  const rig = await officeAndField();
  const client = rig.watch();
  await eventually(async () => expect(client.snapshots).toEqual([await rig.state()]));

  rig.field.set('RUN', { lined: 'north' });
  const { seq } = client.snapshots[0];
  await eventually(() =>
    expect(client.heartbeats.at(-1)).toEqual({
      seq: seq + 1,
      time: NOON,
      speed: 1,
      asOf: expect.any(String),
    }),
  );
  expect(client.events).toMatchObject([{ seq: seq + 1, type: 'state', id: 'RUN', lined: 'north' }]);
});

it('resumes after any seq with no gap or repeat, while new events arrive', async () => {
  const rig = await officeAlone();
  // A backlog of several pages: each start restates every object.
  for (let start = 0; start < 12; start += 1) await rig.start();
  await rig.field.start();
  const arriving = cancels(rig, 'a', 40);
  const afters = [0, 1, 77, 600];
  const clients = afters.map((after) => rig.watch({ token: rig.token, after }));
  await arriving;
  await rig.shows('ETS', { stale: false });

  for (const client of clients) await isLevel(rig, client);
  expect(clients.map(({ snapshots }) => snapshots.map(({ seq }) => seq))).toEqual(
    afters.map((after) => [after]),
  );
});

it('gives the present to a client that is ahead of the journal, and turns away a bad one', async () => {
  const rig = await officeAlone();
  const ahead = rig.watch({ token: rig.token, after: 1e9 });
  await eventually(async () => expect(ahead.snapshots).toEqual([await rig.state()]));

  for (const [auth, error] of [
    [{ token: rig.token, after: -1 }, /^after: /],
    [{ token: rig.token, after: 'x' }, /^after: /],
    [{ token: { $ne: '' } }, /^unauthorized$/],
    [{ token: 'wrong', after: 'x' }, /^unauthorized$/],
    [{}, /^unauthorized$/],
  ] as const) {
    const client = rig.watch(auth);
    await eventually(() => expect(client.error).toMatch(error));
    expect(client.snapshots).toEqual([]);
  }
});

it.each([
  { path: '/api/v1/socket.io', transports: ['polling'] },
  { path: '/api/v1/socket.io', transports: ['websocket'] },
  { namespace: '/api/v1' },
])('answers at %j, to those signed in', async (settings) => {
  const rig = await officeAlone();
  const [known, stranger] = [rig.watch({ token: rig.token }, settings), rig.watch({}, settings)];
  await eventually(() => expect([known.snapshots.length, stranger.error]).toEqual([1, 'unauthorized']));
});

it('takes no command from a socket', async () => {
  const rig = await officeAndField();
  const client = rig.watch();
  client.socket.emit('command', { id: 'a', type: 'block', target: 'TK1' });
  await eventually(() => expect(client.heartbeats.length).toBeGreaterThan(1));
  expect([rig.field.controls, await rig.events('command')]).toEqual([[], []]);
});

it('lets a client come back by itself to a restarted office, having missed nothing', async () => {
  const rig = await officeAndField();
  const auth = (send) =>
    send({ token: rig.token, after: client.events.at(-1)?.seq ?? client.snapshots[0]?.seq });
  const client = rig.watch(auth, { reconnection: true, reconnectionDelay: 20 });
  await eventually(() => expect(client.snapshots).toHaveLength(1));

  await rig.start({ port: Number(new URL(rig.office.url).port) });
  await rig.shows('ETS', { stale: false });
  await isLevel(rig, client);
  expect(client.snapshots).toHaveLength(2);
});

it('keeps commands and consoles going while Redis is frozen, dead and restarted empty', async () => {
  const redis = await startRedis();
  afterTest(() => redis.stop());
  const rig = await officeAndField({ redisUrl: redis.url });
  const client = rig.watch();
  await eventually(() => expect(client.snapshots).toHaveLength(1));

  const mishaps = [() => undefined, redis.freeze, redis.thaw, redis.stop, redis.start, redis.freeze];
  for (const [index, mishap] of mishaps.entries()) {
    await mishap();
    const answer = await rig.command({ id: `${index}`, type: 'block', target: `TK${1 + (index % 2)}` });
    expect(answer.outcome).toBe('accepted');
    await isLevel(rig, client);
  }
  await expect(rig.office.close()).resolves.toBeUndefined();
});
