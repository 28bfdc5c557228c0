import type { JournalEvent } from '@highball/contracts';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { listen } from '../start/listen';
import { afterTest, eventually, NOON } from '../testing/rig';
import { Follower } from './follower';
import { socketOutlet } from './socket-outlet';

const BEAT = { time: NOON, speed: 1 };

/** A follower on a real socket, with a journal as long as the test says. */
async function connected(padding = '') {
  const server = createServer();
  const sockets = new Server(server);
  const url = await listen(server, '127.0.0.1', 0);
  const client = io(url, { transports: ['websocket'], reconnection: false, forceNew: true });
  afterTest(() => sockets.close());
  afterTest(() => client.close());
  const socket = await new Promise((resolve) => sockets.once('connection', resolve));
  await eventually(() => expect(client.connected).toBe(true));

  const range = (after: number, count: number) =>
    Array.from({ length: count }, (_, n): JournalEvent => ({
      seq: after + n + 1,
      time: NOON,
      type: 'sign-out',
      user: padding,
    }));
  const journal = {
    head: 0,
    readTo: 0,
    headSeq: () => journal.head,
    async read(after: number, limit: number) {
      journal.readTo = Math.min(after + limit, journal.head);
      return range(after, journal.readTo - after);
    },
  };
  const seqs: number[] = [];
  client.on('events', (events) => seqs.push(...events.map(({ seq }) => seq)));
  // The client stops reading, as a frozen browser does.
  const wire = client.io.engine.transport.ws;
  afterTest(() => wire.terminate());
  return { follower: new Follower(socketOutlet(socket), journal, 0), journal, range, seqs, socket, wire };
}

it('mends a bus that skips, repeats or runs ahead of the journal', async () => {
  const { follower, journal, range, seqs } = await connected();
  journal.head = 6;
  for (const batch of [range(0, 2), range(0, 2), range(4, 2), range(2, 2)]) follower.offer(batch);
  await eventually(() => expect(seqs).toHaveLength(6));
  follower.offer(range(6, 3));
  journal.head = 7;
  await follower.readOn();
  await eventually(() => expect(seqs).toEqual([1, 2, 3, 4, 5, 6, 7]));
});

it('holds little for a client that has stopped reading, and then drops it', async () => {
  const { follower, journal, socket, wire } = await connected('x'.repeat(1000));
  wire.pause();
  journal.head = 1_000_000;

  await eventually(async () => {
    await follower.readOn();
    follower.beat(BEAT);
    expect(socket.conn.readyState).not.toBe('open');
  });
  expect(journal.readTo).toBeLessThan(50_000);
});

it('bears with a client that starts far behind, and drops one that keeps losing ground', async () => {
  const { follower, journal, socket } = await connected();
  journal.head = 1_000_000;
  follower.beat(BEAT);
  expect(socket.conn.readyState).toBe('open');

  journal.head += 25_000;
  follower.beat(BEAT);
  await eventually(() => expect(socket.connected).toBe(false));
});
