import type { Logger } from 'pino';

/** Runs a chore on the wall's time, never two at once. Gives the function that ends it. */
export function repeat(
  periodMs: number,
  log: Logger,
  chore: () => Promise<void> | void,
): () => Promise<void> {
  let running: Promise<void> | undefined;
  let failing = false;
  const run = async () => {
    try {
      await chore();
      failing = false;
    } catch (err) {
      if (!failing) log.error({ err }, 'A periodic task failed');
      failing = true;
    }
  };
  const timer = setInterval(() => {
    running ??= run().finally(() => (running = undefined));
  }, periodMs);
  return async () => {
    clearInterval(timer);
    await running;
  };
}
