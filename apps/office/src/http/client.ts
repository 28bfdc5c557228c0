import { isFromAnotherOrigin } from '@highball/accounts';
import type { IncomingMessage } from 'node:http';
import { TLSSocket } from 'node:tls';

/** Who is at the far end of a request, behind any proxy that is trusted. */
export interface Client {
  address: string;
  /** It speaks HTTPS. */
  secure: boolean;
  /** It is a page from an origin that is neither this office nor an allowed one. */
  foreign: boolean;
  /** Once the guard knows it. */
  user?: string;
}

const clients = new WeakMap<IncomingMessage, Client>();

/** What the connection itself shows. */
export const peerOf = ({ socket, headers }: IncomingMessage): Client => ({
  address: socket.remoteAddress ?? '',
  secure: socket instanceof TLSSocket,
  foreign: isFromAnotherOrigin(headers),
});

export const setClient = (request: IncomingMessage, client: Client) => void clients.set(request, client);
export const clientOf = (request: IncomingMessage): Client => clients.get(request) ?? peerOf(request);
export const isForeign = (request: IncomingMessage) => clientOf(request).foreign;
