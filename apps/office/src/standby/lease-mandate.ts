import type { Claim } from '@highball/codeline';
import { DeposedError, type Lease, type Tenure } from '@highball/journal';
import type { Logger } from 'pino';
import { repeat } from '../repeat';
import { Mandate } from './mandate';
import type { Stalls } from './stalls';

const RENEW_MS = 500;
/** From the start of a renewal. No standby can take over within it, as each waits longer from the renewal's end. */
const SAFE_FOR_MS = 2000;
/** An office that is unheard for this long, while the lease is being renewed, is gone. */
const FORGET_RIVAL_MS = 10_000;

export interface Appointment {
  lease: Lease;
  tenure: Tenure;
  /** When the lease was asked for, by `performance.now()`. */
  askedMs: number;
  url: string;
  tookOverFrom?: string;
  /** The controllers themselves refuse a deposed office. */
  fenced: boolean;
}

/** The right to act, for as long as the lease is this office's. */
export class LeaseMandate extends Mandate {
  override readonly claim: Claim;
  override readonly opening: Mandate['opening'];
  /** When the last renewal that succeeded was begun. */
  private renewedMs: number;
  /** The same, of the last that found no database. */
  private failedMs = -Infinity;
  /** The others that could take over: when each was last heard, and when it last said that it had no database. */
  private readonly rivals = new Map<string, { heardMs: number; cutOffMs: number }>();
  private nextCheck: Promise<boolean> | undefined;
  private checking = Promise.resolve(true);
  private readonly stopRenewing: () => Promise<void>;

  constructor(
    private readonly appointment: Appointment,
    private readonly stalls: Stalls,
    private readonly log: Logger,
    private readonly onDeposed: () => void,
  ) {
    super();
    const { tenure, askedMs, url, tookOverFrom, fenced } = appointment;
    this.renewedMs = askedMs;
    if (tookOverFrom !== undefined) this.hear(tookOverFrom, false);
    this.opening = { office: url, epoch: tenure.epoch, tookOverFrom };
    this.claim = {
      epoch: tenure.epoch,
      mayWrite: () => this.sure && (fenced || this.beyondTakeover),
      onRival: (controlPoint, epoch) => this.contest(controlPoint, epoch),
    };
    this.onRefusal = (error) => {
      if (error instanceof DeposedError) this.depose(error.message);
    };
    this.stopRenewing = repeat(RENEW_MS, log, async () => {
      await this.check();
    });
  }

  /** False from a stall of this process, in which it may have been replaced, until that has been looked into. */
  get sure(): boolean {
    const { lastEndedMs } = this.stalls;
    // With no database, controllers that keep claims have by then had their chance to show a successor's.
    const unopposed = this.appointment.fenced && this.failedMs >= lastEndedMs + SAFE_FOR_MS;
    return !this.deposed && (this.renewedMs >= lastEndedMs || unopposed);
  }

  /** Whether the term can be taken to go on. */
  async confirm(): Promise<boolean> {
    return this.sure || this.check();
  }

  hear(standbyUrl: string, cutOff: boolean): void {
    const heardMs = performance.now();
    const cutOffMs = cutOff ? heardMs : (this.rivals.get(standbyUrl)?.cutOffMs ?? -Infinity);
    this.rivals.set(standbyUrl, { heardMs, cutOffMs });
  }

  /** A lease that cannot be given back runs out. */
  async release(): Promise<void> {
    const { lease, tenure } = this.appointment;
    this.deposed = true;
    await Promise.all([this.stopRenewing(), lease.release(tenure).catch(() => undefined)]);
  }

  /** The lease's own deadline has not passed, or else every standby has just said that it has no database either. */
  private get beyondTakeover(): boolean {
    const isFresh = (sinceMs: number) => performance.now() - sinceMs < SAFE_FOR_MS;
    if (isFresh(this.renewedMs)) return true;
    return (
      this.failedMs > this.renewedMs && [...this.rivals.values()].every(({ cutOffMs }) => isFresh(cutOffMs))
    );
  }

  private async contest(controlPoint: string, epoch: number): Promise<boolean> {
    this.log.warn({ controlPoint, epoch }, "A controller shows another office's claim");
    if (await this.check()) return true;
    this.depose(`${controlPoint} is claimed by another office.`);
    return false;
  }

  /** One renewal, begun after this call, and shared by all who ask meanwhile. */
  private check(): Promise<boolean> {
    this.nextCheck ??= this.checking = this.checking.then(() => {
      this.nextCheck = undefined;
      return this.renew();
    });
    return this.nextCheck;
  }

  private async renew(): Promise<boolean> {
    if (this.deposed) return false;
    const { lease, tenure } = this.appointment;
    const begunMs = Math.max(this.stalls.lastEndedMs, performance.now());
    const held = await lease.renew(tenure).catch(() => undefined);
    if (held) this.renewedMs = begunMs;
    for (const [url, { heardMs }] of this.rivals)
      if (this.renewedMs - heardMs > FORGET_RIVAL_MS) this.rivals.delete(url);
    if (held === undefined) this.failedMs = begunMs;
    if (held === false) this.depose('Another office holds the lease.');
    return held === true;
  }

  private depose(reason: string): void {
    if (this.deposed) return;
    this.deposed = true;
    this.log.warn({ epoch: this.claim.epoch, reason }, 'This office is deposed, and stands by');
    this.onDeposed();
  }
}
