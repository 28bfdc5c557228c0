import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/** Reads for clients that are behind: one in each turn, so that the live ones are served between, and once for all who ask alike. */
export class SharedReads<Result> {
  private readonly pending = new Map<string, Promise<Result>>();
  private last: Promise<unknown> = Promise.resolve();

  /** `restMs` gives the least time from the end of one read to the start of the next. */
  constructor(private readonly restMs: () => number = () => 0) {}

  read(key: string, work: () => Promise<Result> | Result): Promise<Result> {
    const pending = this.pending.get(key);
    if (pending) return pending;
    const result = this.last
      .then(() => nextTurn())
      .then(work)
      .finally(() => this.pending.delete(key));
    this.pending.set(key, result);
    this.last = result.catch(() => undefined).then(() => this.rest());
    return result;
  }

  private async rest(): Promise<void> {
    const restMs = Math.floor(this.restMs());
    if (restMs > 0) await sleep(restMs);
  }
}
