import type { OfficeToConsole } from '@highball/contracts';
import type { Socket } from 'socket.io';
import type { Outlet } from './follower';

export function socketOutlet(socket: Socket<Record<string, never>, OfficeToConsole>): Outlet {
  // The engine holds packets back for as long as the network has not taken the last lot.
  let backlog = 0;
  const count = () => (backlog += 1);
  const clear = () => (backlog = 0);
  socket.conn.on('packetCreate', count).on('flush', clear);
  socket.once('disconnect', () => socket.conn.off('packetCreate', count).off('flush', clear));
  return {
    snapshot: (snapshot) => socket.emit('snapshot', snapshot),
    events: (events) => socket.emit('events', events),
    heartbeat: (heartbeat) => socket.emit('heartbeat', heartbeat),
    backlog: () => (socket.connected ? backlog : Infinity),
    // Closing the transport, unlike a disconnect, leaves the client free to reconnect by itself.
    drop: () => socket.conn.close(true),
  };
}
