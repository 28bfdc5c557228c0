// A stretch of network that the soak can cut.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';

export const HOST = '127.0.0.1';

export class Cable {
  /** `whole`, `reset` (connections are refused) or `silent` (bytes vanish). */
  #state = 'whole';
  #sockets = new Set();

  /**
   * Carries connections from `port` to `toPort`. For each, `inspect` is given the ways to write to the far and
   * the near end, and returns what takes the bytes that are bound for each.
   */
  async lay(port, toPort, inspect = (toFar, toNear) => [toFar, toNear]) {
    const server = createServer({ noDelay: true }, (near) => {
      const ends = [near, connect({ host: HOST, port: toPort, noDelay: true })];
      const [toNear, toFar] = ends.map((end) => (bytes) => end.writable && end.write(bytes));
      const takers = inspect(toFar, toNear);
      ends.forEach((end, side) => {
        this.#sockets.add(end);
        end.on('data', (bytes) => this.#state === 'whole' && takers[side](bytes));
        end.on('error', () => undefined);
        end.on('close', () => {
          this.#sockets.delete(end);
          ends[1 - side].destroySoon();
        });
      });
      if (this.#state === 'reset') near.resetAndDestroy();
    });
    await once(server.listen(port, HOST), 'listening');
    return server.address().port;
  }

  cut(how) {
    this.#state = how;
    if (how === 'reset') this.#dropAll();
  }

  /** A connection that has lost bytes cannot go on. */
  mend() {
    if (this.#state === 'silent') this.#dropAll();
    this.#state = 'whole';
  }

  #dropAll() {
    for (const socket of this.#sockets) socket.destroy();
  }
}
