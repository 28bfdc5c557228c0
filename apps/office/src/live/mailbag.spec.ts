import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { listen } from '../start/listen';
import { afterTest, eventually } from '../testing/rig';
import { Mailbag } from './mailbag';
import { SharedReads } from './shared-reads';

it('encodes once what many clients get, and keeps the order of each', async () => {
  const server = createServer();
  const sockets = new Server(server);
  const url = await listen(server, '127.0.0.1', 0);
  afterTest(() => sockets.close());
  const clients = [0, 1, 2].map(() => {
    const [socket, seen] = [io(url, { transports: ['websocket'], forceNew: true }), []];
    afterTest(() => socket.close());
    return { socket: socket.onAny((_name, content) => seen.push(content)), seen };
  });
  await eventually(() => expect(clients.every(({ socket }) => socket.connected)).toBe(true));
  const encode = jest.spyOn(sockets.encoder, 'encode');

  const bag = Mailbag.of({ nsp: sockets.of('/') });
  const [first, second] = [{ seq: 1 }, { seq: 2 }];
  const orders = [
    [first, second],
    [first, second],
    [second, first],
  ];
  for (const [at, order] of orders.entries())
    for (const content of order) bag.post(clients[at].socket.id, 'heartbeat', content);

  await eventually(() => expect(clients.map(({ seen }) => seen)).toEqual(orders));
  expect(encode).toHaveBeenCalledTimes(3);
});

it('reads once for fifty who ask alike, anew for the next, and goes on after a failure', async () => {
  const reads = new SharedReads();
  let count = 0;
  const ask = () => reads.read('page', () => ++count);
  const failed = reads.read('other', () => Promise.reject(new Error('gap')));
  const answers = Promise.all(Array.from({ length: 50 }, ask));

  await expect(failed).rejects.toThrow('gap');
  expect(await answers).toEqual(Array(50).fill(1));
  expect(await ask()).toBe(2);
});
