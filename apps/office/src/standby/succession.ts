import type { Lease, LeaseState, Tenure } from '@highball/journal';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { OfficeOptions } from '../options';
import { repeat } from '../repeat';
import { Undoing } from '../start/undoing';
import { LeaseMandate } from './lease-mandate';
import type { Lookout } from './lookout';
import type { Mirror } from './mirror';
import type { Post } from './post';
import type { Stalls } from './stalls';
import { Term } from './term';
import { Vacancy } from './vacancy';

const LOOK_MS = 200;
/** The most that a dead bus delays an event at a standby. */
const READ_ON_MS = 100;
/** After a failed start, the others get the first try. */
const STAND_ASIDE_MS = 3000;
/** A start waits this long to be active or to hear who is. */
const SETTLE_MS = 8000;

export interface SuccessionParts {
  options: OfficeOptions;
  post: Post;
  lease: Lease;
  /** Names this process in the lease. */
  holder: string;
  mirror: Mirror;
  lookout: Lookout;
  stalls: Stalls;
  log: Logger;
  openApp: (
    tenure: Tenure,
    mandate: LeaseMandate,
    onClose: Undoing['add'],
  ) => Promise<NestExpressApplication>;
  onChange: () => void;
}

/** Takes a territory's lease when it falls vacant, works it until that ends, and then stands by again. */
export class Succession {
  private readonly vacancy: Vacancy;
  /** From the taking of the lease until all of that term is closed. */
  private work: Undoing | undefined;
  private asideUntilMs = 0;
  private failure: Error | undefined;
  private differing: string | undefined;
  private stops: (() => Promise<void>)[] = [];

  constructor(private readonly parts: SuccessionParts) {
    this.vacancy = new Vacancy(parts.holder);
  }

  /** Rejects if this office takes the lease and cannot do the job. */
  async start(url: string): Promise<void> {
    const { post, mirror, lookout, log } = this.parts;
    post.url = url;
    this.stops = [
      repeat(LOOK_MS, log, () => this.look(url)),
      repeat(READ_ON_MS, log, () => void (post.term ?? mirror.readOn())),
      repeat(LOOK_MS, log, () => {
        void lookout.listen(url);
        void post.tend();
        this.compareTerritories();
      }),
    ];
    const endMs = performance.now() + SETTLE_MS;
    while (!post.leader && !this.failure && (this.work ?? performance.now() < endMs)) await sleep(20);
    if (this.failure) throw this.failure;
  }

  async stop(): Promise<void> {
    const { post, lookout } = this.parts;
    post.closing = true;
    await Promise.all(this.stops.map((stop) => stop()));
    await post.errands.run();
    await this.stepDown();
    lookout.rest();
    post.errands.abandon();
  }

  private async look(url: string): Promise<void> {
    const { lease, holder, post, lookout } = this.parts;
    if (post.term) return;
    const state = await lease.read().catch(() => undefined);
    const open = this.vacancy.isOpen(state, performance.now());
    lookout.cutOff = !state;
    if (!state) return;
    post.epoch = state.epoch;
    lookout.holderUrl = state.holder === holder ? undefined : state.url;
    if (open && !this.work && !post.closing && performance.now() > this.asideUntilMs)
      await this.take(state, url);
  }

  private async take(state: LeaseState, url: string): Promise<void> {
    const { options, lease, holder, post, mirror, lookout, stalls, log, openApp, onChange } = this.parts;
    const askedMs = performance.now();
    const tenure = await lease.take(state, { holder, url }).catch(() => undefined);
    if (!tenure) return;

    const tookOverFrom = lookout.lastHeardUrl;
    lookout.rest();
    post.epoch = tenure.epoch;
    const appointment = { lease, tenure, askedMs, url, tookOverFrom, fenced: !options.points };
    const mandate: LeaseMandate = new LeaseMandate(appointment, stalls, log, () => {
      if (post.term?.mandate === mandate) void this.stepDown();
    });
    const work = (this.work = new Undoing());
    work.add(() => mandate.release());
    try {
      const app = await openApp(tenure, mandate, work.add);
      await mirror.realign();
      if (mandate.deposed) await this.stepDown();
      else post.term = new Term(app, mandate);
    } catch (err) {
      if (!mandate.deposed) this.failure = err as Error;
      log.error({ err }, 'This office could not start as the active one, and lets go of the lease');
      await this.stepDown();
      this.asideUntilMs = performance.now() + STAND_ASIDE_MS;
    }
    if (!post.term) return;
    log[tookOverFrom === undefined ? 'info' : 'warn'](
      { epoch: tenure.epoch, tookOverFrom },
      'This office is active',
    );
    onChange();
    void post.errands.run();
  }

  /** Never rejects. */
  private async stepDown(): Promise<void> {
    const { post, mirror, log, onChange } = this.parts;
    if (post.term) mirror.resume(post.picture, post.timeMs);
    post.term = undefined;
    onChange();
    await this.work?.run().catch((err: unknown) => log.error({ err }, 'A term did not close cleanly'));
    this.work = undefined;
  }

  private compareTerritories(): void {
    const { options, post, log } = this.parts;
    const [own, inForce] = [options.territory.fingerprint, post.territory.fingerprint];
    if (!post.leader || inForce === this.differing) return;
    this.differing = inForce;
    if (inForce === own) return;
    log.error(
      { own, inForce },
      "This office's territory file differs from the active office's, and would replace it at a takeover",
    );
  }
}
