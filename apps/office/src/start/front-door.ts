import type { ApiError } from '@highball/contracts';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Gate } from '../http/gate';
import { pathOf } from '../overview/center';

const PREFIXED = /^\/t\/([^/?]*)(.*)$/s;
const NO_SUCH_TERRITORY: ApiError = {
  statusCode: 404,
  message: 'There is no such territory. Use a path from GET /api/v1/territories.',
};

/** The office's one port. It hands each request to a territory's own server, which listens on none. */
export class FrontDoor {
  readonly server: Server;
  private readonly territories = new Map<string, Server>();
  private readonly sockets = new Set<Socket>();

  /** `firstId` also answers where no territory is named. */
  constructor(
    private readonly firstId: string,
    gate: Gate,
  ) {
    this.server = gate.server;
    this.server.on('connection', (socket: Socket) => {
      this.sockets.add(socket);
      socket.once('close', () => this.sockets.delete(socket));
    });
    this.server.on('request', (request, response) => {
      if (gate.admits(request, response)) this.pass(request, response);
    });
    this.server.on('upgrade', (request, socket, head) => {
      if (!gate.admitsUpgrade(request, socket)) return;
      const { id, rest } = this.parse(request);
      request.url = rest;
      if (!this.territories.get(id)?.emit('upgrade', request, socket, head)) socket.destroy();
    });
  }

  /** Gives the function that takes it away again. */
  add(territoryId: string, server: Server): () => void {
    const id = territoryId.toLowerCase();
    this.territories.set(id, server);
    // While the others are still closing, this one must look gone, and not unknown.
    const gone = createServer((request) => request.socket.destroy());
    return () => void this.territories.set(id, gone);
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  private pass(request: IncomingMessage, response: ServerResponse): void {
    const { id, rest, bare } = this.parse(request);
    const territory = this.territories.get(id);
    if (!territory) {
      response.writeHead(404, { 'content-type': 'application/json' }).end(JSON.stringify(NO_SUCH_TERRITORY));
    } else if (bare) {
      // The console's addresses are relative, so its page needs the closing slash.
      response.writeHead(302, { location: pathOf(id) }).end();
    } else {
      request.url = rest;
      territory.emit('request', request, response);
    }
  }

  private parse({ url = '/' }: IncomingMessage): { id: string; rest: string; bare: boolean } {
    const [, id, rest = url] = PREFIXED.exec(url) ?? [];
    return { id: (id ?? this.firstId).toLowerCase(), rest, bare: id !== undefined && !rest.startsWith('/') };
  }
}
