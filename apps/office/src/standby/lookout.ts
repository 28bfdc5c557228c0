import type { Logger } from 'pino';
import type { Mirror } from './mirror';
import { NotSentError } from './peer-calls';
import type { Peers } from './peers';
import { RemoteLeader, SILENCE_MS } from './remote-leader';

/** An office that is starting or has just died is not worth a warning. */
const COMPLAIN_AFTER_MS = 5000;

/** A standby's touch with the active office, which needs no database once its address is known. */
export class Lookout {
  /** The lease's holder when that was last read, if it is another office. */
  holderUrl: string | undefined;
  /** The office that this one last stood by for. */
  lastHeardUrl: string | undefined;
  /** The last try to read the lease failed. */
  cutOff = false;
  private remote: RemoteLeader | undefined;
  private asking: { url: string; abandon: AbortController } | undefined;
  private unheardSinceMs: number | undefined;

  constructor(
    private readonly path: string,
    private readonly peers: Peers,
    private readonly mirror: Mirror,
    private readonly log: Logger,
    private readonly onChange: () => void,
  ) {}

  get leader(): RemoteLeader | undefined {
    return this.remote && performance.now() - this.remote.heardMs < SILENCE_MS ? this.remote : undefined;
  }

  /** Asks for a pulse, and so tells the active office that this one stands by. Never rejects. */
  async listen(ownUrl: string): Promise<void> {
    const url = this.holderUrl;
    if (url === undefined || this.leader?.at.url !== url) this.lose();
    if (this.asking?.url === url) return;
    this.asking?.abandon.abort();
    this.asking = undefined;
    if (url === undefined) return;

    const asking = (this.asking = { url, abandon: new AbortController() });
    const timer = setTimeout(() => asking.abandon.abort(), SILENCE_MS);
    try {
      await this.ask({ url, path: this.path }, ownUrl, asking.abandon.signal);
      this.unheardSinceMs = undefined;
    } catch (error) {
      if (error instanceof NotSentError && this.remote?.at.url === url) this.lose();
      this.complain(url, (error as Error).message);
    } finally {
      clearTimeout(timer);
      if (this.asking === asking) this.asking = undefined;
    }
  }

  /** For when this office takes the lease itself, or stops. */
  rest(): void {
    this.holderUrl = this.lastHeardUrl = this.unheardSinceMs = undefined;
    this.asking?.abandon.abort();
    this.lose();
  }

  private async ask(at: RemoteLeader['at'], ownUrl: string, signal: AbortSignal): Promise<void> {
    const askedMs = performance.now();
    const pulse = await this.peers.call(at, 'pulse', { url: ownUrl, cutOff: this.cutOff }, signal);
    // Until its start is folded, the picture is the one that the last office left.
    if (this.remote?.pulse.epoch !== pulse.epoch && !pulse.unlogged) await this.mirror.realign();
    await this.mirror.reach(pulse.startSeq);
    if (this.holderUrl !== at.url || (this.mirror.picture.seq < pulse.startSeq && !pulse.unlogged)) return;
    if (this.remote?.pulse.epoch === pulse.epoch) {
      [this.remote.pulse, this.remote.heardMs] = [pulse, askedMs];
      return;
    }
    this.remote?.lose();
    this.lastHeardUrl = at.url;
    this.remote = new RemoteLeader(at, pulse, askedMs, this.peers, this.mirror);
    this.onChange();
  }

  private lose(): void {
    if (!this.remote) return;
    this.remote.lose();
    this.remote = undefined;
    this.onChange();
  }

  private complain(active: string, reason: string): void {
    this.unheardSinceMs ??= performance.now();
    if (performance.now() - this.unheardSinceMs < COMPLAIN_AFTER_MS) return;
    this.unheardSinceMs = Infinity;
    this.log.error(
      { active, reason },
      'The office that holds the lease cannot be reached; check its --advertise',
    );
  }
}
