// One authenticated connection between two processes. Anything amiss ends it, and the caller makes a new one.
import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import type * as z from 'zod';
import { FRAME_HEAD_BYTES, LENGTH_BYTES, NONCE_BYTES, Seal, type Side } from './seal';

export const MAX_MESSAGE_BYTES = 1024 * 1024;
/** Until it has shown the key, the other end gets no more room than its greeting needs. */
const MAX_GREETING_BYTES = 1024;
const MAX_UNSENT_BYTES = 2 * MAX_MESSAGE_BYTES;
const BEATS_PER_SILENCE = 8;
const HEARTBEAT = Buffer.alloc(0);

export interface Terms {
  key: Buffer;
  /** On the wall's clock: how long either end may say nothing. */
  silenceMs: number;
}

export class Channel {
  /** The nonces have been exchanged, so that messages can be sent. */
  onKeyed?: () => void;
  /** Called once. Nothing is delivered after it. */
  onClose?: () => void;
  private deliver: ((message: unknown) => void) | undefined;
  private readonly nonce = randomBytes(NONCE_BYTES);
  private seals: { sending: Seal; receiving: Seal } | undefined;
  private unread: Buffer = Buffer.alloc(0);
  private trusted = false;
  private closed = false;
  private heardMs = performance.now();
  private sentMs = this.heardMs;
  private readonly beat: NodeJS.Timeout;

  constructor(
    private readonly socket: Socket,
    private readonly side: Side,
    private readonly terms: Terms,
  ) {
    socket.setNoDelay(true);
    socket.on('data', (chunk) => this.read(chunk));
    socket.on('error', () => this.close());
    socket.on('close', () => this.close());
    socket.write(this.nonce);
    this.beat = setInterval(() => this.keepAlive(), terms.silenceMs / BEATS_PER_SILENCE);
  }

  /** Takes the messages from now on. One of another shape ends the connection. */
  receive<T>(shape: z.ZodType<T>, onMessage: (message: T) => void): void {
    this.deliver = (message) => {
      const { success, data } = shape.safeParse(message);
      if (success) onMessage(data);
      else this.close();
    };
  }

  send(message: object): void {
    this.write(Buffer.from(JSON.stringify(message)));
  }

  /**
   * Closes it if either end has been silent. Our own silence counts, so that a process that was frozen gives
   * up no later than the other end does, and before it reads what arrived meanwhile.
   */
  checkAlive(): boolean {
    if (performance.now() - Math.min(this.heardMs, this.sentMs) > this.terms.silenceMs) this.close();
    return !this.closed;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearInterval(this.beat);
    this.socket.destroy();
    this.onClose?.();
  }

  private keepAlive(): void {
    const idle = performance.now() - this.sentMs >= this.terms.silenceMs / BEATS_PER_SILENCE / 2;
    if (this.checkAlive() && this.trusted && idle) this.write(HEARTBEAT);
  }

  private write(content: Buffer): void {
    if (!this.seals || !this.checkAlive()) return;
    this.socket.write(this.seals.sending.wrap(content));
    this.sentMs = performance.now();
    if (this.socket.writableLength > MAX_UNSENT_BYTES) this.close();
  }

  private read(chunk: Buffer): void {
    this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, chunk]) : chunk;
    if (!this.seals && this.unread.length >= NONCE_BYTES) this.key(this.take(NONCE_BYTES));
    while (this.seals && this.unread.length >= LENGTH_BYTES && this.checkAlive()) {
      const length = this.unread.readUInt32BE(0);
      if (length > (this.trusted ? MAX_MESSAGE_BYTES : MAX_GREETING_BYTES)) this.close();
      else if (this.unread.length < FRAME_HEAD_BYTES + length) return;
      else this.accept(this.seals.receiving.unwrap(this.take(FRAME_HEAD_BYTES + length)));
    }
  }

  private take(length: number): Buffer {
    const bytes = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    return bytes;
  }

  private key(theirs: Buffer): void {
    const { side, nonce, terms } = this;
    const calling = side === 'caller';
    const nonces = calling ? { caller: nonce, listener: theirs } : { caller: theirs, listener: nonce };
    this.seals = {
      sending: new Seal(terms.key, side, nonces),
      receiving: new Seal(terms.key, calling ? 'listener' : 'caller', nonces),
    };
    this.onKeyed?.();
  }

  private accept(content: Buffer | undefined): void {
    if (!content) {
      this.close();
      return;
    }
    this.trusted = true;
    this.heardMs = performance.now();
    if (content.length > 0) this.deliver?.(parse(content));
  }
}

function parse(content: Buffer): unknown {
  try {
    return JSON.parse(content.toString());
  } catch {
    return undefined;
  }
}
