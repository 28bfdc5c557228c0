// The least that could do the job: a `modbus-serial` loop for each controller, which reads the 256 bits in one
// request, compares them a register at a time, and pushes what changed to socket.io. It logs and checks nothing.
import ModbusRTU from 'modbus-serial';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Socket, type AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server } from 'socket.io';
import { answerCalls } from './helper';
import type { ControllerLayout, Layout } from './layout';
import { BITS_PER_CONTROLLER } from './territory';
import type { Told } from './watcher';

/** The same as the office's. */
const [TIMEOUT_MS, RECONNECT_MS] = [1000, 250];

const throwers = new Map<string, (position: string) => Promise<unknown>>();
const http = createServer((request, response) => {
  void json(request).then(async (body) => {
    const { target, position } = body as { target: string; position: string };
    const written = await throwers
      .get(target)?.(position)
      .catch(() => undefined);
    response.end(JSON.stringify({ outcome: written ? 'accepted' : 'unconfirmed' }));
  });
});
const io = new Server(http);
let seq = 0;
io.on('connection', (socket) => socket.emit('snapshot', { seq }));

async function poll(client: ModbusRTU, { bitsAddress, tracks }: ControllerLayout, pollMs: number) {
  const ids = new Map(tracks.map(({ id, bit }) => [bit, id]));
  let last: number[] | undefined;
  for (let dueMs = performance.now(); ;) {
    const { data } = await client.readInputRegisters(bitsAddress, BITS_PER_CONTROLLER / 16);
    const events: Told[] = [];
    last?.forEach((before, at) => {
      const word = data[at] ?? 0;
      for (let bit = 0; word !== before && bit < 16; bit++) {
        const id = ((word ^ before) >> bit) & 1 ? ids.get(at * 16 + bit) : undefined;
        if (id)
          events.push({ seq: ++seq, type: 'state', id, state: (word >> bit) & 1 ? 'occupied' : 'clear' });
      }
    });
    if (events.length > 0) io.emit('events', events);
    last = data;
    dueMs = Math.max(dueMs + pollMs, performance.now());
    await sleep(dueMs - performance.now());
  }
}

async function keepPolling(layout: ControllerLayout, port: number, pollMs: number): Promise<never> {
  for (;;) {
    const [client, socket] = [new ModbusRTU(), new Socket()];
    try {
      await once(socket.connect(port, '127.0.0.1').setNoDelay(true), 'connect');
      await client.linkTCP(socket, { port });
      client.setTimeout(TIMEOUT_MS);
      for (const { id, NWZ, RWZ } of layout.switches)
        throwers.set(id, (position) => client.writeCoil(position === 'normal' ? NWZ : RWZ, true));
      await poll(client, layout, pollMs);
    } catch {
      socket.destroy();
      await sleep(RECONNECT_MS);
    }
  }
}

const calls = {
  /** Gives its URL. */
  async open({ layout, port, pollMs }: { layout: Layout; port: number; pollMs: number }): Promise<string> {
    layout.controllers.forEach((controller, place) => {
      // Spread over the interval, so that the polls do not come in a bunch.
      const delayMs = (pollMs * place) / layout.controllers.length;
      void sleep(delayMs).then(() => keepPolling(controller, port + place, pollMs));
    });
    await once(http.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
  },
};

export type BaselineCalls = typeof calls;
answerCalls(calls);
