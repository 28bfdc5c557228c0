import { Connection } from './connection';
import type { Endpoint, RedisAddress } from './redis-url';

const SENTINEL_ANSWER_MS = 1000;

/** Says where the master is. With Sentinels, it keeps to one for as long as that answers. */
export class Locator {
  private readonly endpoints: Endpoint[];
  private connection: Connection | undefined;
  private asking: Promise<Endpoint> | undefined;
  private closed = false;

  constructor(private readonly address: RedisAddress) {
    this.endpoints = [...address.endpoints];
  }

  master(): Promise<Endpoint> {
    return (this.asking ??= this.askInTurn().finally(() => (this.asking = undefined)));
  }

  close(): void {
    this.closed = true;
    this.connection?.close();
  }

  private async askInTurn(): Promise<Endpoint> {
    const { sentinel, tls } = this.address;
    let failure: unknown;
    for (const endpoint of [...this.endpoints]) {
      if (!sentinel) return endpoint;
      if (this.closed) break;
      try {
        if (!this.connection) {
          this.connection = new Connection(endpoint, { tls, login: sentinel.login }, SENTINEL_ANSWER_MS);
          await this.connection.open();
        }
        const question = ['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', sentinel.master];
        const reply = await this.connection.ask<[string, string] | null>(...question);
        if (reply) return { host: reply[0], port: Number(reply[1]) };
        failure = new Error(`the Sentinel knows no master named ${sentinel.master}`);
      } catch (error) {
        failure = error;
      }
      this.connection?.close();
      this.connection = undefined;
      this.endpoints.push(...this.endpoints.splice(0, 1));
    }
    throw failure;
  }
}
