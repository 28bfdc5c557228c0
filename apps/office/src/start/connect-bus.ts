import { LocalBus, RedisBus, type Bus } from '@highball/bus';
import { InputError } from '@highball/documents';
import type { Logger } from 'pino';

/** `streamId` keeps apart the events of territories that share a Redis and not a journal. */
export async function connectBus(redisUrl: string | undefined, streamId: string, log: Logger): Promise<Bus> {
  const onTrouble = (err: unknown) => log.warn({ err }, 'The bus failed; consoles are fed from the journal');
  if (redisUrl === undefined) return new LocalBus(onTrouble);

  // Messages name only the host, because the URL may hold a password.
  const url = URL.canParse(redisUrl) ? new URL(redisUrl) : undefined;
  if (!url?.host || !['redis:', 'rediss:'].includes(url.protocol)) {
    throw new InputError({ message: '--redis is not a Redis URL.', mend: 'Write it as redis://HOST:PORT.' });
  }
  try {
    return await RedisBus.connect({ url: redisUrl, stream: `highball:${streamId}:events`, onTrouble });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError({
      message: `Redis at ${url.host} cannot be reached (${code ?? message}).`,
      mend: 'Start it, correct --redis, or leave --redis out.',
    });
  }
}
