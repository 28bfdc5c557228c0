// A caller that frames by hand, against a real listener.
import { freePorts } from '@highball/testing';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import * as z from 'zod';
import { MAX_MESSAGE_BYTES } from './channel';
import { takeCalls } from './exchange';
import { NONCE_BYTES, Seal } from './seal';

const KEY = randomBytes(32);
const GREETING = { from: 'A', to: 'B', service: 'vital' };
const closers = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

async function listener(silenceMs = 60_000) {
  const port = await freePorts();
  const [heard, channels] = [[], []];
  const serve = (channel) => {
    channels.push(channel);
    channel.receive(z.object({ n: z.int() }), ({ n }) => heard.push(n));
  };
  closers.push(await takeCalls('B', { host: '127.0.0.1', port }, { key: KEY, silenceMs }, () => serve));

  const call = async ({ key = KEY, side = 'caller', nonce = randomBytes(NONCE_BYTES) } = {}) => {
    const socket = connect(port, '127.0.0.1').on('error', () => undefined);
    const closed = new Promise((resolve) => socket.on('close', resolve));
    closers.push(() => socket.destroy());
    socket.write(nonce);
    const [theirs] = await once(socket, 'data');
    const seal = new Seal(key, side, { caller: nonce, listener: theirs });
    const frame = (message) =>
      seal.wrap(Buffer.from(typeof message === 'string' ? message : JSON.stringify(message)));
    const send = (...frames) => socket.write(Buffer.concat(frames));
    const greet = () => send(frame(GREETING)) && once(socket, 'data');
    return { socket, closed, nonce, frame, send, greet };
  };
  return { heard, channels, call };
}

const withOtherNumber = (frame) => Buffer.concat([frame.subarray(0, -2), Buffer.from('7}')]);
const lengthOf = (bytes) => Buffer.from(bytes.toString(16).padStart(8, '0'), 'hex');

it.each([
  ['repeated', (first) => first],
  ['altered', (_, frame) => withOtherNumber(frame({ n: 2 }))],
  ['out of order', (_, frame) => [frame({ n: 2 }), frame({ n: 3 })][1]],
  ['oversized', () => lengthOf(MAX_MESSAGE_BYTES + 1)],
  ['not JSON', (_, frame) => frame('{')],
  ['of another shape', (_, frame) => frame('null')],
])('hangs up on a frame that is %s, and takes nothing after it', async (_, bad) => {
  const { heard, call } = await listener();
  const { frame, send, greet, closed } = await call();
  await greet();
  const first = frame({ n: 1 });
  send(first, bad(first, frame), frame({ n: 9 }));
  await closed;
  expect(heard).toEqual([1]);
});

it.each([
  ['has another key', { key: randomBytes(32) }, GREETING],
  ["sends the listener's own frames back", { side: 'listener' }, GREETING],
  ['wants someone else', {}, { ...GREETING, to: 'C' }],
  ['greets at too great a length', {}, { ...GREETING, padding: 'x'.repeat(2000) }],
])('hangs up on a caller that %s', async (_, how, greeting) => {
  const { channels, call } = await listener();
  const { frame, send, closed } = await call(how);
  send(frame(greeting), frame({ n: 1 }));
  await closed;
  expect(channels).toEqual([]);
});

it('takes nothing from a recording, and keeps the real call through that and a flood', async () => {
  const { heard, call } = await listener();
  const real = await call();
  const recording = [real.frame(GREETING), real.frame({ n: 1 })];
  real.send(...recording);
  const replay = await call({ nonce: real.nonce });
  replay.send(...recording);
  await replay.closed;
  const oldest = await call();
  for (let count = 0; count < 64; count++) await call();
  await oldest.closed;
  real.socket.end(real.frame({ n: 2 }));
  await real.closed;
  expect(heard).toEqual([1, 2]);
});

it('gives up on a caller that does not read, rather than queue for it', async () => {
  const { channels, call } = await listener();
  const { socket, greet } = await call();
  await greet();
  socket.pause();
  for (let count = 0; count < 1000; count++) channels[0].send({ text: 'x'.repeat(100_000) });
  expect(channels[0].checkAlive()).toBe(false);
});

it('does not read what arrived while it was frozen', async () => {
  const { heard, call } = await listener();
  const { frame, send, greet, closed } = await call();
  await greet();
  send(frame({ n: 1 }));
  const later = jest.spyOn(performance, 'now').mockReturnValue(performance.now() + 61_000);
  closers.push(() => later.mockRestore());
  await closed;
  expect(heard).toEqual([]);
});
