// The offices' users: scripts that repeat an id until it is answered, and consoles that find another office.
/* global performance, setTimeout, clearTimeout */
import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { post } from '../kill/load.mjs';

const PAUSE_MS = 120;
/** A script then tries the next office, but still takes note of what the first one says, however late. */
const PATIENCE_MS = 500;
const SILENCE_MS = 3000;

const throws = (target) => [
  [{ type: 'throw', target, position: 'reverse' }, `${target}.RWZ`],
  [{ type: 'throw', target, position: 'normal' }, `${target}.NWZ`],
];

/**
 * Commands, each with the coil that it works. A script has its own object and one command in hand, so the tap's
 * controls can be put down to commands with no help from an office.
 */
const DUTIES = [
  throws('CP242.1SW'),
  throws('CP269.3SW'),
  [
    [{ type: 'block', target: 'YARD', reason: 'soak' }, 'YARD.TBZ'],
    [{ type: 'unblock', target: 'YARD' }, 'YARD.TUZ'],
  ],
  [
    [{ type: 'route', entrance: 'CPDEL.8N-2', exit: 'SINGLE' }, 'CPDEL.8N-2.XZ_SINGLE'],
    [{ type: 'cancel', entrance: 'CPDEL.8N-2' }, 'CPDEL.8N-2.STZ'],
  ],
  // An office sends a cancel even with no database, so only the field's claim can stop this one.
  [[{ type: 'cancel', entrance: 'CP211.4N' }, 'CP211.4N.STZ']],
];

export class Scripts {
  /** `{id, type, coil, fromMs, toMs, tries, answers}`, where an answer has `atMs`, `url` and `body`. */
  commands = [];
  #stopped = false;
  #requests = new Set();

  constructor(urls, token) {
    this.running = DUTIES.map((duty, sender) => this.#work(duty, sender, urls, token));
  }

  async stop() {
    this.#stopped = true;
    await Promise.all(this.running);
    await Promise.all(this.#requests);
  }

  async #work(duty, sender, urls, token) {
    let turn = sender;
    for (let count = 0; !this.#stopped; count++) {
      const [order, coil] = duty[count % duty.length];
      const id = `${sender}-${count}`;
      const command = { id, type: order.type, coil, fromMs: performance.now(), tries: 0, answers: [] };
      this.commands.push(command);
      while (command.answers.length === 0 && !this.#stopped) {
        command.tries++;
        const url = urls[turn++ % urls.length];
        const request = post(url, 'commands', { id, ...order }, token)
          .then(
            (body) => command.answers.push({ atMs: performance.now(), url, body }),
            (error) => (command.trouble = error.message),
          )
          .finally(() => this.#requests.delete(request));
        this.#requests.add(request);
        await Promise.race([request, sleep(PATIENCE_MS)]);
        await sleep(PAUSE_MS);
      }
      command.toMs = performance.now();
    }
  }
}

export class Console {
  seq = 0;
  connections = 0;
  /** To prove the check: overlook the next batch. */
  spoil = false;

  /** `shown` is shared by all consoles, and holds each event's text by its `seq`. */
  constructor(number, urls, token, shown, fail) {
    Object.assign(this, { name: `Console ${number + 1}`, urls, token, shown, fail });
    this.#connect(number);
  }

  #connect(turn) {
    const socket = io(this.urls[turn % this.urls.length], {
      auth: { token: this.token, after: this.seq },
      transports: ['websocket'],
      reconnection: false,
      forceNew: true,
    });
    let watchdog;
    const moveOn = () => {
      clearTimeout(watchdog);
      socket.off().offAny().close();
      setTimeout(() => this.#connect(turn + 1), PAUSE_MS);
    };
    const heard = () => {
      clearTimeout(watchdog);
      watchdog = setTimeout(moveOn, SILENCE_MS);
    };
    heard();
    socket.onAny(heard);
    socket.on('connect', () => this.connections++);
    socket.on('connect_error', moveOn).on('disconnect', moveOn);
    socket.on('events', (events) => {
      if (this.spoil) this.spoil = false;
      else events.forEach((event) => this.#take(event));
    });
  }

  #take(event) {
    const { seq } = event;
    if (seq !== this.seq + 1) this.fail('consoles', `${this.name} was sent event ${seq} after ${this.seq}.`);
    this.seq = seq;
    const text = JSON.stringify(event);
    if (!this.shown.has(seq)) this.shown.set(seq, text);
    else if (this.shown.get(seq) !== text) this.fail('events', `Two consoles differ on event ${seq}.`);
  }
}
