import { isIP } from 'node:net';
import { createRequire } from 'node:module';
import type { Endpoint, Login } from './redis-url';

const ANSWER_MS = 3000;

/** Loaded at first use, which spares an office without Redis ten megabytes. */
const redis = () => createRequire(__filename)('redis') as typeof import('redis');

/** One connection, which never mends itself and waits for no answer for ever. After a failure, make another. */
export class Connection {
  private readonly client;
  private readonly ended = new AbortController();

  constructor(
    { host, port }: Endpoint,
    { tls, login, database }: { tls: boolean; login: Login; database?: number },
    private readonly answerMs = ANSWER_MS,
  ) {
    const socket = { host, port, reconnectStrategy: false, signal: this.ended.signal } as const;
    this.client = redis().createClient({
      ...login,
      database,
      // Every Redis that has streams speaks version 2.
      RESP: 2,
      disableOfflineQueue: true,
      socket: tls ? { ...socket, tls, servername: isIP(host) ? undefined : host } : socket,
    });
    // Whoever is waiting, or asks next, is told.
    this.client.on('error', () => undefined);
  }

  async open(): Promise<void> {
    await this.inTime(this.client.connect());
  }

  ask<Reply>(...command: string[]): Promise<Reply> {
    return this.inTime(this.client.sendCommand<Reply>(command));
  }

  close(): void {
    if (this.client.isOpen) this.client.destroy();
    this.ended.abort();
  }

  private inTime<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      // After a stall of this process the answer may be waiting, so the sockets get one turn first.
      const giveUp = () => setImmediate(reject, new Error(`no answer in ${this.answerMs / 1000} s`));
      const timer = setTimeout(giveUp, this.answerMs);
      void answer.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
