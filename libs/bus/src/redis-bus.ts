import { EventPage, type JournalEvent } from '@highball/contracts';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'redis';
import type { Bus, Listener } from './bus';
import { LocalBus } from './local-bus';

export interface RedisBusOptions {
  url: string;
  /** The key of the stream. */
  stream: string;
  /** Roughly how many batches Redis keeps. */
  maxLength?: number;
  /** Hears once of each outage, and of each entry or listener that fails. */
  onTrouble: (error: unknown) => void;
}

const DEFAULT_MAX_LENGTH = 1000;
const CONNECT_TIMEOUT_MS = 3000;
const RETRY_MS = 250;
const BLOCK_MS = 5000;
/** A Redis that has stalled must not grow this process. */
const MAX_UNANSWERED = 256;

type StreamsReply = { messages: { id: string; message: Record<string, string> }[] }[] | null;

/** The bus on a Redis stream, one entry to a batch. */
export class RedisBus implements Bus {
  private readonly writer;
  /** A blocking read takes a connection to itself. */
  private readonly reader;
  private readonly listeners: LocalBus;
  private state: 'connecting' | 'up' | 'down' | 'closed' = 'connecting';
  private unanswered = 0;
  private reading: Promise<void> | undefined;

  /** Rejects if Redis does not answer now. Later outages mend themselves. */
  static async connect(options: RedisBusOptions): Promise<RedisBus> {
    const bus = new RedisBus(options);
    const deadline = new AbortController();
    const timedOut = sleep(CONNECT_TIMEOUT_MS, undefined, { signal: deadline.signal }).then(() => {
      throw new Error(`no answer in ${CONNECT_TIMEOUT_MS / 1000} s`);
    });
    try {
      await Promise.race([bus.open(), timedOut]);
      return bus;
    } catch (error) {
      await bus.close();
      throw error;
    } finally {
      deadline.abort();
    }
  }

  private constructor(private readonly options: RedisBusOptions) {
    const client = () =>
      createClient({
        url: options.url,
        // Every Redis that has streams speaks version 2.
        RESP: 2,
        disableOfflineQueue: true,
        socket: {
          connectTimeout: CONNECT_TIMEOUT_MS,
          reconnectStrategy: () => (this.state === 'connecting' ? false : RETRY_MS),
        },
      }).on('error', (error: unknown) => this.fail(error));
    this.writer = client();
    this.reader = client();
    this.listeners = new LocalBus(options.onTrouble);
  }

  publish(events: readonly JournalEvent[]): void {
    if (events.length === 0 || this.state === 'closed' || this.unanswered >= MAX_UNANSWERED) return;
    const { stream, maxLength = DEFAULT_MAX_LENGTH } = this.options;
    const TRIM = { strategy: 'MAXLEN', strategyModifier: '~', threshold: maxLength } as const;
    this.unanswered += 1;
    void this.writer
      .xAdd(stream, '*', { events: JSON.stringify(events) }, { TRIM })
      .catch((error: unknown) => this.fail(error))
      .finally(() => (this.unanswered -= 1));
  }

  subscribe(listener: Listener): () => void {
    return this.listeners.subscribe(listener);
  }

  async close(): Promise<void> {
    this.state = 'closed';
    for (const client of [this.writer, this.reader]) if (client.isOpen) client.destroy();
    await this.listeners.close();
    await this.reading;
  }

  private async open(): Promise<void> {
    await this.writer.connect();
    await this.reader.connect();
    const lastId = await this.lastId();
    this.state = 'up';
    this.reading = this.readOn(lastId);
  }

  private async lastId(): Promise<string> {
    const entries = await this.reader.xRevRange(this.options.stream, '+', '-', { COUNT: 1 });
    return entries?.[0]?.id ?? '0-0';
  }

  private async readOn(firstId: string): Promise<void> {
    let id: string | undefined = firstId;
    while (this.state !== 'closed') {
      try {
        id ??= await this.lastId();
        const from = { key: this.options.stream, id };
        const reply = (await this.reader.xRead(from, { BLOCK: BLOCK_MS, COUNT: 100 })) as StreamsReply;
        for (const entry of reply?.[0]?.messages ?? []) {
          id = entry.id;
          this.deliver(entry.message['events']);
        }
      } catch (error) {
        this.fail(error);
        // A Redis that comes back empty may number its entries from lower down.
        id = undefined;
        await this.pause();
      }
    }
  }

  private async pause(): Promise<void> {
    if (this.state !== 'closed') await sleep(RETRY_MS);
  }

  private deliver(json = ''): void {
    if (this.state === 'down') this.state = 'up';
    try {
      const events = JSON.parse(json) as JournalEvent[];
      // Only checked: parsing would drop the fields that a newer office has added.
      EventPage.parse({ events });
      this.listeners.publish(events);
    } catch (error) {
      this.options.onTrouble(error);
    }
  }

  private fail(error: unknown): void {
    if (this.state !== 'up') return;
    this.state = 'down';
    this.options.onTrouble(error);
  }
}
