import type { CommandAnswer } from '@highball/contracts';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { AccountStore } from '../accounts/account-store';
import { asOfNow, hasExpired } from '../commands/as-of';
import { Requests } from '../commands/requests';
import { Verdicts } from '../commands/verdicts';
import { Deeds } from '../overview/deeds';
import { Present } from '../record/present';
import type { LeaseMandate } from './lease-mandate';
import type { Leader, PeerCalls, Pulse, RelayedCommand } from './peer-calls';

/** A standby that has not asked for a pulse for this long is lost. */
const STANDBY_SILENCE_MS = 5000;
const DEEDS_REMEMBERED = 1000;

/** This office as the active one: the whole application, from one taking of the lease to its end. */
export class Term implements Leader {
  readonly present: Present;
  private readonly startSeq: number;
  private readonly heardMs = new Map<string, number>();
  private readonly deeds = new Map<string, Promise<void>>();
  private lastStandbyMs: number | undefined;

  constructor(
    private readonly app: NestExpressApplication,
    readonly mandate: LeaseMandate,
  ) {
    this.present = app.get(Present);
    this.startSeq = this.present.picture.seq;
    if (mandate.opening.tookOverFrom !== undefined) this.lastStandbyMs = performance.now();
  }

  get standbys(): string[] {
    return [...this.heardMs.keys()].sort();
  }

  countStandbys(): void {
    const isLost = (heardMs = Infinity) => performance.now() - heardMs > STANDBY_SILENCE_MS;
    for (const [url, heardMs] of this.heardMs) if (isLost(heardMs)) this.heardMs.delete(url);
    this.mandate.standbyLost = isLost(this.lastStandbyMs);
  }

  pulse({ url, cutOff }: PeerCalls['pulse']['asks']): Pulse {
    this.heardMs.set(url, (this.lastStandbyMs = performance.now()));
    this.mandate.hear(url, cutOff);
    const sinceMs = this.present.blindSinceMs;
    return {
      epoch: this.mandate.claim.epoch,
      startSeq: this.startSeq,
      asOf: asOfNow(),
      standbys: this.standbys,
      unlogged: sinceMs === undefined ? undefined : { sinceMs, picture: this.present.shown },
    };
  }

  /** One whose answer was lost may come again. */
  async deed({ deedId, deed }: PeerCalls['deed']['asks']): Promise<void> {
    const recorded = this.deeds.get(deedId) ?? this.record(deed);
    this.deeds.set(deedId, recorded);
    const [oldest = ''] = this.deeds.keys();
    if (this.deeds.size > DEEDS_REMEMBERED) this.deeds.delete(oldest);
    await recorded;
    if (this.mandate.deposed) throw new Error('The term has ended');
  }

  /** Rejects if a successor would answer otherwise: it closes as unconfirmed what has no outcome in the journal. */
  async command({ user, request, close, asOf }: RelayedCommand): Promise<CommandAnswer> {
    const requests = this.app.get(Requests);
    const how = close ?? (asOf !== undefined && hasExpired(asOf) ? 'lost' : undefined);
    const answer = await (how ? requests.close(user, request, how) : requests.submit(user, request));
    const logged = this.app.get(Verdicts).logged(request.id);
    if (logged === 'wholly') return answer;
    if (logged === 'without-outcome' || !(await this.mandate.confirm()))
      throw new Error('The outcome is not in the journal');
    return answer;
  }

  serve(request: IncomingMessage, response: ServerResponse): void {
    this.app.getHttpServer().emit('request', request, response);
  }

  private async record(deed: PeerCalls['deed']['asks']['deed']): Promise<void> {
    // Whether a desk is vacant depends on sessions that another office may just have opened or ended.
    if (this.present.blindSinceMs === undefined) await this.app.get(AccountStore).catchUp();
    await this.app.get(Deeds).record(deed);
  }
}
