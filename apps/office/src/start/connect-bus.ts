import { LocalBus, parseRedisUrl, RedisBus, type Bus } from '@highball/bus';
import { InputError } from '@highball/documents';
import type { Logger } from 'pino';

/** `streamId` keeps apart the events of territories that share a Redis and not a journal. */
export async function connectBus(
  redisUrl: string | undefined,
  streamId: string,
  log: Logger,
  { mayBeDown = false } = {},
): Promise<Bus> {
  const onTrouble = (err: unknown) => log.warn({ err }, 'The bus failed; consoles are fed from the journal');
  if (redisUrl === undefined) return new LocalBus(onTrouble);

  const address = parseRedisUrl(redisUrl);
  if (!address) {
    throw new InputError({
      message: '--redis is not a Redis URL.',
      mend: 'Write it as redis://HOST:PORT, or redis+sentinel://HOST:PORT,HOST:PORT/MASTER. Percent-encode a password.',
    });
  }
  try {
    return await RedisBus.connect({
      url: redisUrl,
      stream: `highball:${streamId}:events`,
      mayBeDown,
      onTrouble,
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError({
      message: `Redis at ${address.name} cannot be reached (${code ?? message}).`,
      mend: 'Start it, correct --redis, or leave --redis out.',
    });
  }
}
