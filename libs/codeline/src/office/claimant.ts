// Keeps an office's claim on one controller.
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeTerm, NO_TERM, sameTerm, termAt, type Term } from '../map/claims';
import { BLOCK, CLAIM, IDENTITY, splitLong, TERM_LENGTH, type Stamp } from '../map/registers';
import type { Connection } from '../modbus/connection';
import type { Claim } from './claim';

/** Between two questions about a rival, so that offices of two databases cannot flood a field with claims. */
const ASK_EVERY_MS = 1000;
/** The longest that a poll waits for the verdict. A later one is acted on at a later poll. */
const VERDICT_WAIT_MS = 200;

export class Claimant {
  private shown = NO_TERM;
  /** The poll's run and count of claims when `shown` was read. */
  private seen: { run: number; claims: number } | undefined;
  /** The run of the controller in which our claim has stood. */
  private heldIn: number | undefined;
  /** A claim that the database has shown to be no successor's. */
  private overruled: Term | undefined;
  private askedMs = -Infinity;

  constructor(
    private readonly controlPoint: string,
    private readonly claim: Claim,
    private readonly term: Term,
    private readonly onError: (error: unknown) => void,
  ) {}

  mayWrite(): boolean {
    return sameTerm(this.shown, this.term) && this.claim.mayWrite();
  }

  signBlock(block: number[]): number[] {
    return this.sign([...block, ...new Array<number>(BLOCK.term - block.length).fill(0)]);
  }

  sign(words: number[]): number[] {
    return [...words, ...encodeTerm(this.term)];
  }

  /** True if `keep` has nothing to do after this poll. */
  isSettled(stamp: Stamp, claims: number): boolean {
    return this.hasSeen(stamp, claims) && sameTerm(this.shown, this.term);
  }

  async keep(connection: Connection, stamp: Stamp, claims: number): Promise<void> {
    if (!this.hasSeen(stamp, claims)) await this.look(connection, stamp, claims);
    const { shown, term } = this;
    if (sameTerm(shown, term)) return;
    // A lower epoch that has replaced ours was put there on purpose, by the office of another database.
    const outranked = shown.epoch < term.epoch && this.heldIn !== stamp.run;
    if (!outranked && !this.isOverruled(shown)) await this.ask(shown);
    if (!(outranked || this.isOverruled(shown)) || !this.claim.mayWrite()) return;
    this.overruled = undefined;
    const head = [...splitLong(stamp.run), ...splitLong(stamp.clockMs)];
    await connection.writeHoldings(CLAIM.address, [...this.sign(head), ...encodeTerm(shown)]);
    await this.look(connection, stamp, claims);
  }

  private hasSeen({ run }: Stamp, claims: number): boolean {
    return this.seen?.run === run && this.seen.claims === claims;
  }

  private isOverruled(rival: Term): boolean {
    return this.overruled !== undefined && sameTerm(this.overruled, rival);
  }

  private async look(connection: Connection, { run }: Stamp, claims: number): Promise<void> {
    this.shown = termAt(await connection.readInputs(IDENTITY.claim, TERM_LENGTH), 0);
    this.seen = { run, claims };
    if (sameTerm(this.shown, this.term)) this.heldIn = run;
  }

  private async ask(rival: Term): Promise<void> {
    if (performance.now() - this.askedMs < ASK_EVERY_MS) return;
    this.askedMs = performance.now();
    const verdict = this.claim.onRival(this.controlPoint, rival.epoch).then((leaseIsOurs) => {
      if (leaseIsOurs) this.overruled = rival;
    }, this.onError);
    await Promise.race([verdict, sleep(VERDICT_WAIT_MS)]);
  }
}
