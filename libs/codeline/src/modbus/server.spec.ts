import { freePorts } from '@highball/testing';
import { Socket } from 'node:net';
import { chartsOf } from '../map/chart';
import { addressOf, sleep, startField, stationsOf, territory, until } from '../testing/rig';
import { bytes, frame, rawClient, rawServer } from '../testing/wire';

const [cp211] = chartsOf(territory);
const COILS = cp211.coils.length;
const READ_VERSION = [4, ...bytes(0, 1)];
const VERSION = [4, 2, 0, 1];

async function connected(options = {}) {
  const field = await startField(options);
  return { ...field, ...field.stations, client: await rawClient(field.port) };
}

test('a port in use rejects with its number, and the ports already opened are closed', async () => {
  const port = await freePorts(3);
  await rawServer(port + 2, () => undefined);
  await expect(startField({ port })).rejects.toMatchObject({ code: 'EADDRINUSE', port: port + 2 });
  await expect(rawClient(port)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test('only the ports and units of the given stations are served', async () => {
  const { CPDEL } = stationsOf(territory);
  const { port, client } = await connected({ stations: { CPDEL } });
  expect(await client.ask(READ_VERSION, 2)).toEqual(VERSION);
  for (const unit of [0, 1, 3, 255]) expect(await client.ask(READ_VERSION, unit)).toEqual([0x84, 0x0b]);
  await expect(rawClient(port + 1)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test('a station that the territory does not have is an error', async () => {
  await expect(startField({ stations: { CP9: {} } })).rejects.toThrow('CP9');
});

test.each([
  ['an unknown function', [43, 14, 1, 0], 1],
  ['a function with no data', [3], 3],
  ['no bits', [2, ...bytes(0, 0)], 3],
  ['2,001 bits', [1, ...bytes(0, 2001)], 3],
  ['126 registers', [4, ...bytes(0, 126)], 3],
  ['a bad quantity at a bad address', [3, ...bytes(60_000, 0)], 3],
  ['a read with a byte too many', [4, ...bytes(0, 1), 0], 3],
  ['bits past the last', [2, ...bytes(cp211.bits.length - 1, 2)], 2],
  ['a 30001-style address', [4, ...bytes(30_001, 1)], 2],
  ['a range that wraps', [3, ...bytes(0xffff, 2)], 2],
  ['a coil value of 0x1234', [5, ...bytes(0, 0x1234)], 3],
  ['a coil past the last', [5, ...bytes(COILS, 0xff00)], 2],
  ['one register of the control block', [6, ...bytes(0, 1)], 2],
  ['coils that run past the last', [15, ...bytes(COILS - 2, 3), 1, 0b111], 2],
  ['coils with the wrong byte count', [15, ...bytes(0, 9), 1, 0xff], 3],
  ['1,969 coils', [15, ...bytes(0, 1969), 247, ...Array(247).fill(1)], 3],
  ['registers that stop short', [16, ...bytes(0, 7), 14, 0, 1], 3],
])('%s gets its exception, and nothing is done', async (_, request, code) => {
  const { client, CP211 } = await connected();
  expect(await client.ask(request)).toEqual([request[0] | 0x80, code]);
  expect(CP211.controls).toEqual([]);
  expect(await client.ask(READ_VERSION)).toEqual(VERSION);
});

test('a coil acts once on 1, does nothing on 0, and reads back 0', async () => {
  const { client, CP211 } = await connected();
  const coil = addressOf('CP211.10N.GZ');
  for (const value of [0xff00, 0]) {
    expect(await client.ask([5, ...bytes(coil, value)])).toEqual([5, ...bytes(coil, value)]);
    expect(await client.ask([1, ...bytes(coil, 1)])).toEqual([1, 1, 0]);
  }
  expect(CP211.controls).toEqual([{ type: 'request', entrance: 'CP211.10N' }]);
});

test('a write of several coils acts on each 1, in order', async () => {
  const { client, CP211 } = await connected();
  expect(await client.ask([15, ...bytes(3, 10), 2, 0b101, 0b1111_1110])).toEqual([15, ...bytes(3, 10)]);
  expect(CP211.controls).toEqual([3, 5, 12].map((coil) => cp211.coils[coil].control));
});

test('a read of many bits asks the station once, and packs them low bit first', async () => {
  const { client, CP211 } = await connected();
  CP211.change((shown) => Object.assign(shown.devices['CP211.1SW'], { position: 'reverse', blocked: true }));
  expect(await client.ask([2, ...bytes(addressOf('CP211.1SW.NWK'), 9)])).toEqual([2, 2, 0b1010, 0]);
  expect(CP211.polls).toBe(1);
});

test('a station that throws gives exception 04, never zeros', async () => {
  const errors = [];
  const { client, CP211 } = await connected({ onError: (error) => errors.push(error) });
  CP211.change((shown) => delete shown.tracks['CP211.1T']);
  expect(await client.ask([2, ...bytes(0, 8)])).toEqual([0x82, 4]);
  expect(await client.ask([2, ...bytes(0, 8)])).toEqual([0x82, 4]);
  expect(errors).toHaveLength(2);
});

test('a dark unit neither acts nor replies, while its neighbour on the connection does', async () => {
  const { client, CP211 } = await connected();
  CP211.dark = true;
  client.socket.write(frame([5, ...bytes(0, 0xff00)], 1));
  expect(await client.ask(READ_VERSION, 2)).toEqual(VERSION);
  expect([client.replies, CP211.controls]).toEqual([[], []]);
});

test('pipelined and split requests are all answered, in order', async () => {
  const { client } = await connected();
  const ids = Array.from({ length: 300 }, (_, id) => id);
  const stream = Buffer.concat(ids.map((id) => frame(READ_VERSION, 1, id)));
  for (let at = 0; at < 30; at++) {
    client.socket.write(stream.subarray(at, at + 1));
    await sleep(1);
  }
  client.socket.write(stream.subarray(30));
  await until(() => client.replies.length === ids.length);
  expect(client.replies).toEqual(ids.map((id) => frame(VERSION, 1, id)));
});

test('accepted sockets have no delay', async () => {
  // Node sets this on the handle of an accepted socket, and keeps a note that has no public getter.
  const write = jest.spyOn(Socket.prototype, 'write');
  const { client, port } = await connected();
  await client.ask(READ_VERSION);
  const accepted = write.mock.contexts.find((socket) => socket.localPort === port);
  write.mockRestore();
  const note = Object.getOwnPropertySymbols(accepted).find(
    ({ description }) => description === 'kSetNoDelay',
  );
  expect(accepted[note]).toBe(true);
});

test.each([
  ['text', Buffer.from('GET / HTTP/1.1\r\n\r\n')],
  ['a length of 0', Buffer.from([...bytes(1, 0, 0), 1, 4])],
  ['a length of 65,535', Buffer.from([...bytes(1, 0, 0xffff), 1, 4])],
  ['half a frame, and then nothing,', frame([5, ...bytes(0, 0xff00)]).subarray(0, 9)],
])('%s ends that connection and no other', async (_, garbage) => {
  const { client, port, CP211 } = await connected({ controlLifeMs: 50 });
  const stranger = await rawClient(port);
  stranger.socket.write(garbage);
  await until(() => stranger.socket.destroyed);
  expect([stranger.replies, CP211.controls]).toEqual([[], []]);
  expect(await client.ask(READ_VERSION)).toEqual(VERSION);
});

test('at the limit of connections, the longest silent gives way', async () => {
  const { client, port } = await connected({ maxConnections: 2 });
  const idle = await rawClient(port);
  await idle.ask(READ_VERSION);
  await client.ask(READ_VERSION);
  const newcomer = await rawClient(port);
  await until(() => idle.socket.destroyed);
  expect([await client.ask(READ_VERSION), await newcomer.ask(READ_VERSION)]).toEqual([VERSION, VERSION]);
});

test('a client that asks and never reads is dropped', async () => {
  const { client, port } = await connected();
  const deaf = await rawClient(port);
  deaf.socket.pause();
  const requests = Buffer.concat(Array(1000).fill(frame([4, ...bytes(0, 125)])));
  await until(() => deaf.socket.destroyed || void deaf.socket.write(requests));
  expect(await client.ask(READ_VERSION)).toEqual(VERSION);
});
