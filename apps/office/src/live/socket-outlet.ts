import type { OfficeToConsole } from '@highball/contracts';
import type { Socket } from 'socket.io';
import { measures } from '../status/measures';
import type { Outlet } from './follower';
import { Mailbag } from './mailbag';

export function socketOutlet(socket: Socket<Record<string, never>, OfficeToConsole>): Outlet {
  // The engine holds packets back for as long as the network has not taken the last lot.
  let backlog = 0;
  const count = () => (backlog += 1);
  const clear = () => (backlog = 0);
  socket.conn.on('packetCreate', count).on('flush', clear);
  socket.once('disconnect', () => socket.conn.off('packetCreate', count).off('flush', clear));
  const bag = Mailbag.of(socket);
  return {
    snapshot: (snapshot) => bag.post(socket.id, 'snapshot', snapshot),
    events: (events) => bag.post(socket.id, 'events', events),
    heartbeat: (heartbeat) => bag.post(socket.id, 'heartbeat', heartbeat),
    backlog: () => (socket.connected ? backlog : Infinity),
    // Closing the transport, unlike a disconnect, leaves the client free to reconnect by itself.
    drop() {
      if (socket.connected) measures.droppedConsoles.inc();
      socket.conn.close(true);
    },
  };
}
