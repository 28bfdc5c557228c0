import type { JournalEvent } from '@highball/contracts';
import { freePorts, startRedis, startSentinel, type TestRedis } from '@highball/testing';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'redis';
import { LocalBus, RedisBus, type Bus } from '.';

const event = (seq: number): JournalEvent => ({
  seq,
  time: '2030-01-15T17:00:00.000Z',
  type: 'sign-out',
  user: 'Zoë',
});

let redis: TestRedis;
let sentinel: TestRedis;
let streams = 0;
let stream: string;
let troubles: unknown[];
const buses: Bus[] = [];
const onTrouble = (error: unknown) => void troubles.push(error);

beforeAll(async () => {
  redis = await startRedis();
  sentinel = await startSentinel(redis);
});
afterAll(() => Promise.all([sentinel.stop(), redis.stop()]));
beforeEach(() => {
  stream = `test:${(streams += 1)}`;
  troubles = [];
});
afterEach(() => Promise.all(buses.splice(0).map((bus) => bus.close())));

async function onRedis(options = {}) {
  buses.push(await RedisBus.connect({ url: redis.url, stream, onTrouble, ...options }));
  return buses.at(-1);
}

function listenTo(bus: Bus) {
  const heard: JournalEvent[] = [];
  return { heard, stop: bus.subscribe((events) => heard.push(...events)) };
}

async function until(done: () => boolean) {
  for (let tries = 0; tries < 10_000 && !done(); tries += 1) await sleep(1);
  expect(done()).toBe(true);
}

const twice = (bus: Bus) => [bus, bus];
const onSentinel = () => onRedis({ url: sentinel.url });

describe.each([
  ['in process', async () => twice(new LocalBus(onTrouble))],
  ['on Redis, within an office', async () => twice(await onRedis())],
  ['on Redis, between offices', async () => [await onRedis(), await onRedis()]],
  ['through a Sentinel', async () => [await onSentinel(), await onSentinel()]],
])('the bus %s', (_, open) => {
  it('gives every listener every event, whole and in order', async () => {
    const [bus, far] = await open();
    const listeners = [listenTo(far), listenTo(far)];
    const events = Array.from({ length: 200 }, (_, n) => event(n + 1));
    for (let n = 0; n < events.length; n += 2) bus.publish(events.slice(n, n + 2));
    await until(() => listeners.every(({ heard }) => heard.length >= 200));
    expect(listeners.map(({ heard }) => heard)).toEqual([events, events]);
  });

  it('gives nothing to a listener that has left', async () => {
    const [bus, far] = await open();
    const [leaves, stays] = [listenTo(far), listenTo(far)];
    leaves.stop();
    bus.publish([event(1)]);
    await until(() => stays.heard.length === 1);
    expect(leaves.heard).toEqual([]);
  });

  it('is not harmed by a listener that throws', async () => {
    const [bus, far] = await open();
    const fault = new Error('broken listener');
    far.subscribe(() => {
      throw fault;
    });
    const { heard } = listenTo(far);
    bus.publish([event(1)]);
    await until(() => heard.length === 1);
    expect(troubles).toEqual([fault]);
  });

  it('is silent once it is closed', async () => {
    const [bus, far] = await open();
    const { heard } = listenTo(far);
    await Promise.all([bus.close(), far.close()]);
    bus.publish([event(1)]);
    expect([heard, troubles]).toEqual([[], []]);
  });
});

describe('only on Redis, the bus', () => {
  it('reaches another process on its stream, from the moment that joins', async () => {
    const first = await onRedis();
    const early = listenTo(first);
    first.publish([event(1)]);
    await until(() => early.heard.length === 1);

    const [late, elsewhere] = [listenTo(await onRedis()), listenTo(await onRedis({ stream: 'other' }))];
    first.publish([event(2)]);
    await until(() => late.heard.length > 0);
    expect([late.heard, elsewhere.heard]).toEqual([[event(2)], []]);
  });

  it('keeps its stream short, and passes over entries that are not events', async () => {
    const bus = await onRedis({ maxLength: 10 });
    const [own, { heard }] = [listenTo(bus), listenTo(await onRedis())];
    const client = await createClient({ url: redis.url }).connect();
    await client.xAdd(stream, '*', { events: '[{"seq": 1}]' });
    for (let seq = 1; seq <= 500; seq += 1) {
      bus.publish([event(seq)]);
      if (seq % 4 === 0) await until(() => heard.at(-1)?.seq === seq);
    }
    expect(await client.xLen(stream)).toBeLessThan(120);
    await until(() => troubles.length === 2);
    expect([heard[0], own.heard.length]).toEqual([event(1), 500]);
    client.destroy();
  });

  it('reports an outage once, and carries on when Redis comes back empty', async () => {
    const bus = await onRedis();
    const { heard } = listenTo(await onRedis({ onTrouble: () => undefined }));
    await redis.stop();
    bus.publish([event(1)]);
    await until(() => troubles.length > 0);
    await redis.start();
    await until(() => {
      bus.publish([event(2)]);
      return heard.length > 0;
    });
    expect([heard[0], troubles.length]).toEqual([event(2), 1]);
  });

  it('does not start without an answer', async () => {
    await expect(onRedis({ url: `redis://127.0.0.1:${await freePorts()}` })).rejects.toThrow(/ECONNREFUSED/);
    redis.freeze();
    await expect(onRedis()).rejects.toThrow('no answer in 3 s');
    redis.thaw();
  });
});
