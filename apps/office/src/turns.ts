/** Lets one piece of work at a time have each key, in the order asked. */
export class Turns {
  private readonly last = new Map<string, Promise<unknown>>();

  busy(key: string): boolean {
    return this.last.has(key);
  }

  async settled(): Promise<void> {
    while (this.last.size > 0) await Promise.all(this.last.values());
  }

  take<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = (this.last.get(key) ?? Promise.resolve()).then(work).finally(() => {
      if (this.last.get(key) === over) this.last.delete(key);
    });
    const over: Promise<unknown> = result.catch(() => undefined);
    this.last.set(key, over);
    return result;
  }
}
