// Our own Modbus/TCP server. `modbus-serial`'s cannot be mended from outside: it applies FC15 in part,
// acknowledges writes that failed, takes any FC5 value, is silent on an unknown function, gives wrong
// exception codes, and spends a timer turn on each request.
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { exceptionTo, respond, type Tables } from './functions';
import { EXCEPTION, HEADER_BYTES, MAX_PDU_BYTES, ModbusException } from './protocol';

/** The most connections that the kernel holds for us before we accept them. */
export const BACKLOG = 511;
const KEEPALIVE_MS = 10_000;
const MAX_UNSENT_BYTES = 64 * 1024;

export interface Unit {
  /** Undefined while the unit is dark: it then neither acts nor replies. */
  tables(): Tables | undefined;
}

/** Takes a request to a unit that lives elsewhere. It calls `reply` once, or never if that unit is silent. */
export type Relay = (request: Buffer, reply: (response: Buffer) => void) => void;

export interface ListenOptions {
  host: string;
  port: number;
  units: ReadonlyMap<number, Unit | Relay>;
  maxConnections: number;
  /** Whether a peer at this address may connect. Any may, unless given. */
  admits?: ((peer: string) => boolean) | undefined;
  /** The longest that the rest of a frame may take to follow its first byte. */
  frameTimeoutMs: number;
  onError(error: unknown): void;
}

export interface Listener {
  close(): Promise<void>;
}

export async function listen(options: ListenOptions): Promise<Listener> {
  // In the order that they were last heard from.
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEPALIVE_MS });
  server.on('connection', (socket) => {
    // First, so that a stranger cannot push an office's connection out.
    if (options.admits && !options.admits(socket.remoteAddress ?? '')) {
      socket.on('error', () => undefined).resetAndDestroy();
      return;
    }
    // The longest silent gives way, so that abandoned connections cannot shut the office out.
    const [quietest] = sockets;
    if (quietest && sockets.size >= options.maxConnections) {
      sockets.delete(quietest);
      quietest.destroy();
    }
    sockets.add(socket);
    socket.on('data', () => sockets.delete(socket) && sockets.add(socket));
    socket.on('close', () => sockets.delete(socket));
    socket.on('error', () => socket.destroy());
    converse(socket, options);
  });
  server.listen({ host: options.host, port: options.port, backlog: BACKLOG });
  await once(server, 'listening');
  server.on('error', (error) => options.onError(error));
  return {
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}

function converse(socket: Socket, options: ListenOptions): void {
  let unread: Buffer = Buffer.alloc(0);
  let frameTimer: NodeJS.Timeout | undefined;
  socket.on('close', () => clearTimeout(frameTimer));
  socket.on('data', (chunk) => {
    unread = unread.length > 0 ? Buffer.concat([unread, chunk]) : chunk;
    while (unread.length >= HEADER_BYTES && !socket.destroyed) {
      const pduBytes = unread.readUInt16BE(4) - 1;
      // Nothing marks where the next frame starts, so garbage ends the connection.
      if (unread.readUInt16BE(2) !== 0 || pduBytes < 1 || pduBytes > MAX_PDU_BYTES) {
        socket.destroy();
        return;
      }
      if (unread.length < HEADER_BYTES + pduBytes) break;
      serveFrame(unread.subarray(0, HEADER_BYTES + pduBytes), socket, options);
      unread = unread.subarray(HEADER_BYTES + pduBytes);
      clearTimeout(frameTimer);
      frameTimer = undefined;
    }
    if (unread.length > 0 && !socket.destroyed)
      frameTimer ??= setTimeout(() => socket.destroy(), options.frameTimeoutMs);
  });
}

function serveFrame(frame: Buffer, socket: Socket, options: ListenOptions): void {
  const reply = (pdu: Buffer | undefined) => {
    if (!pdu || socket.destroyed) return;
    const whole = Buffer.concat([frame.subarray(0, HEADER_BYTES), pdu]);
    whole.writeUInt16BE(pdu.length + 1, 4);
    socket.write(whole);
    // Pausing would keep its writes to be acted on late, so a peer that does not read is dropped.
    if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy();
  };
  const [request, unit] = [frame.subarray(HEADER_BYTES), options.units.get(frame.readUInt8(6))];
  if (typeof unit === 'function') unit(request, reply);
  else reply(answer(request, unit, options));
}

export function answer(
  request: Buffer,
  unit: Unit | undefined,
  options: Pick<ListenOptions, 'onError'>,
): Buffer | undefined {
  if (!unit) return exceptionTo(request, EXCEPTION.noSuchUnit);
  try {
    const tables = unit.tables();
    return tables && respond(request, tables);
  } catch (error) {
    if (error instanceof ModbusException) return exceptionTo(request, error.code);
    options.onError(error);
    return exceptionTo(request, EXCEPTION.deviceFailure);
  }
}
