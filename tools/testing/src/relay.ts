import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

export interface Relay {
  url: string;
  /** The next request that holds `text` reaches the server, and its connection is cut in place of the answer. */
  loseNextAnswer(text: string, then?: () => void): void;
  /** The next request that holds `text` is kept back and its client cut off. Gives what delivers it. */
  holdNextRequest(text: string, then?: () => void): () => Promise<void>;
  /** While it is down, every connection is cut. */
  setDown(down: boolean): void;
  close(): Promise<void>;
}

type Trap = (request: Buffer, client: Socket, server: Socket) => void;

/** Stands between a client and the test's own server at `url`, as a network that fails at the worst moment. */
export async function startRelay(url: string): Promise<Relay> {
  const target = new URL(url);
  const [host, port] = [target.hostname, Number(target.port)];
  const clients = new Set<Socket>();
  let trap: { text: string; spring: Trap } | undefined;
  let down = false;

  const relay = createServer({ noDelay: true }, (client) => {
    client.on('error', () => undefined);
    if (down) {
      client.destroy();
      return;
    }
    const server = connect({ host, port, noDelay: true }).on('error', () => undefined);
    let trapped = false;
    clients.add(client);
    client.on('close', () => {
      clients.delete(client);
      if (!trapped) server.destroy();
    });
    server.on('close', () => client.destroy());
    server.on('data', (answer) => void (trapped ? server.destroy() : client.write(answer)));
    client.on('data', (request: Buffer) => {
      if (!trap || !request.includes(trap.text)) {
        server.write(request);
        return;
      }
      const { spring } = trap;
      [trap, trapped] = [undefined, true];
      spring(request, client, server);
    });
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  target.port = `${(relay.address() as AddressInfo).port}`;

  const setDown = (now: boolean) => {
    down = now;
    if (down) for (const client of clients) client.destroy();
  };
  return {
    url: target.href,
    loseNextAnswer(text, then) {
      const spring: Trap = (request, _client, server) => {
        server.once('data', () => then?.()).write(request);
      };
      trap = { text, spring };
    },
    holdNextRequest(text, then) {
      let held: [Buffer, Socket] | undefined;
      const spring: Trap = (request, client, server) => {
        held = [request, server];
        client.destroy();
        then?.();
      };
      trap = { text, spring };
      return async () => {
        if (!held) throw new Error(`No request held ${text}`);
        held[1].write(held[0]);
        await once(held[1], 'close');
      };
    },
    setDown,
    async close() {
      setDown(true);
      await once(relay.close(), 'close');
    },
  };
}
