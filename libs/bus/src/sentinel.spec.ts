import { freePorts, LONG, startRedis, startSentinel, type TestRedis } from '@highball/testing';
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseRedisUrl, RedisBus } from '.';

const ends: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const end of ends.splice(0).reverse()) await end();
});
const kept = (server: TestRedis) => (ends.push(() => server.stop()), server);

async function open(url: string, options = {}) {
  const bus = await RedisBus.connect({ url, stream: 'test', onTrouble: () => undefined, ...options });
  ends.push(() => bus.close());
  return bus;
}

let seq = 0;
/** Publishes until the other hears something new. */
async function reaches(from: RedisBus, to: RedisBus) {
  const [before, heard] = [seq, [] as number[]];
  const stop = to.subscribe((events) => heard.push(...events.map((event) => event.seq)));
  for (let tries = 0; tries < 1500 && !heard.some((each) => each > before); tries += 1) {
    from.publish([{ seq: (seq += 1), time: '2030-01-15T17:00:00.000Z', type: 'sign-out', user: 'viewer' }]);
    await sleep(20);
  }
  stop();
  expect(heard.at(-1)).toBeGreaterThan(before);
}

it('reads the URL of a set of Sentinels, and refuses what it cannot read', () => {
  expect(parseRedisUrl('rediss+sentinel://u:p%40ss@a,[::1]:7/main/2?sentinelPassword=s+%26')).toEqual({
    name: 'a,[::1]:7',
    tls: true,
    login: { username: 'u', password: 'p@ss' },
    database: 2,
    endpoints: [
      { host: 'a', port: 26379 },
      { host: '::1', port: 7 },
    ],
    sentinel: { master: 'main', login: { password: 's+&' } },
  });
  const bad = [
    'a:6379',
    'redis://',
    'redis://a,b',
    'redis://a:99999',
    'redis://a/x',
    'redis://:%@a',
    'redis://:1/2@a',
  ];
  bad.push('redis+sentinel://a', 'redis+sentinel://a,/m', 'redis+sentinel://a/m?password=x');
  expect(bad.filter(parseRedisUrl)).toEqual([]);
});

it('passes over a dead Sentinel, and does not start on a wrong password or name', async () => {
  const master = kept(await startRedis(['requirepass one']));
  const { port } = kept(await startSentinel(master, ['sentinel auth-pass highball one', 'requirepass two']));
  const url = `redis+sentinel://:one@127.0.0.1:${await freePorts()},127.0.0.1:${port}/highball?sentinelPassword=two`;
  await reaches(await open(url), await open(url));
  await expect(open(url.replace(':one', ':two'))).rejects.toThrow('WRONGPASS');
  await expect(open(url.replace('=two', '=one'))).rejects.toThrow('WRONGPASS');
  await expect(open(url.replace('highball', 'other'))).rejects.toThrow('no master named other');
});

it('may start before Redis does, and hears itself meanwhile', async () => {
  const redis = kept(await startRedis());
  await redis.stop();
  const [one, other] = [
    await open(redis.url, { mayBeDown: true }),
    await open(redis.url, { mayBeDown: true }),
  ];
  await reaches(one, one);
  await redis.start();
  await reaches(one, other);
});

(LONG ? it : it.skip).each(['stop', 'freeze'] as const)(
  'follows the Sentinels to a new master after a %s',
  async (fault) => {
    const master = kept(await startRedis());
    const replica = kept(await startRedis([`replicaof 127.0.0.1 ${master.port}`]));
    const replication = () =>
      String(execFileSync('redis-cli', ['-p', `${replica.port}`, 'info', 'replication']));
    while (!replication().includes('master_link_status:up')) await sleep(20);
    const { url } = kept(await startSentinel(master));
    const [one, other] = [await open(url), await open(url)];
    await reaches(one, other);
    await sleep(1500);
    await master[fault]();
    await reaches(one, other);
    expect(replication()).toContain('role:master');
  },
  60_000,
);
