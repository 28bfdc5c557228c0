import type { CommandAnswer } from '@highball/contracts';
import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Mirror } from './mirror';
import { RELAYED_HEADER, type Leader, type PeerCalls, type Pulse, type RelayedCommand } from './peer-calls';
import { neverConnected, type Peers } from './peers';
import { NO_ACTIVE_OFFICE, NO_ANSWER, turnAway } from './turn-away';

/** An office that has not answered a pulse for this long is taken for gone. */
export const SILENCE_MS = 2000;
const SEE_WITHIN_MS = 1000;
/** These describe one connection, not the message. */
const HOP_BY_HOP = ['connection', 'keep-alive', 'upgrade', 'expect'];

const endToEnd = ({ headers }: IncomingMessage) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.includes(name)));

/** Another office, for as long as it is heard to be active in one term. Nothing is ever sent to it twice. */
export class RemoteLeader implements Leader {
  private readonly gone = new AbortController();

  constructor(
    readonly at: { url: string; path: string },
    public pulse: Pulse,
    public heardMs: number,
    private readonly peers: Peers,
    private readonly mirror: Mirror,
  ) {
    setMaxListeners(0, this.gone.signal);
  }

  /** Ends the wait for every answer. */
  lose(): void {
    this.gone.abort();
  }

  async deed(asks: PeerCalls['deed']['asks']): Promise<void> {
    await this.see(await this.peers.call(this.at, 'deed', asks, this.gone.signal));
  }

  async command(asks: RelayedCommand): Promise<CommandAnswer> {
    const reply = await this.peers.call(
      this.at,
      'command',
      { ...asks, asOf: this.pulse.asOf },
      this.gone.signal,
    );
    await this.see(reply);
    return reply.answer;
  }

  /** Passes on a client's request as it is, with `vouching` for its session. */
  relay(request: IncomingMessage, response: ServerResponse, vouching: Record<string, string>): void {
    const onward = this.peers.open(this.at.url, {
      method: request.method,
      path: this.at.path + (request.url ?? ''),
      headers: { ...endToEnd(request), ...vouching, [RELAYED_HEADER]: this.pulse.asOf },
      signal: this.gone.signal,
    });
    onward.on('error', (error) => turnAway(response, neverConnected(error) ? NO_ACTIVE_OFFICE : NO_ANSWER));
    onward.on('response', (answer) => {
      answer.on('error', () => response.destroy());
      void this.see({ seq: request.method === 'GET' ? 0 : Infinity }).then(() => {
        if (response.headersSent) return;
        response.writeHead(answer.statusCode ?? 502, endToEnd(answer));
        pipeline(answer, response, () => undefined);
      });
    });
    response.once('close', () => onward.destroy());
    request.pipe(onward);
  }

  /** So that whoever has had an answer here finds its events here too. */
  private async see({ seq }: { seq: number }): Promise<void> {
    if (!this.pulse.unlogged) await Promise.race([this.mirror.reach(seq), sleep(SEE_WITHIN_MS)]);
  }
}
