import { RateLimiterMemory } from 'rate-limiter-flexible';

export class Throttled extends Error {
  constructor(readonly retryAfterS: number) {
    super(`Too many failed sign-ins. Try again in ${retryAfterS} s.`);
  }
}

/**
 * Counts failed sign-ins. Both limits are by address, so that nobody elsewhere can lock a user
 * out by guessing at their name.
 */
export class Throttle {
  private readonly byName = new RateLimiterMemory({ points: 5, duration: 60 });
  private readonly byAddress = new RateLimiterMemory({ points: 50, duration: 300 });
  private readonly lastInLine = new Map<string, Promise<unknown>>();

  /** An address's attempts are judged one at a time, so guesses sent together gain nothing. */
  attempt<T>(address: string, name: string, check: () => Promise<T | undefined> | T | undefined) {
    const judge = async (): Promise<T | undefined> => {
      const limits = [
        { limiter: this.byName, key: `${address} ${name}` },
        { limiter: this.byAddress, key: address },
      ];
      for (const { limiter, key } of limits) {
        const used = await limiter.get(key);
        if (used && used.remainingPoints <= 0 && used.msBeforeNext > 0) {
          throw new Throttled(Math.ceil(used.msBeforeNext / 1000));
        }
      }
      const result = await check();
      if (result === undefined) for (const { limiter, key } of limits) await limiter.penalty(key);
      return result;
    };

    const turn = (this.lastInLine.get(address) ?? Promise.resolve()).then(judge, judge);
    this.lastInLine.set(address, turn);
    return turn.finally(() => {
      if (this.lastInLine.get(address) === turn) this.lastInLine.delete(address);
    });
  }
}
