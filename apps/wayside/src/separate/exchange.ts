// Makes channels: a listener that takes the calls meant for it, and a line that calls until it gets through.
import type { Territory } from '@highball/territory';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import * as z from 'zod';
import { Channel, type Terms } from './channel';
import { showAddress, type Address, type Settings } from './settings';

/** The track process's name on a call. No id has a space, so no control point can have it. */
export const TRACK = 'the track';
const REDIAL_MS = 200;
const MAX_STRANGERS = 64;
/** Leaves time to notice the silence and act on it within the link timeout. */
const SILENCE_PER_TIMEOUT = 0.75;

const Call = z.object({ from: z.string(), to: z.string(), service: z.enum(['track', 'vital', 'code-line']) });
export type Call = z.infer<typeof Call>;
const Accepted = z.object({ accepted: z.literal(true) });

export const termsOf = ({ timing }: Territory, { key }: Settings): Terms => ({
  key,
  silenceMs: timing.linkTimeoutS * 1000 * SILENCE_PER_TIMEOUT,
});

/** What will serve a call, or undefined to refuse it. */
export type Operator = (call: Call) => ((channel: Channel) => void) | undefined;

/** Resolves with the function that closes it. */
export async function takeCalls(
  name: string,
  address: Address,
  terms: Terms,
  operator: Operator,
): Promise<() => void> {
  const strangers = new Set<Channel>();
  const calls = new Map<string, Channel>();
  const server = createServer((socket) => {
    // Only those that have not shown the key give way, so that a flood cuts no link that is up.
    const [oldest] = strangers;
    if (strangers.size >= MAX_STRANGERS) oldest?.close();
    const channel = new Channel(socket, 'listener', terms);
    strangers.add(channel);
    channel.onClose = () => strangers.delete(channel);
    channel.receive(Call, (call) => {
      const serve = call.to === name ? operator(call) : undefined;
      if (!serve) {
        channel.close();
        return;
      }
      strangers.delete(channel);
      const caller = `${call.service} ${call.from}`;
      calls.get(caller)?.close();
      calls.set(caller, channel);
      channel.send({ accepted: true });
      serve(channel);
    });
  });
  await once(server.listen(address), 'listening');
  // A failure to accept, as when out of file handles, must not end the links that are up.
  server.on('error', (error) => process.emitWarning(error));
  return () => {
    server.close();
    for (const channel of [...strangers, ...calls.values()]) channel.close();
  };
}

export interface LineEvents {
  onOpen?: (channel: Channel) => void;
  onClose?: () => void;
  /** Told once of each run of refused calls. */
  onNotice: (text: string) => void;
}

/** Nothing is kept for a line that is down: what is sent then is lost. */
export class Line {
  private calling: Channel | undefined;
  private open: Channel | undefined;
  private redial: NodeJS.Timeout | undefined;
  private refusals = 0;
  private ended = false;

  constructor(
    private readonly call: Call,
    private readonly address: Address,
    private readonly terms: Terms,
    private readonly events: LineEvents,
  ) {
    this.dial();
  }

  checkAlive(): boolean {
    return this.open?.checkAlive() ?? false;
  }

  send(message: object): void {
    this.open?.send(message);
  }

  close(): void {
    this.ended = true;
    clearTimeout(this.redial);
    this.calling?.close();
  }

  private dial(): void {
    const channel = (this.calling = new Channel(connect(this.address), 'caller', this.terms));
    let answered = false;
    channel.onKeyed = () => {
      answered = true;
      channel.send(this.call);
    };
    channel.receive(Accepted, () => {
      [this.open, this.refusals] = [channel, 0];
      this.events.onOpen?.(channel);
    });
    channel.onClose = () => {
      const wasOpen = this.open !== undefined;
      this.open = undefined;
      if (this.ended) return;
      this.redial = setTimeout(() => this.dial(), REDIAL_MS);
      if (wasOpen) this.events.onClose?.();
      // A single one may be a process that died as it answered.
      else if (answered && ++this.refusals === 2)
        this.events.onNotice(
          `${this.call.from} is refused by ${this.call.to} at ${showAddress(this.address)}. Give both the same key and addresses in their links files.`,
        );
    };
  }
}
