// The field, as a process. A change is made when it falls due, as far as any read can tell: every request first
// brings the bits up to date. So a driver that is held up adds to the latency, and never thins the load.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { Controller } from './controller';
import { answerCalls } from './helper';
import { until } from './processes';
import { nowMs, Schedule, type Traffic } from './schedule';

/** Up to the end of a frame's length, which counts what follows. */
const MBAP_BYTES = 6;
const PORT_ATTEMPTS = 20;
const START_MS = 120_000;

let controllers: Controller[] = [];
let schedule: Schedule;
let silent = new Set<number>();
let [startMs, nextChange, lastControlMs] = [Infinity, 0, NaN];
const sockets = new Map<Socket, number>();

function catchUp(): void {
  const offsetMs = nowMs() - startMs;
  for (; schedule.offsetMs(nextChange) <= offsetMs; nextChange++) {
    const circuit = schedule.circuits[nextChange % schedule.circuits.length];
    if (circuit) controllers[circuit.controller]?.set(circuit.bit, schedule.occupiedAfter(nextChange));
  }
}

function serve(controller: Controller, place: number): Server {
  return createServer({ noDelay: true }, (socket) => {
    sockets.set(socket, place);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    // Over loopback a small frame is never cut, but the baseline's write can share a chunk with its poll.
    socket.on('data', (chunk) => {
      if (silent.has(place)) return;
      catchUp();
      for (let at = 0; at < chunk.length; at += MBAP_BYTES + chunk.readUInt16BE(at + MBAP_BYTES - 2))
        socket.write(controller.reply(at === 0 ? chunk : chunk.subarray(at)));
    });
  });
}

/** The controllers need ports in a row, which the system cannot be asked for. */
async function listen(): Promise<number> {
  for (let attempt = 0; attempt < PORT_ATTEMPTS; attempt++) {
    const port = randomInt(22_000, 30_000);
    const servers = controllers.map((each, place) => serve(each, place).listen(port + place, '127.0.0.1'));
    const results = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
    if (results.every(({ status }) => status === 'fulfilled')) return port;
    for (const server of servers) server.close();
  }
  throw new Error(`No ${controllers.length} ports in a row could be opened. Check "ulimit -n".`);
}

const calls = {
  /** Gives the first port. */
  open(traffic: Traffic): Promise<number> {
    const { fingerprint, controllers: layouts } = traffic.layout;
    const onControl = () => (lastControlMs = nowMs());
    controllers = layouts.map((layout, place) => new Controller(layout, place + 1, fingerprint, onControl));
    schedule = new Schedule(traffic);
    silent = new Set(traffic.silent);
    for (const { controller, bit, startsOccupied } of schedule.circuits)
      controllers[controller]?.set(bit, startsOccupied);
    return listen();
  },

  async allPolled(): Promise<void> {
    const isDone = () => controllers.every(({ polls }, place) => polls > 2 || silent.has(place));
    if (!(await until(isDone, START_MS))) throw new Error('Not every controller is being polled');
  },

  /** Only these circuits change from the next `start` on. */
  aim(traffic: Traffic): void {
    [schedule, startMs, nextChange] = [new Schedule(traffic), Infinity, 0];
    for (const { controller, bit, startsOccupied } of schedule.circuits)
      controllers[controller]?.set(bit, startsOccupied);
  },

  start(atMs: number): void {
    startMs = atMs;
  },

  polls: () => controllers.reduce((sum, { polls }) => sum + polls, 0),

  lastControlMs: () => lastControlMs,

  /** These say nothing from now on, and all others answer. */
  silence(places: number[]): void {
    silent = new Set(places);
  },

  reset(places: number[]): void {
    for (const [socket, place] of sockets) if (places.includes(place)) socket.resetAndDestroy();
  },
};

export type DriverCalls = typeof calls;
answerCalls(calls);
