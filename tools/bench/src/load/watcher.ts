// A console, as far as its socket goes.
import { io, type Socket } from 'socket.io-client';

export interface Told {
  seq: number;
  type: string;
  id?: string;
  state?: string;
  stale?: boolean;
}

export interface Address {
  url: string;
  token: string;
}

export class Watcher {
  /** Undefined until the first snapshot. */
  seq: number | undefined;
  /** Events that did not follow the one before. */
  gaps = 0;
  drops = 0;
  private readonly socket: Socket;
  private paused: { resume(): void } | undefined;

  constructor({ url, token }: Address, onEvents?: (events: Told[]) => void) {
    this.socket = io(url, {
      transports: ['websocket'],
      forceNew: true,
      auth: (send) => send({ token, after: this.seq }),
    });
    this.socket.on('disconnect', () => this.drops++);
    this.socket.on('snapshot', ({ seq }: { seq: number }) => {
      if (seq !== (this.seq ?? seq)) this.gaps++;
      this.seq = seq;
    });
    this.socket.on('events', (events: Told[]) => {
      onEvents?.(events);
      for (const { seq } of events) {
        if (seq - 1 !== this.seq) this.gaps++;
        this.seq = seq;
      }
    });
  }

  /** Stops reading, as a browser that has hung does. */
  stick(): void {
    const { ws } = this.socket.io.engine.transport as unknown as { ws?: { pause(): void; resume(): void } };
    ws?.pause();
    this.paused = ws;
  }

  unstick(): void {
    this.paused?.resume();
    this.paused = undefined;
  }

  close(): void {
    this.unstick();
    this.socket.close();
  }
}
