import type { JournalEvent } from '@highball/contracts';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Bus, Listener } from './bus';
import { Connection } from './connection';
import { LocalBus } from './local-bus';
import { Locator } from './locator';
import { parseRedisUrl, type Endpoint, type RedisAddress } from './redis-url';

export interface RedisBusOptions {
  /** Of a server, or of a set of Sentinels. */
  url: string;
  /** The key of the stream. */
  stream: string;
  /** Roughly how many entries Redis keeps. */
  maxLength?: number;
  /** Starts without Redis, unless that is there and refuses the password or the master's name. */
  mayBeDown?: boolean;
  /** Hears once of each outage, and of each entry or listener that fails. */
  onTrouble: (error: unknown) => void;
}

const DEFAULT_MAX_LENGTH = 1000;
const RETRY_MS = 250;
const BLOCK_MS = 1000;
const LOCATE_MS = 1000;
/** With `mayBeDown`, the longest that Redis holds up the start. */
const START_MS = 500;
/** A publisher's own entries come back to it. It takes them in lots, which costs less. */
const ECHO_MS = 100;
/** A Redis that has stalled must not grow this process. */
const MAX_UNSENT = 10_000;
const MISTAKE = /WRONGPASS|NOAUTH|knows no master|DB index/;

type Entry = [id: string, fields: string[]];

/** Only the envelope: an office has checked the rest, and a newer one may know more kinds. */
const isEvent = (event: Partial<JournalEvent> | null) =>
  Number.isSafeInteger(event?.seq) && typeof event?.type === 'string' && typeof event.time === 'string';

/** The bus on a Redis stream. Its own listeners hear what it publishes at once, whatever becomes of Redis. */
export class RedisBus implements Bus {
  private readonly id = randomUUID();
  private readonly listeners: LocalBus;
  private readonly locator: Locator;
  private readonly closing = new AbortController();
  private connections: Connection[] = [];
  /** Only while Redis answers. */
  private writer: Connection | undefined;
  /** Why the connections were closed, if that was done here. */
  private cause: unknown;
  private unsent: JournalEvent[] = [];
  private sending = false;
  private running: Promise<void> | undefined;

  /** Rejects if Redis does not answer now. Later outages mend themselves. */
  static async connect(options: RedisBusOptions): Promise<RedisBus> {
    const address = parseRedisUrl(options.url);
    if (!address) throw new Error('not a Redis URL');
    const bus = new RedisBus(options, address);
    try {
      await new Promise<void>((resolve, reject) => {
        const first = bus.open();
        first.then(
          () => resolve(),
          (error: unknown) => {
            if (options.mayBeDown && !MISTAKE.test(String(error))) resolve();
            else reject(error instanceof Error ? error : new Error(String(error)));
          },
        );
        if (options.mayBeDown) setTimeout(resolve, START_MS).unref();
        bus.running = bus.keepOn(first);
      });
      return bus;
    } catch (error) {
      await bus.close();
      throw error;
    }
  }

  private constructor(
    private readonly options: RedisBusOptions,
    private readonly address: RedisAddress,
  ) {
    this.listeners = new LocalBus(options.onTrouble);
    this.locator = new Locator(address);
  }

  publish(events: readonly JournalEvent[]): void {
    if (this.writer && this.unsent.length < MAX_UNSENT) {
      this.unsent = this.unsent.concat(events);
      if (!this.sending) void this.send();
    }
    this.listeners.publish(events);
  }

  subscribe(listener: Listener): () => void {
    return this.listeners.subscribe(listener);
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.locator.close();
    this.hangUp();
    await this.listeners.close();
    await this.running;
  }

  private async open(): Promise<{ master: Endpoint; reader: Connection; lastId: string }> {
    const master = await this.locator.master();
    this.closing.signal.throwIfAborted();
    // A blocking read takes a connection to itself.
    const [writer, reader] = [new Connection(master, this.address), new Connection(master, this.address)];
    this.connections = [writer, reader];
    await Promise.all([writer.open(), reader.open()]);
    // Asked each time, as a Redis that comes back empty may number its entries from lower down.
    const [last] = await reader.ask<Entry[]>('XREVRANGE', this.options.stream, '+', '-', 'COUNT', '1');
    this.writer = writer;
    return { master, reader, lastId: last?.[0] ?? '0-0' };
  }

  private async keepOn(first: ReturnType<RedisBus['open']>): Promise<void> {
    // Without `mayBeDown`, the first failure is told by `connect`.
    let told = !this.options.mayBeDown;
    for (let opening = first; ; opening = this.open()) {
      try {
        const { master, reader, lastId } = await opening;
        const following =
          this.address.sentinel && setInterval(() => void this.follow(master, reader), LOCATE_MS);
        await this.readOn(reader, lastId, () => (told = false)).finally(() => clearInterval(following));
      } catch (error) {
        if (this.closing.signal.aborted) return;
        const wasUp = this.writer !== undefined && opening === first;
        if (!told || wasUp) this.options.onTrouble(this.cause ?? error);
        told = true;
      }
      this.hangUp();
      if (!(await this.pause(RETRY_MS))) return;
    }
  }

  private async follow(master: Endpoint, reader: Connection): Promise<void> {
    // Sentinels that are silent are no reason to leave a master that works.
    const { host, port } = await this.locator.master().catch(() => master);
    if (host !== master.host || port !== master.port)
      this.abandon(reader, new Error('Redis has a new master.'));
  }

  private abandon(connection: Connection, cause: unknown): void {
    if (!this.connections.includes(connection)) return;
    this.cause ??= cause;
    for (const each of this.connections) each.close();
  }

  private hangUp(): void {
    for (const connection of this.connections.splice(0)) connection.close();
    this.writer = this.cause = undefined;
    this.unsent = [];
  }

  /** False if the bus was closed. */
  private pause(ms: number): Promise<boolean> {
    return sleep(ms, true, { signal: this.closing.signal }).catch(() => false);
  }

  /** One entry at a time, which holds all that was published while the last was on its way. */
  private async send(): Promise<void> {
    const { stream, maxLength = DEFAULT_MAX_LENGTH } = this.options;
    this.sending = true;
    while (this.writer && this.unsent.length > 0) {
      const { writer } = this;
      const fields = ['events', JSON.stringify(this.unsent.splice(0)), 'from', this.id];
      await writer
        .ask('XADD', stream, 'MAXLEN', '~', `${maxLength}`, '*', ...fields)
        .catch((error: unknown) => this.abandon(writer, error));
    }
    this.sending = false;
  }

  private async readOn(reader: Connection, lastId: string, onSound: () => void): Promise<never> {
    const read = ['XREAD', 'COUNT', '1000', 'BLOCK', `${BLOCK_MS}`, 'STREAMS', this.options.stream];
    for (;;) {
      const entries = (await reader.ask<[string, Entry[]][] | null>(...read, lastId))?.[0]?.[1] ?? [];
      if (entries.length > 0) onSound();
      lastId = entries.at(-1)?.[0] ?? lastId;
      const foreign = entries.filter(([, fields]) => fields[3] !== this.id);
      for (const [, fields] of foreign) this.deliver(fields[1]);
      if (foreign.length === 0 && entries.length > 0) await this.pause(ECHO_MS);
    }
  }

  private deliver(json = ''): void {
    try {
      const events = JSON.parse(json) as JournalEvent[];
      if (!events.every(isEvent)) throw new Error('An entry of the stream is not a list of events.');
      this.listeners.publish(events);
    } catch (error) {
      this.options.onTrouble(error);
    }
  }
}
