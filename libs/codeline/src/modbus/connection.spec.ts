import { freePorts } from '@highball/testing';
import { closeLater, HOST, until } from '../testing/rig';
import { bytes, frame, rawServer } from '../testing/wire';
import { Connection } from './connection';

const reply = (request, pdu) => frame(pdu, 1, request.readUInt16BE(0));
/** Each register holds its own address. */
const honest = (request, socket) => socket.write(reply(request, [4, 2, ...request.subarray(8, 10)]));
const silent = () => undefined;

async function connectedTo(handle, timeoutMs = 10_000) {
  const port = await freePorts();
  const requests = [];
  const server = await rawServer(port, (request, socket) => {
    requests.push(request);
    handle(request, socket);
  });
  const ended = jest.fn();
  const connection = new Connection({ host: HOST, port, unit: 1 }, timeoutMs, ended);
  closeLater(() => connection.close());
  await connection.open();
  await until(() => server.sockets.size === 1);
  return { connection, server, requests, ended, peer: [...server.sockets][0] };
}

test('silence ends in an Error of our own, and the socket is destroyed', async () => {
  const { connection, server, requests } = await connectedTo(silent, 100);
  await expect(connection.readInputs(0, 1)).rejects.toEqual(new Error('No reply within 100 ms'));
  await until(() => server.sockets.size === 0);
  await expect(connection.readInputs(0, 1)).rejects.toThrow('No reply');
  expect(requests).toHaveLength(1);
});

test('a reply that came while we ourselves were held up is not a timeout', async () => {
  const { connection } = await connectedTo((request, socket) => {
    honest(request, socket);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  }, 200);
  expect(await connection.readInputs(7, 1)).toEqual([7]);
});

test('a second request is refused while one is in flight', async () => {
  const { connection, requests } = await connectedTo(honest);
  const first = connection.readInputs(1, 1);
  await expect(connection.readInputs(2, 1)).rejects.toThrow('in flight');
  expect(await first).toEqual([1]);
  expect(requests).toHaveLength(1);
});

test('replies stay with their requests as transaction ids wrap', async () => {
  const { connection } = await connectedTo(honest);
  for (let at = 0; at < 600; at++) expect(await connection.readInputs(at, 1)).toEqual([at]);
});

test.each([
  ['a reset', (peer) => peer.resetAndDestroy()],
  ['a close', (peer) => peer.end()],
  ['a stray byte', (peer) => peer.write('x')],
])('%s between requests is noticed without one', async (_, misbehave) => {
  const { connection, peer, ended } = await connectedTo(honest);
  misbehave(peer);
  await until(() => ended.mock.calls.length > 0);
  await expect(connection.readInputs(0, 1)).rejects.toThrow();
  expect(ended).toHaveBeenCalledTimes(1);
});

test('a reset fails the request in flight', async () => {
  const { connection } = await connectedTo((_, socket) => socket.resetAndDestroy());
  await expect(connection.readInputs(0, 1)).rejects.toThrow('ECONNRESET');
});

test.each([
  ['a byte count too small', [4, 2, ...bytes(1, 2)], 'byte count'],
  ['an odd byte count', [4, 3, ...bytes(1, 2)], 'byte count'],
  ['too few registers', [4, 2, ...bytes(1)], 'length'],
  ['too many registers', [4, 6, ...bytes(1, 2, 3)], 'not asked for'],
  ['another function', [3, 4, ...bytes(1, 2)], 'code'],
  ['part of an FC43 reply', [43, 14, 1, 1, 0xff, 1], 'code'],
  ['no function', [], 'length'],
  ['an exception', [0x84, 2], 'exception 2'],
])('a read answered with %s fails, and ends the connection', async (_, pdu, message) => {
  const { connection, ended } = await connectedTo((request, socket) => socket.write(reply(request, pdu)));
  await expect(connection.readInputs(0, 2)).rejects.toThrow(message);
  expect(ended).toHaveBeenCalledTimes(1);
});

test.each([
  ['address', bytes(5, 2)],
  ['quantity', bytes(4, 1)],
])('a write echoed with another %s fails', async (_, echo) => {
  const { connection } = await connectedTo((request, socket) => socket.write(reply(request, [16, ...echo])));
  await expect(connection.writeHoldings(4, [1, 2])).rejects.toThrow('echoes another write');
});

test('closing on a silent peer waits for nothing, and settles the request in flight', async () => {
  const { connection, peer } = await connectedTo(silent);
  peer.pause();
  const read = connection.readInputs(0, 1);
  connection.close();
  await expect(read).rejects.toThrow('closed');
});

test('a value or quantity that Modbus cannot carry is never sent', async () => {
  const { connection, requests } = await connectedTo(honest);
  for (const values of [[NaN], ['false'], [-1], [1.5], [0x10000], [], Array(124).fill(0)]) {
    await expect(connection.writeHoldings(0, values)).rejects.toThrow(RangeError);
  }
  for (const [address, count] of [
    [NaN, 1],
    [0, 0],
    [0, 126],
    [0xffff, 2],
  ]) {
    await expect(connection.readInputs(address, count)).rejects.toThrow(RangeError);
  }
  expect(await connection.readInputs(3, 1)).toEqual([3]);
  expect(requests).toHaveLength(1);
});
