// Modbus by hand, so that tests can send what no library would, and tamper with what comes back.
import { freePorts } from '@highball/testing';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { closeLater, HOST, until } from './rig';

export const bytes = (...words) => words.flatMap((word) => [word >> 8, word & 0xff]);

export const frame = (pdu, unit = 1, id = 1) => Buffer.from([...bytes(id, 0, pdu.length + 1), unit, ...pdu]);

function onFrames(socket, handle) {
  let unread = Buffer.alloc(0);
  socket.on('error', () => socket.destroy());
  socket.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 6 && unread.length >= 6 + unread.readUInt16BE(4)) {
      const length = 6 + unread.readUInt16BE(4);
      handle(Buffer.from(unread.subarray(0, length)));
      unread = unread.subarray(length);
    }
  });
}

export async function rawClient(port, unit = 1) {
  const socket = connect({ host: HOST, port, noDelay: true });
  const replies = [];
  onFrames(socket, (reply) => replies.push(reply));
  closeLater(() => socket.destroy());
  await once(socket, 'connect');
  const ask = async (pdu, to = unit) => {
    socket.write(frame(pdu, to));
    await until(() => replies.length > 0);
    return [...replies.shift().subarray(7)];
  };
  const inputs = async (address, count) => {
    const data = Buffer.from((await ask([4, ...bytes(address, count)])).slice(2));
    return Array.from({ length: count }, (_, at) => data.readUInt16BE(at * 2));
  };
  return {
    socket,
    replies,
    ask,
    inputs,
    pulse: (coil) => ask([5, ...bytes(coil, 0xff00)]),
    write: (address, words) =>
      ask([16, ...bytes(address, words.length), words.length * 2, ...bytes(...words)]),
  };
}

/** Listens on `port`, and hands each request to `handle`. */
export async function rawServer(port, handle) {
  const sockets = new Set<import('node:net').Socket>();
  const state = { accepted: 0, sockets, handle };
  const server = createServer({ noDelay: true }, (socket) => {
    state.accepted++;
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    onFrames(socket, (request) => state.handle(request, socket));
  });
  await once(server.listen(port, HOST), 'listening');
  closeLater(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  return state;
}

/** Stands before a field's three ports. Set `tamper` to decide what becomes of each reply. */
export async function proxyTo(fieldPort) {
  const pass = (reply, socket) => socket.write(reply);
  const proxy = { port: await freePorts(3), requests: [], servers: [], pass, tamper: undefined };
  for (const offset of [0, 1, 2]) {
    const upstreams = new WeakMap();
    const server = await rawServer(proxy.port + offset, (request, socket) => {
      if (!upstreams.has(socket)) {
        const upstream = connect({ host: HOST, port: fieldPort + offset, noDelay: true });
        onFrames(upstream, (reply) => (proxy.tamper ?? pass)(reply, socket));
        socket.on('close', () => upstream.destroy());
        upstreams.set(socket, upstream);
      }
      proxy.requests.push(request);
      upstreams.get(socket).write(request);
    });
    proxy.servers.push(server);
  }
  return proxy;
}
